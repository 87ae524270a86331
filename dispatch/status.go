package dispatch

import (
	"slices"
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
	// Patient names the transport that the status belongs to; if empty, all the unit's.
	Patient string `json:"patient,omitempty"`
	// NotReady marks a 9 that is no break. Its Words are the reason.
	NotReady bool `json:"not_ready,omitempty"`
	Words    `json:"-"`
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
	// A crew that repeats the 8 of its last job has neither taken the new one nor arrived.
	if repeat := f.ISSI != 0 && f.Status == u.Status && f.Status != EnRoute && !s.endsJob(f.Status); !repeat || s.confirmed(u) {
		s.stamp(job, u.CallSign, f, e.At)
	}

	// Clocks decide only between two statuses that did not know of each other.
	if f.Supersedes != u.StatusEvent && e.At.Before(u.Confirmed) {
		s.conflict(e)
		return
	}
	wasWorking := (&Assignment{}).slot(u.Status) != nil
	if notReady := f.NotReady && f.Status == OnBreak; u.Status != f.Status || f.ByHand && u.NotReady != notReady {
		u.Condition, u.Remark = Condition{Status: f.Status, Since: e.At, NotReady: notReady}, f.Text
	}
	u.Confirmed, u.ByHand, u.StatusEvent = e.At, f.ByHand, e.ID

	// Before a crew has confirmed its job, the alert stands whatever it sends.
	covering := u.Incident != "" && s.Incidents[u.Incident] != nil && s.Incidents[u.Incident].Kind == AreaCover
	if s.confirmed(u) && s.endsJob(f.Status) {
		s.release(u, e.At)
	}
	// Notarzt units go home unasked, and one that covers an area stays there.
	if wasWorking && f.Status == FreeByRadio && u.Incident == "" && u.ISSI != 0 && !covering && !s.Rules.Has(u.Type, HasDoctor) {
		u.AwaitsOrders = e.At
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
	return s.Rules.hasBreaks() && !listsType(s.Rules.BreakAtOnce, u.Type) && u.Status != OnBreak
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

// BookNotReady books 9 for a unit that is briefly not ready, which is no break.
func BookNotReady(name CallSign, reason string) Command {
	return amend(Book(name, OnBreak), func(_ *State, f *StatusSet) (err error) {
		f.NotReady = true
		f.Words, err = words(reason)
		return err
	})
}

// BookTransport books a status for one of a unit's patients.
func BookTransport(name CallSign, patient string, status Status) Command {
	return amend(Book(name, status), func(s *State, f *StatusSet) error {
		if p := s.Incidents[f.Incident].patient(patient); p == nil || p.Unit != name {
			return NotOnJob
		}
		f.Patient = patient
		return nil
	})
}
