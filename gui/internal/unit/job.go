package unit

import (
	"slices"

	"funktisch/dispatch"
	"funktisch/gui/internal/kit"
	"funktisch/gui/internal/view"
)

func (p *Panel) drawJob(f *view.Frame, r *kit.Rect, u *dispatch.Unit, a *dispatch.Assignment) {
	number, name := u.Incident, u.CallSign
	heading := f.Heading(r, f.T("unit.to_incident", number))
	if skipped := a.Skipped(); skipped != "" {
		f.Text(heading, f.T("units.skipped", skipped), f.Minor().Right())
	}
	row := r.Row(kit.FieldHeight, 6)
	buttons := []kit.Button{
		{Label: f.T("tasks.open"), Do: func() { f.ShowIncident(number) }},
		{Label: f.T("units.confirms"), Do: f.Unless(a.Confirmed(), func() { p.finish(f, dispatch.ConfirmByVoice(number, name)) })},
		{Label: f.T("units.swap"), Do: func() { p.Swap(number, name) }},
		{Label: f.T("units.stand_down"), Do: func() { p.finish(f, dispatch.StandDown(name)) }},
	}
	for i, b := range buttons {
		f.Button(row.Column(i, len(buttons), 4), b)
	}

	shares := []dispatch.Share{"", dispatch.Shuttle}
	if a.Doctor {
		shares = []dispatch.Share{"", dispatch.NotAccompanying, dispatch.LeftEarly, dispatch.Shuttle}
	}
	f.Choice(r.Row(kit.FieldHeight, 6), kit.Choice{
		ID: "unit/share", Options: view.Options(shares, f.Share), Chosen: slices.Index(shares, a.Share), Size: kit.Small,
		Cursor: &p.share, Pick: func(i int) { f.Do(dispatch.SetShare(number, name, shares[i])) },
	})
	p.entry(f, r, &p.rendezvous, "unit/rendezvous", "units.rendezvous", func(address string) dispatch.Command {
		return dispatch.SetRendezvous(number, name, address)
	})
}

func (p *Panel) drawIdle(f *view.Frame, r *kit.Rect, u *dispatch.Unit) {
	f.Heading(r, f.T("unit.idle"))
	row := f.Labelled(r, f.T("unit.point"), labelWidth)
	f.TrailButtons(&row, kit.Button{Label: f.T("units.home"), Do: func() { p.finish(f, dispatch.Direct(u.CallSign, "")) }})
	points := f.State.PlacesNamed(p.point.Text, dispatch.StandbyPoint)
	f.Finder(row, &p.point, kit.Finding{
		Input: kit.Input{ID: "unit/point", Hint: f.T("unit.point_hint")},
		Len:   len(points), Eager: true, Free: true,
		Draw: func(i int, row kit.Rect) { f.Text(row, points[i].Name, kit.Style{}) },
		Pick: func(i int) { p.finish(f, dispatch.Direct(u.CallSign, points[i].Name)) },
		Pass: f.Unless(p.point.Text == "", func() { p.finish(f, dispatch.Direct(u.CallSign, p.point.Text)) }),
	})
	p.entry(f, r, &p.border, "unit/border", "unit.border", func(position string) dispatch.Command {
		return dispatch.LogReturn(u.CallSign, position)
	})
}
