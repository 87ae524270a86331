package incident

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"time"

	"fyne.io/fyne/v2"

	"funktisch/dispatch"
	"funktisch/dispatch/line"
	"funktisch/gui/internal/kit"
	"funktisch/gui/internal/view"
)

const destinationID = "form/destination"

// patients is the pages about one patient at a time.
type patients struct {
	chosen           string
	pzc, destination kit.Finder
	carrier          int
}

func (s *patients) choose(id string) {
	s.chosen, s.carrier = id, -1
	s.pzc.Reset()
	s.destination.Rewind()
}

func (s *patients) current(in *dispatch.Incident) (dispatch.Patient, int) {
	all := in.AllPatients()
	i := max(0, slices.IndexFunc(all, func(p dispatch.Patient) bool { return p.ID == s.chosen }))
	return all[i], i
}

func setText(in *dispatch.Incident, p dispatch.Patient, field dispatch.PatientField) saver {
	return func(text string) dispatch.Command {
		texts := dispatch.PatientTexts{Texts: map[dispatch.PatientField]string{field: text}}
		return dispatch.EditPatient(in.Number, p.ID, dispatch.PatientChanges{PatientTexts: texts})
	}
}

// drawChooser draws the row that turns from patient to patient, and adds one.
func (s *patients) drawChooser(f *view.Frame, r kit.Rect, in *dispatch.Incident, d *drafts) {
	all := in.AllPatients()
	p, at := s.current(in)
	turn := func(id string) {
		d.flush(f.Host)
		d.forget()
		s.choose(id)
	}
	small := kit.Style{Size: kit.Small}
	f.TrailButtons(&r,
		kit.Button{Label: f.T("patient.add"), Style: small, Do: f.Unless(false, func() {
			if facts, ok := f.Do(dispatch.AddPatient(in.Number)); ok {
				turn(facts[len(facts)-1].(*dispatch.PatientEdited).Patient)
			}
		})},
		kit.Button{Label: f.T("patient.remove"), Style: small, Do: f.Unless(len(all) < 2, func() {
			f.Do(dispatch.EditPatient(in.Number, p.ID, dispatch.PatientChanges{Removed: true}))
			turn("")
		})})
	f.Text(r.CutLeft(labelWidth), f.T("patient.title"), f.Quiet())
	const most = 5
	first := max(0, min(at-most/2, len(all)-most))
	shown := all[first:min(first+most, len(all))]
	var options []kit.Option
	for i := range shown {
		options = append(options, kit.Option{Label: strconv.Itoa(first + i + 1)})
	}
	f.Choice(r.CutLeft(min(r.W, 42*float32(len(shown)))), kit.Choice{
		ID: "form/patient", Options: options, Chosen: at - first, Pick: func(i int) { turn(shown[i].ID) },
	})
}

func (s *patients) draw(f *view.Frame, r kit.Rect, in *dispatch.Incident, d *drafts) {
	s.drawChooser(f, r.Row(kit.FieldHeight, 6), in, d)
	p, _ := s.current(in)
	d.field(f, f.Labelled(&r, f.T("patient.name"), labelWidth), kit.Input{ID: "form/name", Hint: f.T("patient.name_hint")},
		p.Texts[dispatch.PatientName], setText(in, p, dispatch.PatientName))
	drawSex(f, f.Labelled(&r, f.T("patient.sex"), labelWidth), in, p)
	s.drawPZC(f, &r, in, d)

	f.Heading(&r, f.T("patient.transport"))
	s.drawDestination(f, f.Labelled(&r, f.T("patient.destination"), labelWidth), in, p, d)
	var carriers []dispatch.CallSign
	for _, a := range in.Assignments {
		if !slices.Contains(carriers, a.Unit) && (a.Unit == p.Unit || a.Active() && (a.Carries || a.Type == "")) {
			carriers = append(carriers, a.Unit)
		}
	}
	if len(carriers) == 0 {
		f.Text(f.Labelled(&r, f.T("patient.unit"), labelWidth), f.T("patient.no_unit"), f.Quiet().In(f.Faint))
		return
	}
	const columns = 3
	area := r.Row(float32((len(carriers)+columns-1)/columns)*(kit.FieldHeight+4)-4, 10)
	label := area.CutLeft(labelWidth)
	f.Text(label.CutTop(kit.FieldHeight), f.T("patient.unit"), f.Quiet())
	f.Choice(area, kit.Choice{
		ID: "form/carrier", Options: view.Options(carriers, func(c dispatch.CallSign) string { return string(c) }),
		Chosen: slices.Index(carriers, p.Unit), Columns: columns, Cursor: &s.carrier,
		Pick: f.Picking(false, func(i int) { f.Do(dispatch.EditPatient(in.Number, p.ID, dispatch.PatientChanges{Unit: &carriers[i]})) }),
	})
	drawTransportTimes(f, f.Labelled(&r, f.T("tab.times"), labelWidth), in, p)
}

