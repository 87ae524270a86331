package dispatch

import (
	"slices"
	"strings"
	"time"
)

// A Status is what a key on a crew's radio says. It is empty before the first.
type Status string

// The keys. The two wishes to speak are requests, not states: a unit keeps its
// status beneath them.
const (
	FreeByRadio   Status = "1"
	FreeAtStation Status = "2"
	EnRoute       Status = "3"
	OnScene       Status = "4"
	AtPatient     Status = "44"
	OffDuty       Status = "6"
	Transporting  Status = "7"
	AtDestination Status = "8"
	OnBreak       Status = "9"

	WishToSpeak       Status = "5"
	UrgentWishToSpeak Status = "0"
)

// isState reports whether a unit can be in this status.
func (st Status) isState() bool {
	return st != WishToSpeak && st != UrgentWishToSpeak && tirolNames[st] != ""
}

// StatusSet puts a unit in a status. Any order is accepted, since crews skip a
// status that they missed.
type StatusSet struct {
	Sender
	Status Status `json:"status"`
	ByHand bool   `json:"by_hand,omitempty"`
	// Incident is the job that the status belongs to; if empty, the unit's own.
	Incident IncidentNumber `json:"incident,omitempty"`
	// Supersedes is the unit's last status event that the recording desk knew.
	Supersedes EventID `json:"supersedes,omitempty"`
}

// Kind implements [Fact].
func (*StatusSet) Kind() string { return "status.set" }

func (f *StatusSet) apply(s *State, e *Event) {
	if !f.Status.isState() {
		return
	}
	u := s.editUnit(f.Sender)
	job := f.Incident
	if job == "" {
		job = u.Incident
	}
	s.stamp(job, u.CallSign, f.Status, e.At)

	// Clocks decide only between two statuses that did not know of each other.
	if f.Supersedes != u.StatusEvent && e.At.Before(u.Confirmed) {
		s.conflict(e)
		return
	}
	if u.Status != f.Status {
		u.Status, u.Since, u.BreakWish = f.Status, e.At, time.Time{}
	}
	u.Confirmed, u.ByHand, u.StatusEvent = e.At, f.ByHand, e.ID

	// Before a crew has confirmed its job, the alert stands whatever it sends.
	if a := s.Assignment(u); a != nil && a.Confirmed() && s.endsJob(f.Status) {
		s.release(u, e.At)
	}
}

func (s *State) endsJob(status Status) bool {
	return status == FreeByRadio || status == FreeAtStation || status == OffDuty ||
		status == OnBreak && s.Rules.hasBreaks()
}

// Pressed returns what it means that a radio has sent a status value other than
// the emergency.
func (s *State) Pressed(radio ISSI, value uint16) Fact {
	from := s.Sender(radio)
	from.Value = value
	key, _ := s.Key(value)
	u := s.UnitOf(radio)
	if u == nil {
		u = &Unit{}
	}
	switch {
	case key == "":
		return &UnknownValueHeard{Sender: from}
	case key == WishToSpeak || key == UrgentWishToSpeak:
		return &RequestMade{Sender: from, Urgent: key == UrgentWishToSpeak}
	case key == OnBreak && s.asksForBreak(u):
		return &BreakWished{Sender: from}
	default:
		return &StatusSet{Sender: from, Status: key, Incident: u.Incident, Supersedes: u.StatusEvent}
	}
}

func (s *State) asksForBreak(u *Unit) bool {
	atOnce := slices.ContainsFunc(s.Rules.BreakAtOnce, func(t string) bool { return strings.EqualFold(t, u.Type) })
	return s.Rules.hasBreaks() && !atOnce && u.Status != OnBreak
}

// Book sets a unit's status, or enters its request to speak, by hand. Booking 9
// grants a wish for a break.
func Book(name CallSign, key Status) Command {
	return func(s *State) ([]Fact, error) {
		u := s.Unit(name)
		switch {
		case u == nil:
			return nil, NoSuchUnit
		case key == WishToSpeak || key == UrgentWishToSpeak:
			return record(&RequestMade{Sender: Sender{Unit: name}, Urgent: key == UrgentWishToSpeak})
		case !slices.Contains(s.Rules.Statuses(), key):
			return nil, NoSuchStatus
		}
		return record(&StatusSet{
			Sender: Sender{Unit: name}, Status: key, ByHand: true, Incident: u.Incident, Supersedes: u.StatusEvent,
		})
	}
}

// BreakWished is a crew's 9 where the dispatcher has to grant the break. The
// unit keeps its status until then.
type BreakWished struct {
	Sender
}

// Kind implements [Fact].
func (*BreakWished) Kind() string { return "break.wished" }

func (f *BreakWished) apply(s *State, e *Event) {
	if u := s.editUnit(f.Sender); u.BreakWish.IsZero() {
		u.BreakWish = e.At
	}
}

// BreakDeclined turns down a wish for a break.
type BreakDeclined struct {
	Unit CallSign `json:"unit"`
}

// Kind implements [Fact].
func (*BreakDeclined) Kind() string { return "break.declined" }

func (f *BreakDeclined) apply(s *State, _ *Event) {
	if s.Unit(f.Unit) != nil {
		s.editUnit(Sender{Unit: f.Unit}).BreakWish = time.Time{}
	}
}

// DeclineBreak turns down a unit's wish for a break.
func DeclineBreak(name CallSign) Command {
	return func(s *State) ([]Fact, error) {
		if u := s.Unit(name); u == nil || u.BreakWish.IsZero() {
			return nil, NothingWaiting
		}
		return record(&BreakDeclined{Unit: name})
	}
}
