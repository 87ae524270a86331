// Package site reads what a control room sets up for itself: its settings and
// its roster.
package site

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"time"
	_ "time/tzdata" // Windows has no zone database

	"github.com/pelletier/go-toml/v2"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"funktisch/dispatch"
)

const (
	settingsFile    = "settings.toml"
	maxSettingsSize = 1 << 20
)

// Settings is the file settings.toml of a data folder.
type Settings struct {
	Name        string  `toml:"name" comment:"The name of this desk, shown at the top of the window."`
	Language    string  `toml:"language" comment:"'de' or 'en'; empty follows the system."`
	Theme       string  `toml:"theme" comment:"'dark' or 'light'."`
	Scale       float64 `toml:"scale" comment:"Size of everything in the window, from 0.5 to 3."`
	Zone        string  `toml:"zone" comment:"The site's time zone."`
	SoundDevice string  `toml:"sound_device" comment:"A name that 'funktisch sound' lists; empty is the system's default."`
	Send        bool    `toml:"send" comment:"Whether the desk may transmit. If not, it only listens."`
	Status      Status  `toml:"status"`
	Radios      []Radio `toml:"radio,omitempty" comment:"One such block for each radio on this desk."`
}

// Status holds the site's status table and how the desk replies.
type Status struct {
	Table       dispatch.Region           `toml:"table" comment:"'tirol' or 'germany'."`
	Acknowledge dispatch.Manner           `toml:"acknowledge" comment:"How a status is acknowledged: 'text' (pop-up), 'status' (the same value) or 'off'."`
	Invite      dispatch.Manner           `toml:"invite" comment:"How a crew is invited to speak: 'status' (instruction J), 'text' or 'off'."`
	BreakAtOnce []string                  `toml:"break_at_once" comment:"Unit types whose 9 starts the break without being granted."`
	Values      map[dispatch.Status]Value `toml:"values,omitempty" comment:"The value that each key sends, where it differs from the table's."`
	// Instructions replace the shipped ones if there are any.
	Instructions []Instruction `toml:"instruction,omitempty" comment:"The statuses that the desk can send to a unit."`
}

// An Instruction is a status from the control room to a unit.
type Instruction struct {
	Letter string `toml:"letter"`
	Value  Value  `toml:"value"`
	Text   string `toml:"text"`
}

// Radio says how to reach one TETRA radio.
type Radio struct {
	Port        string   `toml:"port"`
	Baud        int      `toml:"baud" comment:"As programmed in the radio; 0 is 38400."`
	RTSCTS      bool     `toml:"rtscts" comment:"Hardware flow control, as programmed in the radio."`
	Setup       []string `toml:"setup" comment:"The set-up commands; empty uses the standard ones."`
	SendOptions string   `toml:"send_options" comment:"Further fields of AT+CTSDS, such as '0,0,0'."`
	Trace       bool     `toml:"trace" comment:"Keep the radio's bytes in the data folder, for 'funkctl decode'."`
}

// A Value is a status value, written in hexadecimal as radio manuals do.
type Value uint16

// MarshalText implements [encoding.TextMarshaler].
func (v Value) MarshalText() ([]byte, error) { return fmt.Appendf(nil, "0x%04X", uint16(v)), nil }

// UnmarshalText implements [encoding.TextUnmarshaler].
func (v *Value) UnmarshalText(text []byte) error {
	n, err := strconv.ParseUint(string(text), 0, 16)
	if err != nil {
		return fmt.Errorf("%s is no status value: write it as 0x8003 or 32771", text)
	}
	*v = Value(n)
	return nil
}

// Defaults returns the settings of a desk that has none.
func Defaults() Settings {
	rules := dispatch.DefaultRules(dispatch.Tirol)
	return Settings{
		Theme: "dark", Scale: 1, Zone: "Europe/Vienna",
		Status: Status{Table: rules.Region, Acknowledge: rules.Acknowledge, Invite: rules.Invite},
	}
}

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
	return s.validate()
}

