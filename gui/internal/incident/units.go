package incident

import (
	"cmp"
	"slices"
	"time"

	"fyne.io/fyne/v2"

	"funktisch/dispatch"
	"funktisch/dispatch/words"
	"funktisch/gui/internal/kit"
	"funktisch/gui/internal/view"
)

const (
	searchID      = "form/unit"
	assignmentsID = "form/assignments"

	rowHeight = 28
)

// units is the part of the form that alerts units and shows their times.
type units struct {
	search               kit.Field
	matches, assignments kit.List
}

func (s *units) reset() {
	s.search.Set("")
	s.matches, s.assignments = kit.List{}, kit.List{}
}

// candidates lists the units that fit the search and could take the job, free ones first.
func (s *units) candidates(state *dispatch.State, in *dispatch.Incident) []*dispatch.Unit {
	var free, others []*dispatch.Unit
	for _, u := range state.Units {
		switch {
		case state.CanAlert(u, in.Number) != nil || !u.Matches(s.search.Text):
		case state.Free(u):
			free = append(free, u)
		default:
			others = append(others, u)
		}
	}
	return append(free, others...)
}

func (s *units) alert(f *view.Frame, in *dispatch.Incident) {
	if !f.Focused(searchID) {
		f.Focus(searchID)
		return
	}
	if candidates := s.candidates(f.State, in); s.matches.Cursor < len(candidates) {
		s.alertUnit(f, in, candidates[s.matches.Cursor].CallSign)
	}
}

func (s *units) alertUnit(f *view.Frame, in *dispatch.Incident, name dispatch.CallSign) {
	if _, ok := f.Do(dispatch.Alert(in.Number, name)); !ok {
		return
	}
	s.search.Set("")
	s.matches.Show(0)
	s.assignments.Show(len(in.Assignments))
	if u := f.State.Unit(name); !f.Send || u.ISSI == 0 && len(u.Handhelds) == 0 {
		f.Notify(f.T("form.alert_by_voice", name))
	}
}

// draw takes at most the given height off the area.
func (s *units) draw(f *view.Frame, r *kit.Rect, in *dispatch.Incident, most float32) {
	searching := f.Focused(searchID)
	heading := f.Heading(r, f.T("board.title"))
	rows := max(int((most-28-kit.FieldHeight-14)/rowHeight), 2)
	offered := 0
	if searching {
		offered = min(max(rows-len(in.Assignments), 3), 5)
	}
	if n := min(len(in.Assignments), max(rows-offered, 1)); n > 0 {
		_, times, _ := assignmentColumns(kit.Rect{X: r.X, Y: heading.Y, W: r.W, H: heading.H})
		for i, title := range []string{f.T("form.alerted"), "3", "4", "44", "7", "8"} {
			f.Text(times.Column(i, 6, 0), title, f.Minor().Centered())
		}
		s.drawAssignments(f, r.Row(float32(n)*rowHeight, 4), in)
	}
	if in.Open() && !f.ReadOnly() {
		s.drawSearch(f, r, in, offered)
	}
	r.CutTop(6)
}

func assignmentColumns(r kit.Rect) (unit, times, action kit.Rect) {
	action = r.CutRight(28)
	times = r.CutRight(6 * 50)
	return r, times, action
}

func (s *units) drawAssignments(f *view.Frame, r kit.Rect, in *dispatch.Incident) {
	standDown := func(a dispatch.Assignment) func() { return f.Unless(!a.Active(), f.Doing(dispatch.StandDown(a.Unit))) }
	f.List(r, &s.assignments, kit.Rows{
		ID: assignmentsID, Len: len(in.Assignments), Height: rowHeight,
		Click: func(i int) { f.ShowUnit(in.Assignments[i].Unit) },
		Draw: func(i int, row kit.Rect, hovered bool) {
			a := in.Assignments[i]
			f.RowGround(row, false, hovered, f.Focused(assignmentsID) && i == s.assignments.Cursor)
			unit, times, action := assignmentColumns(row)
			style := kit.Style{Size: kit.Small}.Centered()
			if a.Active() {
				f.Chip(&unit, a.Unit)
			} else {
				style = style.In(f.Faint)
				f.Text(unit.Inset(4, 0), string(a.Unit), f.Minor().In(f.Faint))
			}
			cells := []time.Time{a.Alerted, a.S3, a.S4, a.S44, a.S7, a.S8}
			if m := alertOf(f.State, in, a); m != nil {
				text, style := f.Progress(m)
				rest := times
				rest.CutLeft(times.W/6 + 6)
				f.Text(rest, text, style)
				cells = cells[:1]
			}
			for i, t := range cells {
				f.Text(times.Column(i, 6, 0), f.Clock(t), style)
			}
			if do := standDown(a); do != nil {
				f.Button(action.Inset(2, 3), kit.Button{ID: "form/off/" + string(a.Unit), Label: "×", Do: do, InRow: true})
			}
		},
		Key: func(k kit.Key) bool {
			a := in.Assignments[s.assignments.Cursor]
			switch do := standDown(a); {
			case k.Is(fyne.KeyDelete) && do != nil:
				do()
			case k.Enter():
				f.ShowUnit(a.Unit)
			default:
				return s.assignments.Move(k)
			}
			return true
		},
	})
}

// alertOf returns the alert text of a job that has yet to be confirmed, or nil.
func alertOf(s *dispatch.State, in *dispatch.Incident, a dispatch.Assignment) *dispatch.Message {
	if a.Confirmed() || !a.Active() {
		return nil
	}
	for i, m := range slices.Backward(s.Outbox) {
		if m.Purpose == dispatch.ToAlert && m.Incident == in.Number && m.Unit == a.Unit {
			return &s.Outbox[i]
		}
	}
	return nil
}

func (s *units) drawSearch(f *view.Frame, r *kit.Rect, in *dispatch.Incident, offered int) {
	row := r.Row(kit.FieldHeight, 4)
	alert := kit.Button{Label: f.T("form.alert"), Key: "F8", Do: func() { s.alert(f, in) }}
	if _, waiting := in.Waiting(); waiting {
		alert = f.Primary(alert)
	}
	f.TrailButtons(&row, alert)
	f.Field(row, &s.search, kit.Input{
		ID: searchID, Hint: f.T("form.unit_hint"),
		Changed: func(string) { s.matches.Show(0) },
		Key:     func(k kit.Key) bool { return kit.OnEnter(alert.Do)(k) || s.matches.Move(k) },
	})
	if offered == 0 {
		return
	}
	area, candidates := r.CutTop(float32(offered)*rowHeight), s.candidates(f.State, in)
	f.Fill(area, f.Card)
	if len(candidates) == 0 {
		f.Text(area, f.T("form.no_unit"), f.Quiet().Centered())
	}
	f.List(area, &s.matches, kit.Rows{
		ID: "form/matches", Len: len(candidates), Height: rowHeight,
		Click: func(i int) { s.alertUnit(f, in, candidates[i].CallSign) },
		Draw: func(i int, row kit.Rect, hovered bool) {
			u := candidates[i]
			f.RowGround(row, i == s.matches.Cursor || hovered, false, false)
			row = row.Inset(4, 0)
			f.Chip(&row, u.CallSign)
			style := f.Minor()
			if !f.State.Free(u) {
				style = style.In(f.Caution)
			}
			f.Text(row.Inset(4, 0), words.Join(f.StatusName(u.Status), cmp.Or(u.Station, u.Type)), style.Right())
		},
	})
}
