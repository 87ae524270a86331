package main

import (
	"cmp"

	"funktisch/dispatch/desk"
	"funktisch/dispatch/shift"
	"funktisch/gui"
)

var _ gui.ShiftPlayer = (*program)(nil)

func (p *program) Play(s *shift.Shift, name string) gui.Session {
	return gui.Session{Desk: desk.Play(s, cmp.Or(p.speed, 1), p.speaker), Name: name, Zone: s.Zone}
}
