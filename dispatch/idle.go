package dispatch

import (
	"errors"
	"time"
)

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

// UnitDirected tells a free unit where to go: to the reporting point in its
// Words, or else home.
type UnitDirected struct {
	Unit CallSign `json:"unit"`
	// ToPoint says that there is a reporting point, also once its name is erased.
	ToPoint bool `json:"to_point,omitempty"`
	Words   `json:"-"`
}

// Kind implements [Fact].
func (*UnitDirected) Kind() string { return "unit.directed" }

func (f *UnitDirected) apply(s *State, _ *Event) {
	if s.Unit(f.Unit) != nil {
		u := s.editUnit(Sender{Unit: f.Unit})
		u.AwaitsOrders, u.Remark = time.Time{}, f.Text
	}
}

// Direct sends a unit with no job to a reporting point, or home if that is empty.
func Direct(name CallSign, point string) Command {
	return func(s *State) ([]Fact, error) {
		w, err := words(point)
		switch u := s.Unit(name); {
		case u == nil:
			return nil, NoSuchUnit
		case s.Silenced(name):
			return nil, RadioSilence
		case u.Incident != "":
			return nil, AlreadyOnJob
		case errors.Is(err, TextTooLong) || len(w.Text) > MaxTextLength-20:
			return nil, TextTooLong
		}
		return record(&UnitDirected{Unit: name, ToPoint: w.Text != "", Words: w})
	}
}

// UnitReturned records that a free unit is back in the region, at the place in its Words.
type UnitReturned struct {
	Unit  CallSign `json:"unit"`
	Words `json:"-"`
}

// Kind implements [Fact].
func (*UnitReturned) Kind() string { return "unit.returned" }

func (f *UnitReturned) apply(s *State, _ *Event) {
	if s.Unit(f.Unit) != nil {
		s.editUnit(Sender{Unit: f.Unit}).Remark = f.Text
	}
}

// LogReturn records that a unit has called in from the region's border.
func LogReturn(name CallSign, position string) Command {
	return func(s *State) ([]Fact, error) {
		if s.Unit(name) == nil {
			return nil, NoSuchUnit
		}
		w, err := words(position)
		if err != nil {
			return nil, err
		}
		return record(&UnitReturned{Unit: name, Words: w})
	}
}
