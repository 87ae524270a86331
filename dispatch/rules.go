package dispatch

import (
	"bytes"
	"encoding/json"
	"maps"
	"slices"
	"strings"
	"time"

	"funktisch/dispatch/catalog"
)

// A Region chooses what the status keys mean.
type Region string

// The shipped status tables.
const (
	Tirol   Region = "tirol"
	Germany Region = "germany" // 6 is "not operational"; no 44; 9 is no break
)

// A Manner is the form in which a routine reply goes to a radio.
type Manner string

// The manners of reply.
const (
	AsText   Manner = "text" // a pop-up text
	AsStatus Manner = "status"
	NotAtAll Manner = "off"
)

// Rules is the part of a site's settings that the fold and the commands use.
// It changes by event, so an old shift replays under the rules of its day.
type Rules struct {
	Region Region `json:"region"`
	// Values maps the status values on the air to the keys that send them.
	Values map[uint16]Status `json:"values"`
	// BreakAtOnce lists the unit types whose 9 is a break, not a wish for one.
	BreakAtOnce []string `json:"break_at_once,omitempty"`
	Acknowledge Manner   `json:"acknowledge"`
	Invite      Manner   `json:"invite"`
	// Instructions are the statuses that the desk can send to a unit.
	Instructions []Instruction `json:"instructions,omitempty"`

	// EmergencyGroup is the talk group in which emergencies are handled, or 0.
	EmergencyGroup ISSI `json:"emergency_group,omitempty"`

	// Types lists the unit types that have each role.
	Types   map[Role][]string `json:"types,omitempty"`
	Notarzt catalog.NotarztID `json:"notarzt,omitempty"`
	Limits  Limits            `json:"limits"`
}

// Limits holds a site's time limits.
type Limits struct {
	// PlanningMinutes is the Planungsfrist, from the call to the first arrival.
	PlanningMinutes int `json:"planning_minutes"`
	// ConfirmSeconds is how long an alerted crew has to confirm its job.
	ConfirmSeconds int `json:"confirm_seconds"`
	// OrdersSeconds is how long a crew waits for instructions after a job.
	OrdersSeconds int `json:"orders_seconds"`
	// AvisoMinutes is how long before an arrival a hospital must be told.
	AvisoMinutes int `json:"aviso_minutes"`
}

// Planning returns the Planungsfrist.
func (l Limits) Planning() time.Duration { return time.Duration(l.PlanningMinutes) * time.Minute }

// A Role is something that units of a type can do.
type Role string

// The roles.
const (
	Leads     Role = "leader"
	HasDoctor Role = "notarzt"
	IsRTW     Role = "rtw"
	IsKTW     Role = "ktw"
	Carries   Role = "transport"
	Flies     Role = "air"
	Responds  Role = "first_responder"
)

// Roles lists the roles.
func Roles() []Role { return []Role{Leads, HasDoctor, IsRTW, IsKTW, Carries, Flies, Responds} }

// Has reports whether a unit type has a role.
func (r Rules) Has(unitType string, role Role) bool { return listsType(r.Types[role], unitType) }

func listsType(types []string, unitType string) bool {
	return slices.ContainsFunc(types, func(t string) bool { return strings.EqualFold(t, unitType) })
}

// An Instruction is a status from the control room to a unit.
type Instruction struct {
	Letter string `json:"letter"`
	Value  uint16 `json:"value"`
	Text   string `json:"text"`
}

// The instructions that the desk sends by itself.
const (
	inviteLetter = "J"
	homeLetter   = "H"
	reportLetter = "L"
)

