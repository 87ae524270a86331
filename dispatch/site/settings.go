// Package site reads what a control room sets up for itself: its settings and
// its roster.
package site

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"time"
	_ "time/tzdata" // Windows has no zone database

	"funktisch/dispatch"
	"funktisch/dispatch/catalog"
)

// Settings is the file settings.toml of a data folder.
type Settings struct {
	Name           string                     `toml:"name" comment:"The name of this desk, shown at the top of the window."`
	Language       string                     `toml:"language" comment:"'de' or 'en'; empty follows the system."`
	Theme          string                     `toml:"theme" comment:"'dark' or 'light'."`
	Scale          float64                    `toml:"scale" comment:"Size of everything in the window, from 0.5 to 3."`
	Zone           string                     `toml:"zone" comment:"The site's time zone."`
	Send           bool                       `toml:"send" comment:"Whether the desk may transmit. If not, it only listens."`
	EmergencyGroup uint32                     `toml:"emergency_group" comment:"The talk group that accepting an emergency puts through; 0 switches nothing."`
	Notarzt        catalog.NotarztID          `toml:"notarzt" comment:"The catalogue of Notarzt indications: '2002' or 'bavaria'."`
	Status         Status                     `toml:"status"`
	Limits         Limits                     `toml:"limits"`
	Types          map[dispatch.Role][]string `toml:"types" comment:"Which unit types of the roster have which role."`
	Sound          Sound                      `toml:"sound"`
	Care           Care                       `toml:"care"`
	Radios         []Radio                    `toml:"radio,omitempty" comment:"One such block for each radio on this desk."`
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

// Limits holds the site's time limits.
type Limits struct {
	PlanningMinutes int `toml:"planning_minutes" comment:"The Planungsfrist, from the call to the first arrival."`
	ConfirmSeconds  int `toml:"confirm_seconds" comment:"How long an alerted crew has to confirm its job."`
	OrdersSeconds   int `toml:"orders_seconds" comment:"How long a crew waits for instructions after a job."`
	AvisoMinutes    int `toml:"aviso_minutes" comment:"How long before an arrival a hospital must be told."`
}

// Sound says where the desk is heard, and what it hears.
type Sound struct {
	Device string            `toml:"device" comment:"An output that 'funktisch sound' lists; empty is the system's default."`
	Listen bool              `toml:"listen" comment:"Whether the radio's audio output is wired to a sound input."`
	Input  string            `toml:"input" comment:"That input; empty is the system's default."`
	Record bool              `toml:"record" comment:"Whether accepted emergencies are recorded, as WAV files in the data folder."`
	Files  map[string]string `toml:"files,omitempty" comment:"The site's own WAV files for emergency, urgent, request, fault and text."`
}

// SoundNames lists the cues that a site can give a file of its own.
func SoundNames() []string { return []string{"emergency", "urgent", "request", "fault", "text"} }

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
		Notarzt: rules.Notarzt, Limits: Limits(rules.Limits), Types: rules.Types,
		Status: Status{Table: rules.Region, Acknowledge: rules.Acknowledge, Invite: rules.Invite},
		Care:   Care{RetentionDays: DefaultRetentionDays, BackupHours: 6, Backups: 8},
	}
}

// Clone returns settings that can be changed without touching these.
func (s Settings) Clone() Settings {
	s.Radios, s.Types, s.Sound.Files = slices.Clone(s.Radios), maps.Clone(s.Types), maps.Clone(s.Sound.Files)
	return s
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
	rules.Notarzt, rules.Limits, rules.Types = s.Notarzt, dispatch.Limits(s.Limits), maps.Clone(s.Types)
	rules.EmergencyGroup = dispatch.ISSI(s.EmergencyGroup)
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
