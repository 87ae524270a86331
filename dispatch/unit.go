package dispatch

import (
	"slices"
	"strconv"
	"time"
)

// A CallSign (Funkrufname) names a unit.
type CallSign string

// An ISSI identifies a TETRA radio. Zero stands for no radio.
type ISSI uint32

// callSign names the unit of a radio that the roster does not know.
func (i ISSI) callSign() CallSign {
	if i == 0 { // some frames name no sender
		return "ISSI ?"
	}
	return CallSign("ISSI " + strconv.FormatUint(uint64(i), 10))
}

// A Listing is a unit's line in the roster.
type Listing struct {
	CallSign  CallSign `json:"call_sign"`
	ISSI      ISSI     `json:"issi,omitempty"` // the vehicle's radio
	Type      string   `json:"type,omitempty"`
	Station   string   `json:"station,omitempty"`
	Handhelds []ISSI   `json:"handhelds,omitempty"`
}

// radios lists all the unit's radios, the vehicle's first.
func (l Listing) radios() []ISSI {
	if l.ISSI == 0 {
		return l.Handhelds
	}
	return append([]ISSI{l.ISSI}, l.Handhelds...)
}

// A Unit is a vehicle, a helicopter or a first responder, and how it stands.
type Unit struct {
	Listing
	// Unknown marks a radio that was heard but has no name yet.
	Unknown bool `json:"unknown,omitempty"`

	Condition
	// Remark is free text on the status: why the unit is not ready, or the
	// reporting point that it was sent to.
	Remark string `json:"remark,omitempty"`

	Incident IncidentNumber `json:"incident,omitempty"`
	Request  Request        `json:"request,omitzero"`
	Position Position       `json:"position,omitzero"`
	Work     UnitWork       `json:"work,omitzero"`
}

// Condition is a unit's status and what goes with it.
type Condition struct {
	Status Status    `json:"status,omitempty"`
	Since  time.Time `json:"since,omitzero"`
	// Confirmed is when the status was last sent or booked, repeats included.
	Confirmed time.Time `json:"confirmed,omitzero"`
	ByHand    bool      `json:"by_hand,omitempty"`
	// StatusEvent is the event that the unit's next status supersedes.
	StatusEvent EventID `json:"status_event,omitempty"`
	// NotReady marks a 9 that is no break: the unit is briefly not ready.
	NotReady  bool      `json:"not_ready,omitempty"`
	BreakWish time.Time `json:"break_wish,omitzero"`
	// AwaitsOrders is when the crew became free after a job, until it is told where to go.
	AwaitsOrders time.Time `json:"awaits_orders,omitzero"`
}

// unitIndex finds a unit's place in State.Units. It is replaced, never changed,
// so that clones can share it.
type unitIndex struct {
	byCallSign map[CallSign]int
	byRadio    map[ISSI]int
}

func (s *State) reindex() {
	s.index = unitIndex{make(map[CallSign]int, len(s.Units)), make(map[ISSI]int, len(s.Units))}
	// Backwards, so that the first of two claims to a radio stands.
	for i, u := range slices.Backward(s.Units) {
		s.index.byCallSign[u.CallSign] = i
		for _, issi := range u.radios() {
			s.index.byRadio[issi] = i
		}
	}
}

// Unit returns the unit with a call sign, or nil.
func (s *State) Unit(name CallSign) *Unit {
	if i, ok := s.index.byCallSign[name]; ok {
		return s.Units[i]
	}
	return nil
}

// UnitOf returns the unit that a radio belongs to, or nil.
func (s *State) UnitOf(radio ISSI) *Unit {
	if i, ok := s.index.byRadio[radio]; ok {
		return s.Units[i]
	}
	return nil
}

// Sender names the origin of a signal from a radio.
func (s *State) Sender(radio ISSI) Sender {
	if u := s.UnitOf(radio); u != nil && !u.Unknown {
		return Sender{Unit: u.CallSign, ISSI: radio}
	}
	return Sender{ISSI: radio}
}

// Free reports whether the unit can take a job now.
func (s *State) Free(u *Unit) bool {
	return (u.Status == FreeByRadio || u.Status == FreeAtStation) && u.Incident == "" && s.AlarmOf(u.CallSign) == nil
}

// editUnit returns the sender's unit, ready to be changed. A sender that is not
// on the board is put there: nothing that was heard is dropped.
func (s *State) editUnit(from Sender) *Unit {
	i, ok := s.index.byRadio[from.ISSI]
	if !ok {
		i, ok = s.index.byCallSign[from.CallSign()]
	}
	if !ok {
		u := &Unit{Listing: Listing{CallSign: from.CallSign(), ISSI: from.ISSI}, Unknown: from.Unit == ""}
		s.Units = append(s.Units, u)
		s.reindex()
		return u
	}
	u := *s.Units[i]
	s.Units[i] = &u
	return &u
}
