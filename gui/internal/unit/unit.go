// Package unit is the panel of one unit: all that is known of it, booking its
// status by hand, its part in its job, and sending to it.
package unit

import (
	"fmt"
	"slices"
	"strings"

	"funktisch/dispatch"
	"funktisch/dispatch/words"
	"funktisch/gui/internal/kit"
	"funktisch/gui/internal/traffic"
	"funktisch/gui/internal/view"
)

const (
	statusID = "unit/status"
	nameID   = "unit/name"

	labelWidth = 104
)

// Panel shows a unit, or nothing.
type Panel struct {
	// Swap leads to giving a unit's job to another.
	Swap func(dispatch.IncidentNumber, dispatch.CallSign)

	name dispatch.CallSign

	status, instruction, share                int
	text, newName, reason, border, rendezvous kit.Field
	point                                     kit.Finder
	// drafts keeps the texts that were begun for other units.
	drafts   map[dispatch.CallSign]string
	messages traffic.Messages
}

// Shown returns the unit in view, or "".
func (p *Panel) Shown(f *view.Frame) dispatch.CallSign {
	if f.State.Unit(p.name) == nil {
		return ""
	}
	return p.name
}

// Show puts a unit in view and gives it the keyboard.
func (p *Panel) Show(f *view.Frame, name dispatch.CallSign) {
	u := f.State.Unit(name)
	if u == nil {
		return
	}
	p.Hide()
	p.name, p.instruction, p.share = name, -1, -1
	p.status = slices.Index(f.State.Rules.Keys(), u.Status)
	p.text.Set(p.drafts[name])
	delete(p.drafts, name)
	for _, field := range []*kit.Field{&p.newName, &p.reason, &p.border, &p.rendezvous, &p.point.Field} {
		field.Set("")
	}
	if a := f.State.Assignment(u); a != nil {
		p.rendezvous.Set(a.Address)
	}
	if u.Unknown && u.ISSI != 0 {
		f.Visit(nameID)
	} else {
		f.Visit(statusID)
	}
}

// Hide takes the unit out of view.
func (p *Panel) Hide() {
	if p.name != "" && p.text.Text != "" {
		if p.drafts == nil {
			p.drafts = map[dispatch.CallSign]string{}
		}
		p.drafts[p.name] = p.text.Text
	}
	p.name = ""
}

func (p *Panel) leave(f *view.Frame) {
	p.Hide()
	f.Return()
}

// finish carries a command out and, if that works, leads back to the work.
func (p *Panel) finish(f *view.Frame, command dispatch.Command) {
	if _, ok := f.Do(command); ok {
		p.leave(f)
	}
}

// entry draws a field whose text Enter makes a command of.
func (p *Panel) entry(f *view.Frame, r *kit.Rect, field *kit.Field, id, label string, command func(string) dispatch.Command) {
	f.Field(f.Labelled(r, f.T(label), labelWidth), field, kit.Input{
		ID: id, Hint: f.T(label + "_hint"), Key: kit.OnEnter(func() { p.finish(f, command(field.Text)) }),
	})
}

// Draw draws the unit that is shown.
func (p *Panel) Draw(f *view.Frame, r kit.Rect) {
	u := f.State.Unit(p.name)
	r = f.Panel(r)
	p.drawFacts(f, &r, u)
	if f.ReadOnly() {
		p.messages.DrawOf(f, r, u.CallSign)
		return
	}
	if u.Unknown && u.ISSI != 0 {
		p.entry(f, &r, &p.newName, nameID, "unit.call_sign", func(name string) dispatch.Command { return dispatch.NameRadio(u.ISSI, name) })
	}
	p.drawBooking(f, &r, u)
	if a := f.State.Assignment(u); a != nil {
		p.drawJob(f, &r, u, a)
	} else {
		p.drawIdle(f, &r, u)
	}
	p.drawSending(f, &r, u)
	p.messages.DrawOf(f, r, u.CallSign)
}

