package gui

import (
	"funktisch/gui/internal/exporter"
	"funktisch/gui/internal/view"
)

func (s *screen) showExport(f *view.Frame) {
	s.openPage(&page{title: "shift.export_title", draw: exporter.New(f, s.history).Draw})
	f.Visit(exporter.ID)
}
