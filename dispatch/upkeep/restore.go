package upkeep

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"time"

	"funktisch/dispatch/journal"
	"funktisch/dispatch/site"
)

// Backups returns all backups of a data folder, newest first on each shelf.
func Backups(dir string) (all []Backup) {
	settings, _ := site.LoadSettings(dir) // if they are damaged too, the folder's own shelf remains
	for _, shelf := range shelves(dir, settings.Care) {
		backups, _ := shelf.List() // a disk that is gone has none
		all = append(all, backups...)
	}
	return all
}

// LastSound returns the newest backup that is not damaged itself.
func LastSound(dir string) (Backup, bool) {
	for _, b := range Backups(dir) {
		if check(b.Dir) == nil {
			return b, true
		}
	}
	return Backup{}, false
}

// DamagedFolder returns the data folder whose damaged journal an error is about.
func DamagedFolder(err error) (dir string, ok bool) {
	if e, ok := errors.AsType[*journal.Error](err); ok && e.Trouble == journal.Damaged {
		return filepath.Dir(e.Path), true
	}
	return "", false
}

// Offer adds the way out to an error about a damaged journal.
func Offer(err error) error {
	dir, damaged := DamagedFolder(err)
	if !damaged {
		return err
	}
	if backups := Backups(dir); len(backups) > 0 {
		return fmt.Errorf("%w\nThe last backup is of %s. This goes on from it, and keeps the damaged file:\n  funkctl restore --data \"%s\"",
			err, backups[0].At.Local().Format("2006-01-02 15:04 MST"), dir)
	}
	return fmt.Errorf("%w\nThere is no backup. This goes on with an empty journal, and keeps the damaged file:\n  funkctl restore --empty --data \"%s\"", err, dir)
}

// Restore puts a copy of a backup's journal into a data folder, or none if backup
// is empty. The backup's settings are taken only if the folder has no usable ones.
// What is replaced goes into the folder that is returned, which is "" if nothing was.
func Restore(ctx context.Context, dir, backup string) (aside string, err error) {
	if err := os.MkdirAll(dir, 0o700); err != nil {
		return "", &journal.Error{Trouble: journal.Unusable, Path: dir, Err: err}
	}
	if journal.InUseNow(dir) {
		return "", &journal.Error{Trouble: journal.InUse, Path: dir}
	}
	var staged string
	if backup == "" {
		staged, err = os.MkdirTemp(dir, unfinished)
	} else if staged, err = stage(ctx, backup, dir); err == nil {
		err = markRestored(staged)
	}
	defer os.RemoveAll(staged) //nolint:errcheck // it is a copy at most
	if err != nil {
		return "", err
	}
	if aside, err = os.MkdirTemp(dir, asidePrefix+time.Now().UTC().Format(nameTime)+"-"); err != nil {
		return "", err
	}
	if err = journal.Replace(dir, aside, staged); err == nil {
		err = restoreSettings(dir, aside, staged)
	}
	syncFolder(aside)
	syncFolder(dir)
	if os.Remove(aside) == nil { // which only an empty folder allows
		aside = ""
	}
	return aside, err
}

func markRestored(dir string) error {
	j, err := journal.Open(dir)
	if err != nil {
		return err
	}
	return errors.Join(j.SetRestored(true), j.Close())
}

// restoreSettings leaves sound settings be: older ones may name a radio that has
// since moved to another port.
func restoreSettings(dir, aside, staged string) error {
	present, offered := filepath.Join(dir, settingsFile), filepath.Join(staged, settingsFile)
	if _, err := os.Stat(offered); errors.Is(err, fs.ErrNotExist) {
		return nil
	}
	if _, err := os.Stat(present); err == nil {
		if _, err := site.LoadSettings(dir); err == nil {
			return nil
		}
		if err := os.Rename(present, filepath.Join(aside, settingsFile)); err != nil {
			return err
		}
	}
	return os.Rename(offered, present)
}
