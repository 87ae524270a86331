package desk

import (
	"context"
	"slices"
	"time"

	"funktisch/dispatch"
	"funktisch/dispatch/room"
	"funktisch/radio"
)

const (
	// switchWithin bounds one attempt to change the talk group or answer a call.
	switchWithin = 5 * time.Second
	retrySwitch  = 3 * time.Second
)

// Listening says how far the emergency talk group is put through.
type Listening struct {
	// Wanted holds from accepting an emergency until the last one is closed,
	// unless the dispatcher has gone back to the working group meanwhile.
	Wanted bool
	// NoGroup says that the site has not set its emergency talk group.
	NoGroup bool
	// Radio is the one that is, or should be, on the emergency talk group, and
	// Through says that it is.
	Radio   string
	Through bool
	// Unwatched says that this radio has left the working group, and no other is on it.
	Unwatched bool
	// Failed says that the last switch, there or back, did not work. It is tried again.
	Failed bool
	// Unanswered says that the radio did not take the emergency call.
	Unanswered bool
}

// listening is the desk's side of an accepted emergency.
type listening struct {
	// wentBack is the dispatcher's wish for the working group.
	wentBack bool
	// answer says that an accepted emergency's call has yet to be answered.
	answer     bool
	unanswered bool

	// reached is the group that the radio was last switched to. It is not switched
	// there again, so that the desk does not fight whoever turns the knob.
	reached radio.ISSI
	busy    bool
	failed  bool
	retry   time.Time
}

func (l *listening) note(s *dispatch.State, fact dispatch.Fact) {
	switch f := fact.(type) {
	case *dispatch.AlarmAccepted:
		a := s.Alarm(f.Alarm)
		l.wentBack, l.reached, l.retry, l.answer = false, 0, time.Time{}, l.answer || a != nil && a.Called
	case *dispatch.EmergencySignalled:
		a := s.AlarmOf(f.CallSign())
		l.answer = l.answer || f.Path == dispatch.ByCall && a != nil && !a.Ringing
	case *dispatch.AlarmClosed:
		if len(s.Alarms) == 0 {
			l.answer, l.unanswered = false, false
		}
	}
}

// ToggleListening goes back to the working group while an emergency stays open,
// or to the emergency talk group again.
func (d *Desk) ToggleListening() {
	d.change(func() {
		l := &d.listening
		l.wentBack, l.reached, l.retry = !l.wentBack, 0, time.Time{}
	})
}

// Accepted reports whether an emergency that was accepted at a desk is still open.
func Accepted(s *dispatch.State, desk string) bool {
	return slices.ContainsFunc(s.Alarms, func(a dispatch.Alarm) bool { return !a.Accepted.IsZero() && a.AcceptedAt == desk })
}

func (d *Desk) wantsListening() bool {
	return !d.listening.wentBack && slices.ContainsFunc(d.state.Alarms, func(a dispatch.Alarm) bool {
		return !a.Accepted.IsZero() && d.listensFor(a.AcceptedAt)
	})
}

// home returns the working group of a radio that is away from it, and else 0.
func (d *Desk) home(a *attached) radio.ISSI {
	return radio.ISSI(d.state.Air.Homes[d.state.RadioName(d.id, a.Name)])
}

// listener returns the radio for emergencies, or nil: the one that is away from
// its working group, or is on the emergency group anyway, or else the last that works.
func (d *Desk) listener() *attached {
	group := radio.ISSI(d.state.Rules.EmergencyGroup)
	for _, fits := range []func(*attached) bool{
		func(a *attached) bool { return d.home(a) != 0 },
		func(a *attached) bool { return a.Receiving() && group != 0 && a.Group == group },
		(*attached).Receiving,
	} {
		for _, a := range slices.Backward(d.radios) {
			if fits(a) {
				return a
			}
		}
	}
	return nil
}

// putThrough takes the next step toward the talk group that the state calls for.
func (d *Desk) putThrough() {
	l := &d.listening
	a := d.listener()
	if l.busy || d.stopped || a == nil || a.State == radio.Connecting {
		return
	}
	home, group := d.home(a), radio.ISSI(d.state.Rules.EmergencyGroup)
	target := home
	if d.wantsListening() && group != 0 {
		target = group
	}
	switch {
	case target == 0 || target == l.reached || a.Receiving() && a.Group == target:
		l.failed = false
		if home != 0 && target == home {
			l.reached = 0
			d.record(&dispatch.GroupSwitched{Radio: a.Name})
		}
	case d.Now().Before(l.retry):
	case home == 0 && a.Group == 0: // the radio could not be brought back
		l.failed = true
	default:
		if home == 0 {
			d.record(&dispatch.GroupSwitched{Radio: a.Name, Home: dispatch.ISSI(a.Group)})
		}
		d.tell(func(ctx context.Context) error { return a.link.SelectGroup(ctx, target) }, func(err error) {
			if err != nil && !l.failed {
				d.sounds.fault()
			}
			if l.failed = err != nil; l.failed {
				l.retry = d.Now().Add(retrySwitch)
			} else {
				l.reached = target
			}
		})
		return
	}
	d.answerCall(a)
}

// answerCall takes the emergency call, on the listening radio if that has it.
func (d *Desk) answerCall(a *attached) {
	if !d.listening.answer {
		return
	}
	if i := slices.IndexFunc(d.radios, func(o *attached) bool { return o.called }); i >= 0 && !a.called {
		a = d.radios[i]
	}
	d.listening.answer = false
	for _, o := range d.radios {
		o.called = false
	}
	d.tell(a.link.Answer, func(err error) { d.listening.unanswered = err != nil })
}

// tell gives a radio a command without waiting for it.
func (d *Desk) tell(command func(context.Context) error, then func(error)) {
	d.listening.busy = true
	d.workers.Go(func() {
		ctx, cancel := context.WithTimeout(context.Background(), switchWithin)
		defer cancel()
		err := command(ctx)
		d.change(func() {
			d.listening.busy = false
			then(err)
		})
	})
}

func (d *Desk) describeListening() Listening {
	group := radio.ISSI(d.state.Rules.EmergencyGroup)
	l := Listening{Wanted: d.wantsListening(), NoGroup: group == 0, Failed: d.listening.failed, Unanswered: d.listening.unanswered}
	a := d.listener()
	if a == nil && d.room != nil && d.roomHears() {
		l.Through = slices.ContainsFunc(d.present(), func(p room.Presence) bool { return p.Through })
		return l
	} else if a == nil {
		l.Failed = l.Wanted && !l.NoGroup
		return l
	}
	home := d.home(a)
	l.Radio, l.Through = a.Name, group != 0 && a.Receiving() && a.Group == group
	l.Unwatched = home != 0 && !slices.ContainsFunc(d.radios, func(o *attached) bool { return o.Receiving() && o.Group == home })
	return l
}