// drawTransportTimes shows a patient's own times, and books the ones that are missing.
func drawTransportTimes(f *view.Frame, r kit.Rect, in *dispatch.Incident, p dispatch.Patient) {
	statuses := []dispatch.Status{dispatch.EnRoute, dispatch.OnScene, dispatch.Transporting, dispatch.AtDestination}
	u := f.State.Unit(p.Unit)
	for i, t := range []time.Time{p.S3, p.S4, p.S7, p.S8} {
		cell := r.Column(i, len(statuses), 4)
		if !t.IsZero() {
			f.StatusBlock(cell.CutLeft(26).Middle(22), statuses[i], kit.Small)
			f.Text(cell.Inset(6, 0), f.Clock(t), kit.Style{})
			continue
		}
		book := dispatch.All(dispatch.EditPatient(in.Number, p.ID, dispatch.PatientChanges{}), dispatch.BookTransport(p.Unit, p.ID, statuses[i]))
		f.Button(cell, kit.Button{
			Label: f.T("patient.book", statuses[i]), Style: kit.Style{Size: kit.Small},
			Do: f.Unless(u == nil || u.Incident != in.Number || len(in.Patients) == 0, f.Doing(book)),
		})
	}
}

func drawSex(f *view.Frame, r kit.Rect, in *dispatch.Incident, p dispatch.Patient) {
	sexes := []dispatch.Sex{dispatch.Female, dispatch.Male, dispatch.Diverse}
	options := view.Options(sexes, func(sex dispatch.Sex) string { return f.T("sex." + string(sex)) })
	for i := range options {
		options[i].Rune = []rune(options[i].Label)[0]
	}
	f.Choice(r, kit.Choice{
		ID: "form/sex", Options: options, Chosen: slices.Index(sexes, p.Sex), Size: 15,
		Pick: f.Picking(false, func(i int) { f.Do(dispatch.EditPatient(in.Number, p.ID, dispatch.PatientChanges{Sex: &sexes[i]})) }),
	})
}

// drawAge draws the field that takes an age or a date of birth.
func drawAge(f *view.Frame, r kit.Rect, in *dispatch.Incident, p dispatch.Patient, d *drafts, id, next string) {
	years := ""
	if p.Age != nil {
		years = fmt.Sprint(*p.Age)
	}
	input := kit.Input{ID: id, Hint: f.T("pzc.age"), Limit: 10, Accept: func(r rune) bool { return kit.Digits(r) || r == '.' }}
	input.Key = func(k kit.Key) bool {
		if text := d.fields[id].Text; (k.Enter() || k.Name == fyne.KeyTab) && text != "" {
			if _, _, ok := line.Age(text, f.Now); !ok {
				f.Notify(f.T("patient.bad_age", text))
			}
		}
		return kit.OnEnter(func() { f.Focus(next) })(k)
	}
	d.field(f, r, input, cmp.Or(p.Texts[dispatch.Born], years), func(text string) dispatch.Command {
		age, born, ok := line.Age(text, f.Now)
		if !ok { // half a date must not leave its day behind as the age
			age, born = -1, ""
		}
		return dispatch.EditPatient(in.Number, p.ID, dispatch.PatientChanges{
			Age: &age, PatientTexts: dispatch.PatientTexts{Texts: map[dispatch.PatientField]string{dispatch.Born: born}},
		})
	})
}

func (s *patients) drawDestination(f *view.Frame, r kit.Rect, in *dispatch.Incident, p dispatch.Patient, d *drafts) {
	save := setText(in, p, dispatch.Destination)
	input := d.bind(f, &s.destination.Field, kit.Input{ID: destinationID, Hint: f.T("patient.destination_hint")}, p.Texts[dispatch.Destination], save)
	hospitals := slices.DeleteFunc(f.State.PlacesNamed(s.destination.Text, dispatch.Hospital), func(h dispatch.Place) bool {
		return h.Name == s.destination.Text
	})
	f.Finder(r, &s.destination, kit.Finding{
		Input: input, Len: len(hospitals), Eager: true, Free: true,
		Draw: func(i int, row kit.Rect) { f.Text(row, hospitals[i].Name, kit.Style{}) },
		Pick: func(i int) {
			f.Do(save(hospitals[i].Name))
			s.destination.Rewind()
		},
	})
}
