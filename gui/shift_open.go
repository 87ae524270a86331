package gui

import (
	"errors"
	"path/filepath"

	"funktisch/dispatch/shift"
	"funktisch/dispatch/table"
	"funktisch/gui/internal/files"
	"funktisch/gui/internal/importer"
	"funktisch/gui/internal/kit"
	"funktisch/gui/internal/view"
)

func (s *start) pickShift(f *view.Frame) {
	s.picker = &files.Picker{Title: f.T("start.replay"), Endings: []string{".jsonl", ".csv", ".tsv", ".txt", ".xlsx"}}
	s.picker.Choose = func(path string) { s.openShift(f, filepath.Clean(path)) }
	s.picker.Start(f)
}

// openShift plays a file. A table that cannot be played as it is goes to the importer.
func (s *start) openShift(f *view.Frame, path string) {
	if s.busy {
		return
	}
	s.busy = true
	mapping, zone, picker := s.mapColumns && filepath.Ext(path) != ".jsonl", s.options.Settings.Location(), s.picker
	s.Background(func() func() {
		var (
			session Session
			page    *importer.Page
			err     error
		)
		if !mapping {
			session, err = s.options.Opener.Replay(path)
			_, mapping = errors.AsType[*table.Error](err)
		}
		if mapping {
			page, err = importer.Open(path, zone)
		}
		return func() {
			switch s.busy = false; {
			case err != nil:
				picker.Fail(f.Problem(err))
			case page != nil:
				s.showImporter(f, page)
			default:
				s.show(session)
			}
		}
	})
}

func (s *start) showImporter(f *view.Frame, page *importer.Page) {
	page.Play = func(imported *shift.Shift) {
		s.open(f, func() (Session, error) { return s.options.Opener.Play(imported, page.Name), nil }, nil)
	}
	s.importer = page
	f.Focus(importer.ID)
}

func (s *start) drawPicker(f *view.Frame, r kit.Rect) {
	r = drawPage(f, r, s.picker.Title, func() { s.back(f) })
	option := r.CutBottom(kit.FieldHeight)
	s.picker.Draw(f, r)
	f.Check(option, kit.Check{ID: "start/map", Label: f.T("shift.map_columns"), On: s.mapColumns, Toggle: func() { s.mapColumns = !s.mapColumns }})
}
