package paper

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
)

// Save writes a file that only its owner can read. It appears whole or not at all.
func Save(path string, write func(io.Writer) error) error {
	file, err := os.CreateTemp(filepath.Dir(path), ".unfinished-*")
	if err != nil {
		return fmt.Errorf("cannot write %s (%w): check that the folder exists and is writable", path, errors.Unwrap(err))
	}
	defer os.Remove(file.Name()) //nolint:errcheck // gone already once it is renamed
	if err := cmp.Or(write(file), file.Sync(), file.Close()); err != nil {
		return fmt.Errorf("cannot write %s (%w): check that the disk has room", path, err)
	}
	if err := os.Rename(file.Name(), path); err != nil {
		return fmt.Errorf("cannot replace %s (%w): close it in other programs, or choose another name", path, errors.Unwrap(err))
	}
	return nil
}
