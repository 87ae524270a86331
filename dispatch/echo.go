package dispatch

import (
	"fmt"
	"slices"
	"time"
)

const (
	// Two desks that hear one transmission record it within echoWithin of each other.
	echoWithin = 3 * time.Second
	// keptSignals bounds UnitWork.Signals. An echo that is merged after so many
	// later signals of its unit counts as one more.
	keptSignals = 32
	keptEchoes  = 100
)

// A Signal is a transmission of a crew, and the desks that have recorded it.
type Signal struct {
	What  string    `json:"what"`
	At    time.Time `json:"at"`
	Desks []string  `json:"desks"`
}

func (s Sender) sender() Sender { return s }

// transmission returns the radio that a fact was heard from and what it sent,
// without anything private. The radio is 0 for what was not heard on the air.
func transmission(fact Fact) (radio ISSI, what string) {
	heard, ok := fact.(interface{ sender() Sender })
	if !ok {
		return 0, ""
	}
	from := heard.sender()
	var content any = from.Value
	switch f := fact.(type) {
	case *EmergencySignalled:
		content = f.Path
	case *TextReceived:
		content = fmt.Sprint("text", f.ReceivedRefs, f.ReadRefs)
	case *ReportReceived:
		content = fmt.Sprint("report", f.Ref, f.Code)
	}
	return from.ISSI, fmt.Sprint(from.ISSI, " ", content)
}

func (s *State) noteSignal(work *UnitWork, e *Event) {
	if radio, what := transmission(e.Fact); radio != 0 && len(s.Seats) > 1 {
		work.Signals = append(slices.Clip(keepLast(work.Signals, keptSignals-1)), Signal{what, e.At, []string{e.Desk}})
	}
}

// echoes reports whether another desk has recorded an event's transmission
// already, and notes that if so. The same signal twice at one desk is two presses.
func (s *State) echoes(e *Event) bool {
	radio, what := transmission(e.Fact)
	if radio == 0 || s.UnitOf(radio) == nil {
		return false
	}
	i := slices.IndexFunc(s.UnitOf(radio).Work.Signals, func(old Signal) bool {
		return old.What == what && e.At.Sub(old.At).Abs() <= echoWithin && !slices.Contains(old.Desks, e.Desk)
	})
	if i < 0 {
		return false
	}
	work := &s.editUnit(Sender{ISSI: radio}).Work
	work.Signals = slices.Clone(work.Signals)
	work.Signals[i].Desks = append(slices.Clip(work.Signals[i].Desks), e.Desk)
	s.Echoes = append(slices.Clip(keepLast(s.Echoes, keptEchoes-1)), e.ID)
	return true
}

// Echoed reports whether one of the latest events changed nothing because another
// desk had recorded the same transmission. Whoever counts events leaves it out.
func (s *State) Echoed(id EventID) bool { return slices.Contains(s.Echoes, id) }
