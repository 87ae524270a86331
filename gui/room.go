package gui

import "funktisch/gui/internal/view"

func (s *screen) showRoom(f *view.Frame) {
	s.openPage(&page{title: "room.title", draw: s.room.Draw, cancel: s.room.Cancel})
	s.room.Show(f)
}
