// Package importer is the page on which the columns of another system's table get
// their roles, until it can be played or saved as a shift.
package importer

import (
	"errors"
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"funktisch/dispatch"
	"funktisch/dispatch/shift"
	"funktisch/dispatch/table"
	"funktisch/gui/internal/files"
	"funktisch/gui/internal/kit"
	"funktisch/gui/internal/view"
)

// ID is the keyboard's first stop on the page.
const ID = "import/roles"

var (
	layouts    = []shift.Layout{shift.AssignmentList, shift.StatusLog}
	dateOrders = []table.DateOrder{"", table.DayFirst, table.MonthFirst}
)

// A Page imports one table.
type Page struct {
	// Name is the file's.
	Name string
	// Play gets the shift.
	Play func(*shift.Shift)

	data []byte
	top  *table.Glance

	layout  shift.Layout
	headers map[shift.Role]string
	zone    kit.Field
	dates   table.DateOrder

	roles, columns, problems kit.List
	saver                    files.Saver

	// The table is read anew after each change, one reading at a time.
	changed, reading bool
	outcome
}

// An outcome is a shift, or why there is none.
type outcome struct {
	shift            *shift.Shift
	incidents, units int
	err              error
}

var errZone = errors.New("no such time zone")

// Open reads a table, and gives the columns with the usual headers their roles. It
// waits for the disk.
func Open(path string, zone *time.Location) (*Page, error) {
	data, err := table.Load(path)
	if err != nil {
		return nil, err
	}
	top, err := table.GlanceAt(path, data)
	if err != nil {
		return nil, err
	}
	p := &Page{Name: filepath.Base(path), data: data, top: top, headers: map[shift.Role]string{}, changed: true}
	p.zone.Set(zone.String())
	best := -1
	for _, layout := range layouts {
		found := 0
		for _, role := range layout.Roles() {
			if p.headers[role] = role.Among(top.Headers); p.headers[role] != "" {
				found++
			}
		}
		if found > best {
			p.layout, best = layout, found
		}
	}
	return p, nil
}

// unmapped returns the names of the roles that must still be given.
func (p *Page) unmapped(f *view.Frame) (names []string) {
	for _, role := range p.layout.Roles() {
		if p.layout.Needs(role) && p.headers[role] == "" {
			names = append(names, roleName(f, role))
		}
	}
	return names
}

func (p *Page) read(f *view.Frame) {
	p.changed, p.reading = false, true
	m, zone := shift.Mapping{Layout: p.layout, Columns: maps.Clone(p.headers), Dates: p.dates}, strings.TrimSpace(p.zone.Text)
	maps.DeleteFunc(m.Columns, func(role shift.Role, _ string) bool { return !slices.Contains(m.Layout.Roles(), role) })
	f.Background(func() func() {
		o := outcome{err: errZone}
		if location, err := time.LoadLocation(zone); err == nil && zone != "" {
			m.Zone = location
			o = tally(shift.ReadTable(p.Name, p.data, m))
		}
		return func() { p.outcome, p.reading, p.problems = o, false, kit.List{} }
	})
}

func tally(s *shift.Shift, err error) outcome {
	o := outcome{shift: s, err: err}
	if err != nil {
		return o
	}
	state := s.Opening.Clone()
	for _, e := range s.Events {
		state.Apply(e)
		if _, ok := e.Fact.(*dispatch.IncidentOpened); ok {
			o.incidents++
		}
	}
	o.units = len(state.Units)
	return o
}

// Draw draws the page.
func (p *Page) Draw(f *view.Frame, r kit.Rect) {
	p.drawOptions(f, r.Row(kit.FieldHeight, view.Gap))
	actions := r.CutBottom(files.SaverHeight - 20)
	mapping := r.Row(min(r.H-90, 400), view.Pad)
	p.drawRoles(f, mapping.CutLeft(mapping.W*0.46))
	mapping.CutLeft(24)
	p.drawColumns(f, mapping)

	unmapped := p.unmapped(f)
	if p.changed && !p.reading && unmapped == nil {
		p.read(f)
	}
	play := kit.Button{Label: f.T("player.play")}
	saving := files.Saving{ID: "import/path", Label: f.T("shift.save"), Name: strings.TrimSuffix(p.Name, filepath.Ext(p.Name)) + ".jsonl"}
	r.CutBottom(view.Gap)
	switch s := p.shift; {
	case unmapped != nil:
		f.Paragraph(&r, f.T("shift.unmapped", strings.Join(unmapped, ", ")), f.Warning())
	case p.reading:
		f.Paragraph(&r, f.T("shift.reading"), f.Quiet())
	case p.err != nil:
		p.drawProblems(f, r)
	default:
		const layout = "02.01.2006 15:04 MST"
		f.Paragraph(&r, f.T("shift.read", p.incidents, p.units, s.From.In(s.Zone).Format(layout), s.To.In(s.Zone).Format(layout)), kit.Style{Color: f.Good, Bold: true})
		play.Do = func() { p.Play(s) }
		saving.Save = func(path string) error {
			_, err := shift.Save(path, s.All(), shift.Stretch{Zone: s.Zone})
			return err
		}
	}
	f.Button(kit.Rect{X: actions.X, Y: actions.Y, W: 150, H: kit.FieldHeight}, f.Primary(play))
	actions.CutLeft(150 + 24)
	p.saver.Draw(f, actions, saving)
}

func (p *Page) drawOptions(f *view.Frame, r kit.Rect) {
	f.Choice(r.CutLeft(320), kit.Choice{
		ID: "import/layout", Options: []kit.Option{{Label: f.T("shift.list")}, {Label: f.T("shift.log")}},
		Chosen: slices.Index(layouts, p.layout), Pick: func(i int) { p.layout, p.changed = layouts[i], true },
	})
	r.CutLeft(24)
	f.Lead(&r, f.T("shift.zone"), f.Quiet(), view.Gap)
	f.Field(r.CutLeft(230), &p.zone, kit.Input{ID: "import/zone", Hint: "Europe/Vienna", Changed: func(string) { p.changed = true }})
	r.CutLeft(24)
	f.Lead(&r, f.T("shift.dates"), f.Quiet(), view.Gap)
	f.Choice(r, kit.Choice{
		ID: "import/dates", Options: []kit.Option{{Label: f.T("shift.dates_proven")}, {Label: f.T("shift.dates_dmy")}, {Label: f.T("shift.dates_mdy")}},
		Chosen: slices.Index(dateOrders, p.dates), Pick: func(i int) { p.dates, p.changed = dateOrders[i], true },
	})
}

func (p *Page) drawProblems(f *view.Frame, r kit.Rect) {
	text := f.Problem(p.err)
	if e, ok := errors.AsType[*table.Error](p.err); ok && e.Problems[0].Cause == table.NoHistory {
		text = f.T("shift.no_time_role")
	} else if ok && slices.ContainsFunc(e.Problems, func(p table.Problem) bool { return p.Cause == table.AmbiguousDate }) {
		text = f.T("shift.choose_dates") + "\n" + text
	} else if errors.Is(p.err, errZone) {
		text = f.T("shift.bad_zone")
	}
	lines := f.Wrap(text, kit.Style{Size: 15}, r.W)
	if f.List(r, &p.problems, kit.Rows{
		ID: "import/problems", Len: len(lines), Height: 22, Key: p.problems.Scroll, More: f.MoreRows(len(lines)),
		Draw: func(i int, row kit.Rect, _ bool) { f.Text(row, lines[i], kit.Style{Size: 15, Color: f.Caution}) },
	}) {
		f.FocusRing(r.Inset(-2, 0))
	}
}
