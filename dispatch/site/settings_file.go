package site

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"

	"github.com/pelletier/go-toml/v2"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

const (
	settingsFile    = "settings.toml"
	maxSettingsSize = 1 << 20
)

// DefaultDir returns the data folder that is used when none is named.
func DefaultDir() (string, error) {
	if runtime.GOOS == "windows" {
		// Not the roaming profile, which may be on a share where SQLite cannot work.
		dir, err := os.UserCacheDir()
		return filepath.Join(dir, "Funktisch"), err
	}
	if dir := os.Getenv("XDG_DATA_HOME"); dir != "" {
		return filepath.Join(dir, "funktisch"), nil
	}
	home, err := os.UserHomeDir()
	if err != nil {
		return "", fmt.Errorf("there is no default data folder (%w): name one with --data", err)
	}
	return filepath.Join(home, ".local", "share", "funktisch"), nil
}

// A SettingsError names what is wrong in a settings file, and where.
type SettingsError struct {
	Path string
	Line int // 0 if it is not one line's fault
	Err  error
}

func (e *SettingsError) Error() string {
	place := e.Path
	if e.Line > 0 {
		place += ", line " + strconv.Itoa(e.Line)
	}
	return fmt.Sprintf("%s: %v; mend the file, or move it away to start with the defaults", place, e.Err)
}

func (e *SettingsError) Unwrap() error { return e.Err }

// LoadSettings reads the settings of a data folder. What the file leaves out,
// and a missing file, take the defaults.
func LoadSettings(dir string) (Settings, error) {
	path := filepath.Join(dir, settingsFile)
	s := Defaults()
	info, err := os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return s, nil
	case err == nil && info.Size() > maxSettingsSize:
		err = errors.New("it is larger than 1 MiB")
	case err == nil:
		err = s.read(path)
	}
	if err == nil {
		return s, nil
	}
	fault := &SettingsError{Path: path, Err: err}
	if unknown, ok := errors.AsType[*toml.StrictMissingError](err); ok {
		fault.Line, _ = unknown.Errors[0].Position()
		fault.Err = fmt.Errorf("there is no setting %q", strings.Join(unknown.Errors[0].Key(), "."))
	} else if syntax, ok := errors.AsType[*toml.DecodeError](err); ok {
		fault.Line, _ = syntax.Position()
	}
	return Settings{}, fault
}

func (s *Settings) read(path string) error {
	data, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	text := transform.NewReader(bytes.NewReader(data), unicode.BOMOverride(transform.Nop))
	if err := toml.NewDecoder(text).DisallowUnknownFields().Decode(s); err != nil {
		return err
	}
	return s.Validate()
}

// Save writes the settings, with a comment on each, into a data folder. The
// file is replaced whole or not at all.
func (s Settings) Save(dir string) error {
	if err := s.Validate(); err != nil {
		return err
	}
	data, err := toml.Marshal(s)
	if err != nil {
		return err
	}
	file, err := os.CreateTemp(dir, ".settings-*")
	if err != nil {
		return err
	}
	defer os.Remove(file.Name()) //nolint:errcheck // gone already once it is renamed
	_, err = file.Write(data)
	if err = errors.Join(err, file.Sync(), file.Close()); err != nil {
		return err
	}
	return os.Rename(file.Name(), filepath.Join(dir, settingsFile))
}
