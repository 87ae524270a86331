package training

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"
	"unicode/utf8"

	"funktisch/dispatch"
)

// An Injection is a kind of trouble that a trainer can add to an exercise.
type Injection string

// The injections.
const (
	CrewInDanger  Injection = "danger"
	ButtonSlip    Injection = "slip"
	UrgentRequest Injection = "urgent"
	PlainRequest  Injection = "request"
	PhoneCall     Injection = "call"
	RadioFailure  Injection = "failure"
)

// Injections lists the injections.
func Injections() []Injection {
	return []Injection{CrewInDanger, ButtonSlip, UrgentRequest, PlainRequest, PhoneCall, RadioFailure}
}

// injectedOutage is how long a trainer's radio failure lasts.
const injectedOutage = 90 * time.Second

// Inject makes something happen, at once or when the pause ends. Unit and says
// may be empty: then a crew that fits is picked, and there are stock words. A call
// in the trainer's own words has no answer to be judged by but its time.
func (s *Session) Inject(what Injection, unit dispatch.CallSign, says string) error {
	s.mu.Lock()
	defer s.mu.Unlock()
	if says = strings.TrimSpace(says); utf8.RuneCountInString(says) > maxSpeech {
		return dispatch.TextTooLong
	}
	state, c := s.Snapshot().State, cue{at: s.Now()}
	switch what {
	case PhoneCall:
		s.receive(s.injectedCall(state, says))
		return nil
	case RadioFailure:
		s.cue(cue{outage: injectedOutage})
		return nil
	case CrewInDanger, ButtonSlip:
		if c.emergency = stockEmergency(what == CrewInDanger); says != "" {
			c.emergency.overheard = []string{says}
		}
	case UrgentRequest:
		c.key, c.says = dispatch.UrgentWishToSpeak, cmp.Or(says, stockUrgent)
	case PlainRequest:
		c.key, c.says = dispatch.WishToSpeak, cmp.Or(says, stockRequest)
	default:
		return dispatch.InvalidValue
	}
	switch u := state.Unit(cmp.Or(unit, s.likeliest(state))); {
	case u == nil:
		return dispatch.NoSuchUnit
	case u.ISSI == 0:
		return dispatch.NoRadio
	default:
		c.unit = u.CallSign
	}
	s.cue(c)
	return nil
}

// likeliest picks the crew that is deepest in a job, and is not calling already.
func (s *Session) likeliest(state *dispatch.State) dispatch.CallSign {
	order := []dispatch.Status{dispatch.OffDuty, dispatch.FreeAtStation, dispatch.EnRoute, dispatch.Transporting, dispatch.OnScene, dispatch.AtPatient}
	units := slices.DeleteFunc(slices.Clone(state.Units), func(u *dispatch.Unit) bool {
		return u.ISSI == 0 || u.Request.Open() || state.AlarmOf(u.CallSign) != nil ||
			slices.ContainsFunc(s.due, func(c cue) bool { return c.unit == u.CallSign })
	})
	if len(units) == 0 {
		return ""
	}
	return slices.MaxFunc(units, func(a, b *dispatch.Unit) int { return slices.Index(order, a.Status) - slices.Index(order, b.Status) }).CallSign
}

// injectedCall borrows a call of the shipped exercises that has not come in yet,
// and moves it to the session's region.
func (s *Session) injectedCall(state *dispatch.State, says string) call {
	c := call{says: says}
	if says == "" {
		var stock []call
		for _, x := range Shipped(time.UTC) {
			stock = append(stock, slices.DeleteFunc(x.calls, func(c call) bool {
				return c.served || c.duplicate || c.major || slices.ContainsFunc(s.Exercise.calls, func(own call) bool { return own.says == c.says })
			})...)
		}
		if len(stock) > 0 {
			c = stock[len(s.calls)%len(stock)]
		}
		if _, located := state.Locate(c.place); !located && len(state.Units) > 0 {
			_, street, _ := strings.Cut(c.place, ", ")
			c.place = strings.Trim(state.Units[len(s.calls)%len(state.Units)].Station+", "+street, ", ")
		}
	}
	c.id, c.at = fmt.Sprint("injected ", len(s.calls)), s.Now()
	return c
}