func (p *Panel) drawFacts(f *view.Frame, r *kit.Rect, u *dispatch.Unit) {
	title := r.Row(kit.FieldHeight, 2)
	f.TrailButtons(&title, kit.Button{Label: f.T("back"), Key: "Esc", Do: func() { p.leave(f) }})
	if f.State.Silenced(u.CallSign) {
		f.Tag(&title, f.T("unit.silence"), kit.Red, kit.White)
	}
	f.Text(title, string(u.CallSign), kit.Style{Size: kit.Large, Bold: true})

	standing := f.Standing(u)
	if u.ByHand {
		standing = words.Join(standing, f.T("event.by_hand"))
	}
	f.Paragraph(r, words.Join(standing, u.Remark), kit.Style{})
	if f.State.Stale(u) {
		f.Paragraph(r, f.T("unit.stale"), f.Minor().In(f.Caution))
	}
	parts := []string{u.Type, u.Station}
	if u.ISSI != 0 {
		parts = append(parts, fmt.Sprint("ISSI ", u.ISSI))
	}
	if len(u.Handhelds) > 0 {
		parts = append(parts, f.T("unit.handheld")+" "+strings.Trim(fmt.Sprint(u.Handhelds), "[]"))
	}
	f.Paragraph(r, words.Join(parts...), f.Minor())
	reach := ""
	if len(u.Handhelds) > 0 && u.ReachAt() == u.ISSI {
		reach = f.T("unit.reach", f.T("unit.vehicle_radio"))
	} else if len(u.Handhelds) > 0 {
		reach = f.T("unit.reach", f.T("unit.handheld"))
	}
	f.Paragraph(r, words.Join(f.Whereabouts(u.Position), reach), f.Minor())
	r.CutTop(6)
}

func (p *Panel) drawBooking(f *view.Frame, r *kit.Rect, u *dispatch.Unit) {
	keys := f.State.Rules.Keys()
	heading := f.Heading(r, f.T("unit.book"))
	pointed := f.Choice(r.Row(kit.FieldHeight, 6), kit.Choice{
		ID: statusID, Options: view.KeyOptions(keys), Chosen: slices.Index(keys, u.Status), Cursor: &p.status,
		Pick: func(i int) { p.finish(f, dispatch.Book(u.CallSign, keys[i])) },
	})
	if pointed >= 0 && pointed < len(keys) {
		f.Text(heading, f.StatusName(keys[pointed]), f.Minor().Right())
	}
	p.entry(f, r, &p.reason, "unit/reason", "unit.out", func(reason string) dispatch.Command { return dispatch.BookNotReady(u.CallSign, reason) })
}

func (p *Panel) drawSending(f *view.Frame, r *kit.Rect, u *dispatch.Unit) {
	heading := f.Heading(r, f.T("unit.send"))
	defer r.CutTop(4)
	switch {
	case f.State.Silenced(u.CallSign):
		f.Paragraph(r, f.Problem(dispatch.RadioSilence), f.Warning())
		return
	case u.ReachAt() == 0:
		f.Paragraph(r, f.Problem(dispatch.NoRadio), f.Quiet())
		return
	case !f.Send:
		f.Paragraph(r, f.Problem(dispatch.ListenOnly), f.Quiet())
		return
	}
	instructions := f.State.Rules.Instructions
	options := view.Options(instructions, func(in dispatch.Instruction) string { return in.Letter })
	for i, in := range instructions {
		if letters := []rune(strings.ToLower(in.Letter)); len(letters) == 1 {
			options[i].Rune = letters[0]
		}
	}
	pointed := f.Choice(f.Labelled(r, f.T("unit.instruct"), labelWidth), kit.Choice{
		ID: "unit/instruction", Options: options, Chosen: -1, Cursor: &p.instruction, Confirm: true,
		Pick: func(i int) { f.Do(dispatch.Instruct(u.CallSign, instructions[i].Letter)) },
	})
	if pointed >= 0 && pointed < len(instructions) {
		f.Text(heading, instructions[pointed].Text, f.Minor().Right())
	}
	f.Field(f.Labelled(r, f.T("unit.write"), labelWidth), &p.text, kit.Input{
		ID: "unit/text", Hint: f.T("unit.write_hint"), Limit: dispatch.MaxTextLength,
		Key: kit.OnEnter(func() {
			if _, ok := f.Do(dispatch.SendText(u.CallSign, p.text.Text)); ok {
				p.text.Set("")
			}
		}),
	})
}
