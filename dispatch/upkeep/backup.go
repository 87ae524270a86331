package upkeep

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"funktisch/dispatch/journal"
	"funktisch/dispatch/site"
)

const (
	ownShelf   = "backups"
	nameTime   = "2006-01-02-150405Z"
	unfinished = ".unfinished-*"
	// spareBytes is what a backup leaves free, so that it never is what stops the journal.
	spareBytes = 256 << 20
)

// A Backup is a folder with a journal and its settings. Whatever reads a data
// folder can read it.
type Backup struct {
	Dir string
	At  time.Time
	// number gives the order, which a clock that jumps cannot.
	number int
}

// A Shelf is a folder of backups, of which the newest few are kept.
type Shelf struct {
	dir  string
	keep int
}

// ShelfOf returns where the backups of a data folder go.
func ShelfOf(dir string, policy site.Care) Shelf { return shelves(dir, policy)[0] }

// shelves also has the data folder's own, which may hold backups from before
// another was chosen.
func shelves(dir string, policy site.Care) []Shelf {
	own := Shelf{filepath.Join(dir, ownShelf), policy.Backups}
	if policy.BackupFolder == "" {
		return []Shelf{own}
	}
	return []Shelf{{policy.BackupFolder, policy.Backups}, own}
}

// List returns the backups, newest first. Anything else in the folder is left alone.
func (s Shelf) List() ([]Backup, error) {
	entries, err := os.ReadDir(s.dir)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, &journal.Error{Trouble: journal.Unusable, Path: s.dir, Err: err}
	}
	var backups []Backup
	for _, entry := range entries {
		digits, stamp, _ := strings.Cut(entry.Name(), "_")
		number, errNumber := strconv.Atoi(digits)
		if at, err := time.Parse(nameTime, stamp); err == nil && errNumber == nil && entry.IsDir() {
			backups = append(backups, Backup{filepath.Join(s.dir, entry.Name()), at, number})
		}
	}
	slices.SortFunc(backups, func(a, b Backup) int { return cmp.Compare(b.number, a.number) })
	return backups, nil
}

// Add backs a data folder up. Only once that has succeeded do the oldest backups go.
func (s Shelf) Add(ctx context.Context, dir string, now time.Time) (Backup, error) {
	old, err := s.List()
	if err != nil {
		return Backup{}, err
	}
	b := Backup{At: now.UTC().Truncate(time.Second), number: 1}
	if len(old) > 0 {
		b.number += old[0].number
	}
	b.Dir = filepath.Join(s.dir, fmt.Sprintf("%05d_%s", b.number, b.At.Format(nameTime)))
	err = removeOlder(matches(s.dir, unfinished), now.Add(-time.Hour)) // of a program that was killed
	if err := errors.Join(err, Copy(ctx, dir, b.Dir)); err != nil {
		return Backup{}, err
	}
	for _, surplus := range old[min(len(old), s.keep-1):] {
		err = errors.Join(err, os.RemoveAll(surplus.Dir))
	}
	return b, err
}

// Copy backs a data folder up into a new folder, which appears whole and checked
// or not at all. A desk may be running meanwhile.
func Copy(ctx context.Context, dir, to string) error {
	to = filepath.Clean(to)
	if _, err := os.Lstat(to); err == nil {
		return fmt.Errorf("%s is there already: name a new folder", to)
	}
	temp, err := stage(ctx, dir, filepath.Dir(to))
	if err != nil {
		return err
	}
	if err := os.Rename(temp, to); err != nil {
		return errors.Join(err, os.RemoveAll(temp))
	}
	syncFolder(filepath.Dir(to))
	return nil
}

// stage copies a journal and its settings into a new hidden folder in another.
func stage(ctx context.Context, from, in string) (temp string, err error) {
	reader, err := journal.OpenReader(from)
	if err != nil {
		return "", err
	}
	defer reader.Close()
	disk, err := journal.TryDisk(in)
	if err != nil {
		return "", err
	}
	if need := uint64(journal.Size(from)) + spareBytes; disk.FreeBytes < need {
		err = fmt.Errorf("%d MB are free, and a copy needs %d", disk.FreeBytes>>20, need>>20)
	} else if err = os.MkdirAll(in, 0o700); err == nil {
		temp, err = os.MkdirTemp(in, unfinished)
	}
	if err != nil {
		return "", &journal.Error{Trouble: journal.Unusable, Path: in, Err: err}
	}
	if err = reader.CopyTo(ctx, temp); err == nil {
		err = check(temp)
	}
	// Settings that cannot be read are no reason to go without a copy of the journal.
	if settings, errSettings := site.LoadSettings(from); err == nil && errSettings == nil {
		err = settings.Save(temp)
	}
	if err != nil {
		return "", errors.Join(err, os.RemoveAll(temp))
	}
	syncFolder(temp)
	return temp, nil
}

func check(dir string) error {
	reader, err := journal.OpenReader(dir)
	if err != nil {
		return err
	}
	defer reader.Close()
	if err = reader.Check(); err == nil {
		_, err = reader.State()
	}
	return err
}

// syncFolder makes new names in a folder survive a power cut, where the system
// has a way to ask for that.
func syncFolder(dir string) {
	if folder, err := os.Open(dir); err == nil {
		_, _ = folder.Sync(), folder.Close()
	}
}
