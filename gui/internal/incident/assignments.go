package incident

import (
	"fmt"
	"slices"
	"time"

	"fyne.io/fyne/v2"

	"funktisch/dispatch"
	"funktisch/dispatch/words"
	"funktisch/gui/internal/kit"
	"funktisch/gui/internal/view"
)

const assignmentsID = "form/assignments"

func assignmentColumns(r kit.Rect) (unit, times, action kit.Rect) {
	action = r.CutRight(28)
	times = r.CutRight(6 * 50)
	return r, times, action
}

func (s *units) drawAssignments(f *view.Frame, heading, r kit.Rect, in *dispatch.Incident) {
	_, times, _ := assignmentColumns(kit.Rect{X: r.X, Y: heading.Y, W: r.W, H: heading.H})
	for i, title := range []string{f.T("form.alerted"), "3", "4", "44", "7", "8"} {
		f.Text(times.Column(i, 6, 0), title, f.Minor().Centered())
	}
	standDown := func(a dispatch.Assignment) func() { return f.Unless(!a.Active(), f.Doing(dispatch.StandDown(a.Unit))) }
	f.List(r, &s.assignments, kit.Rows{
		ID: assignmentsID, Len: len(in.Assignments), Height: rowHeight,
		Click: func(i int) { f.ShowUnit(in.Assignments[i].Unit) },
		Draw: func(i int, row kit.Rect, hovered bool) {
			a := in.Assignments[i]
			f.RowGround(row, a.Active() && a.Unit == s.replacing, hovered, f.Focused(assignmentsID) && i == s.assignments.Cursor)
			unit, times, action := assignmentColumns(row)
			if a.Active() {
				f.Chip(&unit, a.Unit)
			} else {
				f.Text(unit.Inset(4, 0), string(a.Unit), f.Minor())
			}
			drawTimes(f, times, in, a)
			if do := standDown(a); do != nil {
				f.Button(action.Inset(2, 3), kit.Button{ID: "form/off/" + string(a.Unit), Label: "×", Do: do, InRow: true})
			}
		},
		Key: func(k kit.Key) bool {
			a := in.Assignments[s.assignments.Cursor]
			switch do := standDown(a); {
			case k.Is(fyne.KeyDelete) && do != nil:
				do()
			case k.Is(fyne.KeyInsert) && do != nil:
				s.swap(f, a.Unit)
			case k.Enter():
				f.ShowUnit(a.Unit)
			default:
				return s.assignments.Move(k)
			}
			return true
		},
	})
}

// drawTimes draws a unit's times. Where none can stand yet or any more, it says why.
func drawTimes(f *view.Frame, r kit.Rect, in *dispatch.Incident, a dispatch.Assignment) {
	cells := []time.Time{a.Alerted, a.S3, a.S4, a.S44, a.S7, a.S8}
	remark, remarkStyle := "", f.Minor()
	switch m := alertOf(f.State, in, a); {
	case m != nil:
		cells = cells[:1]
		remark, remarkStyle = f.Progress(m)
	case a.S3.IsZero() && !a.Arrived() && !a.ByVoice.IsZero():
		cells, remark = cells[:1], f.T("units.by_voice", f.Clock(a.ByVoice))
	case a.Address != "" && !a.Arrived():
		cells, remark = cells[:2], words.Join(f.T("units.rendezvous"), a.Address)
	case a.Share == dispatch.NotAccompanying || a.Share == dispatch.Shuttle:
		cells, remark = cells[:4], f.T("share.short."+string(a.Share))
	}
	style := kit.Style{Size: kit.Small}.Centered()
	if !a.Active() {
		style = style.In(f.Muted)
	}
	for i, t := range cells {
		text := f.Clock(t)
		if a.Late && !t.IsZero() {
			text += "*"
		}
		f.Text(r.Column(i, 6, 0), text, style)
	}
	r.CutLeft(float32(len(cells))*r.W/6 + 6)
	f.Text(r, remark, remarkStyle)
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

// drawMajor shows who is alerted, staffed, on the way, on scene and transporting.
func drawMajor(f *view.Frame, r kit.Rect, in *dispatch.Incident) {
	stages := []string{"major.alerted", "major.staffed", "major.on_way", "major.on_scene", "major.transporting"}
	units := make([][]dispatch.CallSign, len(stages))
	for _, a := range in.Assignments {
		if reached := []bool{!a.S7.IsZero() || !a.S8.IsZero(), a.Arrived(), a.Confirmed(), !a.Staffed.IsZero(), true}; a.Active() {
			stage := len(stages) - 1 - slices.Index(reached, true)
			units[stage] = append(units[stage], a.Unit)
		}
	}
	for i, stage := range stages {
		spare := int(r.H/26) - (len(stages) - i) // rows beyond one for each stage
		row := r.CutTop(26)
		f.Text(row.CutLeft(130), fmt.Sprint(len(units[i]), " ", f.T(stage)), kit.Style{Size: 15, Bold: len(units[i]) > 0})
		for j, name := range units[i] {
			if f.ChipWidth(name)+28 > row.W {
				if spare--; spare < 0 {
					f.Text(row, fmt.Sprint("+", len(units[i])-j), f.Minor())
					break
				}
				row = r.CutTop(26)
				row.CutLeft(130)
			}
			chip := row
			chip.W = f.ChipWidth(name)
			f.Target(kit.Target{Rect: chip, Click: func() { f.ShowUnit(name) }})
			f.Chip(&row, name)
		}
	}
}
