package training

import (
	"fmt"
	"slices"
	"strings"

	"funktisch/dispatch"
	"funktisch/dispatch/catalog"
	"funktisch/dispatch/training"
	"funktisch/gui/internal/kit"
	"funktisch/gui/internal/view"
)

const injectorID = "training/inject"

// An Injector is where a trainer adds trouble. The zero value is ready.
type Injector struct {
	what int
	unit kit.Finder
	says kit.Field
}

// Start empties the fields, and gives the keyboard to the choice.
func (in *Injector) Start(f *view.Frame) {
	in.unit.Reset()
	in.says.Set("")
	f.Visit(injectorID)
}

// Draw draws the injector. Done is called once something is injected.
func (in *Injector) Draw(f *view.Frame, r kit.Rect, s *training.Session, done func()) {
	const labelWidth = 110
	r.W = min(r.W, 900)
	kinds := training.Injections()
	what := kinds[in.what]
	byCrew := what != training.PhoneCall && what != training.RadioFailure
	units := slices.DeleteFunc(slices.Clone(f.State.Units), func(u *dispatch.Unit) bool {
		return u.ISSI == 0 || !catalog.Matches(string(u.CallSign), in.unit.Text)
	})
	inject := func() {
		name := dispatch.CallSign(strings.TrimSpace(in.unit.Text))
		if name != "" && f.State.Unit(name) == nil && len(units) == 1 {
			name = units[0].CallSign
		}
		if err := s.Inject(what, name, in.says.Text); err != nil {
			f.Notify(f.Problem(err))
		} else {
			done()
		}
	}

	options := make([]kit.Option, len(kinds))
	for i, kind := range kinds {
		options[i] = kit.Option{Label: fmt.Sprintf("%d  %s", i+1, f.T("training.inject."+string(kind))), Rune: '1' + rune(i)}
	}
	f.Choice(r.Row(3*46+8, 16), kit.Choice{
		ID: injectorID, Options: options, Chosen: in.what, Columns: 2, Pick: func(i int) { in.what = i }, Key: kit.OnEnter(inject),
	})
	if byCrew {
		f.Finder(f.Labelled(&r, f.T("training.inject.unit"), labelWidth), &in.unit, kit.Finding{
			Input: kit.Input{ID: injectorID + "/unit", Hint: f.T("training.inject.unit_hint")}, Len: len(units), Pass: inject,
			Draw: func(i int, row kit.Rect) {
				f.Chip(&row, units[i].CallSign)
				f.Text(row, string(units[i].Incident), f.Minor())
			},
			Pick: func(i int) {
				in.unit.Set(string(units[i].CallSign))
				f.Focus(injectorID + "/says")
			},
		})
	}
	if what != training.RadioFailure {
		f.Field(f.Labelled(&r, f.T("training.inject.says"), labelWidth), &in.says, kit.Input{
			ID: injectorID + "/says", Hint: f.T("training.inject.says_hint"), Limit: 600, Key: kit.OnEnter(inject),
		})
	}
	r.CutTop(10)
	row := r.Row(kit.FieldHeight, 0)
	f.LeadButton(&row, f.Primary(kit.Button{ID: injectorID + "/do", Label: f.T("training.inject"), Key: "Enter", Do: inject}))
	f.Text(row.Inset(8, 0), f.T("training.inject.help"), f.Minor())
}