func (s Settings) validate() error {
	manners := []dispatch.Manner{dispatch.AsText, dispatch.AsStatus, dispatch.NotAtAll}
	errs := []error{
		oneOf("language", s.Language, "", "de", "en"),
		oneOf("theme", s.Theme, "dark", "light"),
		oneOf("status.table", s.Status.Table, dispatch.Tirol, dispatch.Germany),
		oneOf("status.acknowledge", s.Status.Acknowledge, manners...),
		oneOf("status.invite", s.Status.Invite, manners...),
		s.Status.validateValues(),
	}
	if !(s.Scale >= 0.5 && s.Scale <= 3) {
		errs = append(errs, fmt.Errorf("scale is %v, and must be from 0.5 to 3", s.Scale))
	}
	if _, err := time.LoadLocation(s.Zone); err != nil || s.Zone == "" {
		errs = append(errs, fmt.Errorf("zone %q is no time zone such as Europe/Berlin", s.Zone))
	}
	for i, r := range s.Radios {
		if r.Port == "" || slices.ContainsFunc(s.Radios[:i], func(o Radio) bool { return o.Port == r.Port }) {
			errs = append(errs, fmt.Errorf("radio %d needs a port of its own", i+1))
		}
	}
	return errors.Join(errs...)
}

func (s Status) validateValues() error {
	keys := dispatch.DefaultRules(s.Table).Keys()
	taken := map[Value]dispatch.Status{}
	for _, key := range slices.Sorted(maps.Keys(s.Values)) {
		value := s.Values[key]
		if err := oneOf("a key in status.values", key, keys...); err != nil {
			return err
		}
		if value == 0 {
			return fmt.Errorf("status.values gives key %s the value 0, which is the emergency", key)
		}
		if other, ok := taken[value]; ok {
			return fmt.Errorf("status.values gives keys %s and %s the same value", other, key)
		}
		taken[value] = key
	}
	for i, in := range s.Instructions {
		if in.Value == 0 || in.Letter == "" {
			return fmt.Errorf("instruction %d needs a letter and a value other than 0", i+1)
		}
	}
	return nil
}

func oneOf[T ~string](name string, value T, allowed ...T) error {
	if slices.Contains(allowed, value) {
		return nil
	}
	return fmt.Errorf("%s is %q, and must be one of %q", name, value, allowed)
}

// Save writes the settings, with a comment on each, into a data folder. The
// file is replaced whole or not at all.
func (s Settings) Save(dir string) error {
	if err := s.validate(); err != nil {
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

// SetRadio adds a radio, or replaces the one on the same port.
func (s *Settings) SetRadio(r Radio) {
	if i := slices.IndexFunc(s.Radios, func(o Radio) bool { return o.Port == r.Port }); i >= 0 {
		s.Radios[i] = r
	} else {
		s.Radios = append(s.Radios, r)
	}
}

// RemoveRadio removes the radio on a port.
func (s *Settings) RemoveRadio(port string) {
	s.Radios = slices.DeleteFunc(s.Radios, func(r Radio) bool { return r.Port == port })
}

// Location returns the site's time zone.
func (s Settings) Location() *time.Location {
	zone, err := time.LoadLocation(s.Zone)
	if err != nil {
		return time.UTC // only for settings that were neither loaded nor saved
	}
	return zone
}

// Rules returns the part of the settings that goes into the journal.
func (s Settings) Rules() dispatch.Rules {
	rules := dispatch.DefaultRules(s.Status.Table)
	rules.Acknowledge, rules.Invite, rules.BreakAtOnce = s.Status.Acknowledge, s.Status.Invite, s.Status.BreakAtOnce
	maps.DeleteFunc(rules.Values, func(_ uint16, key dispatch.Status) bool { return s.Status.Values[key] != 0 })
	for key, value := range s.Status.Values {
		rules.Values[uint16(value)] = key
	}
	if len(s.Status.Instructions) > 0 {
		rules.Instructions = nil
		for _, in := range s.Status.Instructions {
			rules.Instructions = append(rules.Instructions, dispatch.Instruction{Letter: in.Letter, Value: uint16(in.Value), Text: in.Text})
		}
	}
	return rules
}
