package simulation

import (
	"slices"
	"time"

	"funktisch/dispatch"
	"funktisch/radio/sim"
)

// Responders are crews that work the jobs they are given, in any region, and
// start nothing by themselves: no request, no break, no emergency.
type Responders struct {
	crews *crews
}

// NewResponders returns crews whose times depend on the seed.
func NewResponders(seed uint64) *Responders {
	return &Responders{&crews{dice: newDice(seed, 5), plans: map[dispatch.CallSign]plan{}}}
}

// Rest makes a crew forget its plan, while something else decides what it does.
func (r *Responders) Rest(name dispatch.CallSign) { delete(r.crews.plans, name) }

// Play lets one crew press its next key if that is due, and reports whether it has.
func (r *Responders) Play(t *sim.Terminal, s *dispatch.State, u *dispatch.Unit, now time.Time) bool {
	if _, known := r.crews.plans[u.CallSign]; !known {
		r.crews.plans[u.CallSign] = plan{} // so that no wait is cut short
	}
	key, due := r.crews.due(u, now, func() (dispatch.Status, time.Duration) { return r.next(s, u, now) })
	if !due || u.ISSI == 0 || s.AlarmOf(u.CallSign) != nil {
		return false
	}
	r.crews.pressed(u, now)
	if in := s.Incidents[u.Incident]; key == dispatch.FreeByRadio && in != nil && s.Alarm(in.Alarm) != nil {
		return false // a staging area is held until the emergency is over
	}
	signal{from: u.ISSI, key: key}.transmit(t, s)
	if at, ok := whereIn(s, u, key); ok {
		signal{from: u.ISSI, position: &at}.transmit(t, s)
	}
	return true
}

// next departs from the demo's crews where a trainee could tell: the drive takes
// as long as the way, and one patient fills one vehicle.
func (r *Responders) next(s *dispatch.State, u *dispatch.Unit, now time.Time) (dispatch.Status, time.Duration) {
	key, wait := r.crews.next(s, u)
	in, job := s.Incidents[u.Incident], s.Assignment(u)
	switch {
	case job == nil || !job.Confirmed():
	case key == dispatch.OnScene:
		wait = r.drive(s, u, now, wait)
	case u.Status != dispatch.OnScene && u.Status != dispatch.AtPatient:
	case in.Kind == dispatch.AreaCover:
		return dispatch.FreeByRadio, r.crews.between(30*time.Minute, 45*time.Minute)
	case in.Kind == dispatch.Staging:
		return dispatch.FreeByRadio, 5 * time.Minute
	case u.Status == dispatch.OnScene && in.Expects44() && slices.Contains(s.Rules.Statuses(), dispatch.AtPatient):
		return dispatch.AtPatient, r.crews.between(30*time.Second, 2*time.Minute)
	case key == dispatch.AtPatient:
	case transports(in, *job):
		return dispatch.Transporting, r.crews.between(10*time.Minute, 16*time.Minute)
	default:
		return dispatch.FreeByRadio, r.crews.between(12*time.Minute, 20*time.Minute)
	}
	return key, wait
}

// drive returns the time to the scene, or the guess if the way is not known.
func (r *Responders) drive(s *dispatch.State, u *dispatch.Unit, now time.Time, guess time.Duration) time.Duration {
	const roadPerStraightLine, mostKilometres = 1.3, 80
	scene, located := s.Locate(s.Incidents[u.Incident].Details.Place)
	from, known := s.Locate(u.Station)
	if !u.Position.At.IsZero() && now.Sub(u.Position.At) < 10*time.Minute {
		from, known = u.Position.Coordinates, true
	}
	if !located || !known {
		return guess
	}
	perKilometre := roadPerStraightLine * float64(50*time.Second)
	if s.Rules.Has(u.Type, dispatch.Flies) {
		perKilometre = float64(18 * time.Second)
	}
	return r.crews.between(2*time.Minute, 3*time.Minute) + time.Duration(min(from.KilometresTo(scene), mostKilometres)*perKilometre)
}

// CanCarry reports whether a unit can take a patient. One of an unknown type can.
func CanCarry(a dispatch.Assignment) bool { return a.Carries || a.Type == "" }

// transports reports whether a crew leaves with a patient: at a major incident
// all that can, and otherwise as many as there are patients, in the order of alerting.
func transports(in *dispatch.Incident, job dispatch.Assignment) bool {
	ahead := 0
	for _, a := range in.Assignments {
		if CanCarry(a) && !a.StoodDown && a.Order < job.Order {
			ahead++
		}
	}
	return CanCarry(job) && (in.Kind == dispatch.MajorIncident || ahead < max(len(in.Patients), 1))
}

// whereIn returns where a unit is when it presses a key, if the site's places tell.
func whereIn(s *dispatch.State, u *dispatch.Unit, key dispatch.Status) (dispatch.Coordinates, bool) {
	switch in := s.Incidents[u.Incident]; {
	case key == dispatch.FreeAtStation:
		i := slices.IndexFunc(s.Places, func(p dispatch.Place) bool { return p.Kind == dispatch.Station && p.Name == u.Station })
		if i >= 0 {
			return s.Places[i].Coordinates, s.Places[i].Coordinates != dispatch.Coordinates{}
		}
	case key == dispatch.OnScene && in != nil:
		return s.Locate(in.Details.Place)
	}
	return dispatch.Coordinates{}, false
}
