// Package view is what all panels draw with: the frame, which joins a painter
// with a snapshot and a language, and the few figures that several panels share.
package view

import (
	"slices"
	"time"

	"funktisch/dispatch"
	"funktisch/dispatch/desk"
	"funktisch/dispatch/words"
	"funktisch/gui/internal/kit"
	"funktisch/gui/sound"
)

// A Frame is one picture in the making. The start page has no Snapshot and no Host.
type Frame struct {
	*kit.Painter
	*desk.Snapshot
	words.Language
	Host
	Thread
	// Now is the desk's time, in the site's zone.
	Now time.Time
	// Sound is nil in a window that has no sound system.
	Sound *sound.System
	// Locked makes the part of the picture that is drawn with this frame read-only.
	Locked bool
}

// A Host is the window, as a panel asks things of it.
type Host interface {
	// Do carries a command out, or shows why not.
	Do(dispatch.Command) (facts []dispatch.Fact, ok bool)
	// Notify shows a line for a few seconds.
	Notify(text string)
	ShowUnit(dispatch.CallSign)
	ShowIncident(dispatch.IncidentNumber)
	// Work opens an incident's form where a task of that kind is settled.
	Work(dispatch.Task)
	// NameValue opens the page on which a status value gets its key.
	NameValue(value uint16)
}

// A Thread is the window's one thread, on which all panels run.
type Thread interface {
	// After runs then on the window's thread, and redraws.
	After(d time.Duration, then func())
	// Background runs work on a goroutine of its own, and what it returns on
	// the window's thread.
	Background(work func() (then func()))
}

// ModeColor tells at a glance, from across the room, that a window is not live.
func ModeColor(mode desk.Mode) kit.Color {
	return map[desk.Mode]kit.Color{desk.Demo: kit.RGB(0x2F66A3), desk.Training: kit.RGB(0x1E7A78), desk.Replay: kit.RGB(0x6A54A6)}[mode]
}

// ReadOnly reports whether nothing can be changed in this window.
func (f *Frame) ReadOnly() bool { return f.Mode == desk.Replay || f.Locked }

// SoundStatus returns how the sound system stands.
func (f *Frame) SoundStatus() sound.Status {
	if f.Sound == nil {
		return sound.Status{}
	}
	return f.Sound.Status()
}

// Answered returns the unit whose request this desk took last, for as long as
// that conversation may last, or nil.
func (f *Frame) Answered() *dispatch.Unit {
	for _, e := range slices.Backward(f.Recent) {
		if answered, ok := e.Fact.(*dispatch.RequestAnswered); ok && (e.Desk == f.Desk || f.ReadOnly()) {
			if u := f.State.Unit(answered.Unit); u != nil && f.Now.Sub(e.At) < conversation && !u.Request.Open() && f.Holder(u.Work.Answer.Desk) == "" {
				return u
			}
			break
		}
	}
	return nil
}

// Ctrl names the key that is pressed together with Ctrl.
func (f *Frame) Ctrl(key string) string { return f.T("key.ctrl") + "+" + key }

// Doing returns an action that carries a command out, or nil if the window is
// read-only, which makes a button unusable.
func (f *Frame) Doing(command dispatch.Command) func() {
	return f.Unless(false, func() { f.Do(command) })
}

// Unless returns the action, or nil if it is barred or the window is read-only.
func (f *Frame) Unless(barred bool, action func()) func() {
	if barred || f.ReadOnly() {
		return nil
	}
	return action
}

// Picking is Unless for a choice.
func (f *Frame) Picking(barred bool, pick func(int)) func(int) {
	if barred || f.ReadOnly() {
		return nil
	}
	return pick
}

// Clock writes hours and minutes in the site's zone, or a dash for no time.
func (f *Frame) Clock(t time.Time) string {
	if t.IsZero() {
		return "–"
	}
	return t.In(f.Now.Location()).Format("15:04")
}

// Seconds writes a time of day to the second.
func (f *Frame) Seconds(t time.Time) string { return t.In(f.Now.Location()).Format(time.TimeOnly) }

// Stopwatch writes the time that has run since t.
func (f *Frame) Stopwatch(t time.Time) string { return words.Stopwatch(f.Now.Sub(t)) }

// StatusName names a key under the rules in force.
func (f *Frame) StatusName(key dispatch.Status) string { return f.Status(f.State.Rules, key) }
