package journal

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"time"

	"github.com/gofrs/flock"
)

// Disk is what a trial has shown of the disk under a data folder.
type Disk struct {
	FreeBytes uint64
	// Sync is how long a small write took to reach the disk.
	Sync time.Duration
	// Remote marks a network share, on which SQLite's log does not work.
	Remote bool
}

// TryDisk writes and removes a small file in a data folder or, if that does not
// exist yet, in the nearest folder above it.
func TryDisk(dir string) (Disk, error) {
	for {
		if _, err := os.Stat(dir); !errors.Is(err, fs.ErrNotExist) || dir == filepath.Dir(dir) {
			break
		}
		dir = filepath.Dir(dir)
	}
	file, err := os.CreateTemp(dir, ".trial-*")
	if err != nil {
		return Disk{}, &Error{Unusable, dir, err}
	}
	start := time.Now()
	_, err = file.Write(make([]byte, 4096))
	err = errors.Join(err, file.Sync())
	took := time.Since(start)
	disk, errSpace := describeDisk(dir)
	if err = errors.Join(err, errSpace, file.Close(), os.Remove(file.Name())); err != nil {
		return Disk{}, &Error{Unusable, dir, err}
	}
	disk.Sync = took
	return disk, nil
}

// InUseNow reports whether a desk is writing a data folder at this moment.
func InUseNow(dir string) bool {
	lock := flock.New(filepath.Join(dir, lockName), flock.SetFlag(os.O_RDONLY))
	defer lock.Close()
	free, err := lock.TryRLock()
	return err == nil && !free
}
