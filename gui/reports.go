package gui

import (
	"cmp"
	"io"
	"net/url"

	"fyne.io/fyne/v2"

	"funktisch/dispatch"
	"funktisch/dispatch/desk"
	"funktisch/dispatch/report/printout"
	"funktisch/dispatch/words"
	"funktisch/gui/internal/view"
)

func (s *screen) showReports(f *view.Frame) {
	s.reports.History, s.reports.Source = s.history, s.source
	s.reports.Handover, s.reports.Board = s.printHandover, s.printBoard
	s.openPage(&page{title: "report.page", draw: s.reports.Draw})
	s.reports.Show(f)
}

// source names the desk on paper, so that a demo's figures never pass for real ones.
func (s *screen) source(f *view.Frame) string {
	name := cmp.Or(s.Name, s.station.Settings().Name)
	if f.Mode == desk.Live {
		return name
	}
	if f.Playback != nil && f.Playback.CutAt > 0 {
		name = words.Join(name, f.T("report.cut_off", f.Playback.CutAt))
	}
	return words.Join(name, f.T("mode."+string(f.Mode)))
}

// printBoard is the paper fallback. It reads nothing but the snapshot.
func (s *screen) printBoard(f *view.Frame) {
	s.print(f, f.T("report.print.board"), s.faults(f), printout.Desk.Board)
}

func (s *screen) printHandover(f *view.Frame) {
	operator, recent := f.State.Operators[f.Desk], f.Recent
	s.print(f, f.T("report.print.handover"), s.faults(f), func(d printout.Desk, w io.Writer) error { return d.Handover(w, operator, recent) })
}

// PrintIncident makes an incident's record. If the journal cannot be read, the
// record says so and holds the rest.
func (s *screen) PrintIncident(in *dispatch.Incident) {
	s.print(s.frame, s.frame.T("report.print.record", in.Number), nil, func(d printout.Desk, w io.Writer) error {
		events, err := s.Desk.Timeline(in.Number)
		if err != nil {
			d.Warnings = append(d.Warnings, d.T("report.print.unread", d.Problem(err)))
		}
		return d.Incident(w, cmp.Or(d.State.Incidents[in.Number], in), events)
	})
}

func (*screen) faults(f *view.Frame) (lines []string) {
	for _, fault := range f.Faults() {
		lines = append(lines, words.Join(fault.Headline, fault.Detail))
	}
	return lines
}

// print writes a printout in the background, with all that has been typed, and
// hands it to the system's viewer.
func (s *screen) print(f *view.Frame, title string, warnings []string, write func(printout.Desk, io.Writer) error) {
	s.form.Flush(s)
	now, dir := s.Desk.Snapshot(), s.station.Dir()
	if now.SaveErr != nil {
		dir = "" // whatever room is left on that disk is the journal's
	}
	d := printout.Desk{Language: f.Language, State: now.State, Now: f.Now, Source: s.source(f), Warnings: warnings}
	s.Notify(f.T("form.saving"))
	f.Background(func() func() {
		path, err := printout.Keep(dir, title+d.Now.Format(" 2006-01-02 150405"), func(w io.Writer) error { return write(d, w) })
		if err != nil {
			return func() { s.Notify(d.T("report.print.failed", d.Problem(err))) }
		}
		// The viewer gets the plain path, since Windows does not undo a URL's escapes.
		// Where there is no viewer, the notice is all that is needed.
		go func() { _ = fyne.CurrentApp().OpenURL(&url.URL{Opaque: path}) }()
		return func() {
			s.reports.Printed = path
			s.Notify(d.T("report.print.saved", path))
		}
	})
}
