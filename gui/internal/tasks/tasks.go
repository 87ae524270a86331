// Package tasks is the panel of what waits for the dispatcher, each with the
// action that settles it.
package tasks

import (
	"fmt"
	"slices"

	"fyne.io/fyne/v2"

	"funktisch/gui/internal/kit"
	"funktisch/gui/internal/view"
)

const (
	listID = "tasks"

	rowHeight, rowGap = 54, 4
	headerHeight      = 28
)

// Panel shows the tasks, most urgent first.
type Panel struct {
	list kit.List
}

// Visit gives the keyboard to the list.
func (p *Panel) Visit(f *view.Frame) {
	p.list.Show(0)
	f.Visit(listID)
}

// Height returns the height at which nothing is out of view.
func (*Panel) Height(f *view.Frame) float32 {
	return headerHeight + float32(len(f.State.Tasks(f.Now)))*(rowHeight+rowGap)
}

// A card is a task as it is shown. Enter takes its first action, Delete its second.
type card struct {
	title, detail string
	urgent        bool
	actions       []action
}

type action struct {
	label string
	do    func()
}

// Draw draws the panel.
func (p *Panel) Draw(f *view.Frame, r kit.Rect) {
	tasks := f.State.Tasks(f.Now)
	header := f.Heading(&r, view.Counted(f.T("tasks.title"), len(tasks)))
	if len(tasks) == 0 {
		return
	}
	if f.Focused(listID) {
		f.Text(header, f.T("tasks.keys"), f.Minor().Right())
	} else {
		f.Text(header, "F7", f.Minor().Right())
	}
	f.List(r, &p.list, kit.Rows{
		ID: listID, Len: len(tasks), Height: rowHeight, Gap: rowGap,
		Draw: func(i int, row kit.Rect, _ bool) {
			drawCard(f, row, i, describe(f, tasks[i]))
			if f.Focused(listID) && i == p.list.Cursor {
				f.Outline(row, f.Ink, 2)
			}
		},
		Click: func(i int) {
			if tasks[i].Unit != "" {
				f.ShowUnit(tasks[i].Unit)
			} else {
				f.Work(tasks[i])
			}
		},
		Key: func(k kit.Key) bool {
			actions := describe(f, tasks[p.list.Cursor]).actions
			i := slices.Index([]bool{k.Enter(), k.Is(fyne.KeyDelete)}, true)
			if i < 0 || i >= len(actions) || actions[i].do == nil {
				return p.list.Move(k)
			}
			if len(tasks) == 1 {
				f.Return()
			}
			actions[i].do()
			return true
		},
		More: f.MoreRows(len(tasks)),
	})
}

func drawCard(f *view.Frame, r kit.Rect, i int, c card) {
	fill, title, detail := f.Card, kit.Style{Size: 15, Bold: true}, f.Minor()
	if c.urgent {
		fill, title, detail = kit.Amber, title.In(kit.Black), detail.In(kit.Black)
	}
	f.Fill(r, fill)
	r = r.Inset(9, 4)
	f.Text(r.CutTop(22), c.title, title)
	var buttons []kit.Button
	for _, a := range c.actions {
		buttons = append(buttons, kit.Button{
			ID: fmt.Sprint("task/", i, a.label), Label: a.label, Do: a.do, InRow: true, Fill: f.Hover, Style: kit.Style{Size: kit.Small},
		})
	}
	r.W += 5
	f.TrailButtons(&r, buttons...)
	f.Text(r, c.detail, detail)
}