// DefaultRules returns the shipped rules of a region. Both use the German
// status values, since Austria's are not published; the value for 44 is a
// placeholder.
func DefaultRules(region Region) Rules {
	values := map[uint16]Status{}
	for key := range uint16(10) {
		values[0x8002+key] = Status('0' + rune(key))
	}
	if region == Tirol {
		values[0x802E] = AtPatient
	}
	return Rules{
		Region:      region,
		Values:      values,
		Acknowledge: AsText,
		Invite:      AsStatus,
		Notarzt:     catalog.Notarzt2002,
		Limits:      Limits{PlanningMinutes: 12, ConfirmSeconds: 120, OrdersSeconds: 180, AvisoMinutes: 15},
		Types: map[Role][]string{
			Leads:     {"EL", "ELRD", "LNA"},
			HasDoctor: {"NEF", "NAW", "NAH", "RTH"},
			IsRTW:     {"RTW", "NAW"},
			IsKTW:     {"KTW", "NKTW", "BKTW"},
			Carries:   {"RTW", "NAW", "KTW", "NKTW", "BKTW", "NAH", "RTH"},
			Flies:     {"NAH", "RTH"},
			Responds:  {"FR", "HvO", "TÖL"},
		},
		Instructions: []Instruction{
			{"A", 0x80F2, "An alle"},
			{"E", 0x80F3, "Einrücken"},
			{"C", 0x80F4, "Für Einsatz melden"},
			{"F", 0x80F5, "Telefonisch melden"},
			{homeLetter, 0x80F6, "Wache anfahren"},
			{inviteLetter, 0x80F7, "Bitte sprechen"},
			{reportLetter, 0x80F8, "Lagemeldung geben"},
			{"P", 0x80F9, "Anweisung P"},
		},
	}
}

// sameJSON reports whether two values would be stored alike.
func sameJSON(a, b any) bool {
	first, errFirst := json.Marshal(a)
	second, errSecond := json.Marshal(b)
	return errFirst == nil && errSecond == nil && bytes.Equal(first, second)
}

// Statuses lists the states that a unit can be in, in the order of a job.
func (r Rules) Statuses() []Status {
	all := []Status{FreeByRadio, FreeAtStation, EnRoute, OnScene, AtPatient, Transporting, AtDestination, OnBreak, OffDuty}
	if r.Region == Germany {
		return slices.DeleteFunc(all, func(s Status) bool { return s == AtPatient })
	}
	return all
}

// Keys lists all that a crew can send: the statuses and the two requests.
func (r Rules) Keys() []Status {
	return append(r.Statuses(), WishToSpeak, UrgentWishToSpeak)
}

// Name returns the German name of a key, as crews know it.
func (r Rules) Name(key Status) string {
	if name, ok := germanNames[key]; ok && r.Region == Germany {
		return name
	}
	return tirolNames[key]
}

func (r Rules) hasBreaks() bool { return r.Region != Germany }

func (r Rules) instruction(letter string) (Instruction, bool) {
	i := slices.IndexFunc(r.Instructions, func(in Instruction) bool { return in.Letter == letter })
	if i < 0 {
		return Instruction{}, false
	}
	return r.Instructions[i], true
}

var tirolNames = map[Status]string{
	FreeByRadio:       "frei Funk",
	FreeAtStation:     "frei Wache",
	EnRoute:           "unterwegs zum Einsatzort",
	OnScene:           "am Einsatzort",
	AtPatient:         "bei Patient:in",
	Transporting:      "unterwegs zum Zielort",
	AtDestination:     "am Zielort",
	OnBreak:           "Pause",
	OffDuty:           "außer Dienst",
	WishToSpeak:       "Sprechwunsch",
	UrgentWishToSpeak: "dringender Sprechwunsch",
}

// germanNames holds the names that differ from Tirol's.
var germanNames = map[Status]string{
	OffDuty: "nicht einsatzbereit",
	OnBreak: "Sonderstatus",
}

// RulesChanged puts new rules in force. A new table of values replaces the
// values that were named on the spot.
type RulesChanged struct {
	Rules Rules `json:"rules"`
}

// Kind implements [Fact].
func (*RulesChanged) Kind() string { return "rules.changed" }

func (f *RulesChanged) apply(s *State, _ *Event) {
	if f.Rules.Region == "" {
		return
	}
	if !maps.Equal(s.Rules.Values, f.Rules.Values) {
		s.NamedValues = nil
	}
	s.Rules = f.Rules
	s.dropKnownValues()
}

// SetRules puts rules in force unless they already are.
func SetRules(rules Rules) Command {
	return func(s *State) ([]Fact, error) {
		if sameJSON(s.Rules, rules) {
			return nil, nil
		}
		return record(&RulesChanged{Rules: rules})
	}
}
