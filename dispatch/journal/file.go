package journal

import (
	"database/sql"
	"errors"
	"io/fs"
	"net/url"
	"os"
	"path/filepath"
	"strings"
)

// checkedSize is the size up to which a journal is checked page by page before
// it is written to. Checking a larger one would delay the board.
const checkedSize = 32 << 20

func connect(path, options string) (*sql.DB, error) {
	abs, err := filepath.Abs(path)
	if err != nil {
		return nil, err
	}
	// A URI's path starts with a slash, also before a Windows drive letter.
	uri := url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(abs), "/"), RawQuery: options + "&_busy_timeout=5000"}
	return sql.Open("sqlite3", uri.String())
}

// inspect looks at a file without changing it, and reports whether a journal
// has yet to be made there.
func inspect(path string) (fresh bool, err error) {
	info, err := os.Stat(path)
	if errors.Is(err, fs.ErrNotExist) || err == nil && info.Size() == 0 {
		// SQLite would delete a log that has lost its database, and the events in it.
		if log, err := os.Stat(path + "-wal"); err == nil && log.Size() > 0 {
			return false, &Error{Damaged, path, errors.New("it is empty or gone, but its write-ahead log is there")}
		}
		return true, nil
	} else if err != nil {
		return false, err
	}
	db, err := connect(path, "mode=ro")
	if err != nil {
		return false, err
	}
	defer db.Close()
	if fresh, err = checkFormat(db, path); err != nil || info.Size() > checkedSize {
		return fresh, err
	}
	return fresh, (&Reader{db, path}).Check()
}

// Check reads every page of the journal, and reports damage.
func (r *Reader) Check() error {
	var verdict string
	if err := r.db.QueryRow(`PRAGMA quick_check(1)`).Scan(&verdict); err != nil {
		return classify(r.path, err)
	}
	if verdict != "ok" {
		return &Error{Damaged, r.path, errors.New(strings.Join(strings.Fields(verdict), " "))}
	}
	return nil
}

// checkFormat refuses what is not a journal of this version. A database with
// nothing in it is a first start that was cut short.
func checkFormat(db *sql.DB, path string) (fresh bool, err error) {
	var id, version, tables int
	err = db.QueryRow(`SELECT application_id, user_version, (SELECT count(*) FROM sqlite_schema)
		FROM pragma_application_id, pragma_user_version`).Scan(&id, &version, &tables)
	switch {
	case err != nil:
		return false, err
	case id == 0 && tables == 0:
		return true, nil
	case id != applicationID:
		return false, &Error{Damaged, path, errors.New("it is the database of another program")}
	case version > formatVersion:
		return false, &Error{TooNew, path, nil}
	}
	return false, nil
}
