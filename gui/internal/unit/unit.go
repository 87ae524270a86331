// Package unit is the panel of one unit: all that is known of it, booking its
// status by hand, and sending to it.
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
	name dispatch.CallSign

	status, instruction int
	text, newName       kit.Field
	// drafts keeps what was typed for other units.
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
	p.name, p.instruction = name, -1
	p.status = slices.Index(f.State.Rules.Keys(), u.Status)
	p.text.Set(p.drafts[name])
	delete(p.drafts, name)
	p.newName.Set("")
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

// Draw draws the unit that is shown.
func (p *Panel) Draw(f *view.Frame, r kit.Rect) {
	u := f.State.Unit(p.name)
	r = f.Panel(r)
	p.drawTitle(f, r.Row(kit.FieldHeight, 2), u)
	f.Text(r.Row(22, 6), describe(f, u), f.Minor())

	if u.Unknown && u.ISSI != 0 {
		p.drawNaming(f, f.Labelled(&r, f.T("unit.call_sign"), labelWidth), u)
	}
	p.drawBooking(f, f.Labelled(&r, f.T("unit.book"), labelWidth), u)
	switch {
	case f.ReadOnly():
	case f.State.Silenced(u.CallSign):
		f.Text(r.Row(kit.FieldHeight, 6), f.Problem(dispatch.RadioSilence), f.Warning())
	case !f.Send:
		f.Text(r.Row(kit.FieldHeight, 6), f.Problem(dispatch.ListenOnly), f.Quiet())
	default:
		p.drawInstructions(f, f.Labelled(&r, f.T("unit.instruct"), labelWidth), u)
		p.drawText(f, f.Labelled(&r, f.T("unit.write"), labelWidth), u)
	}
	p.messages.DrawOf(f, r, u.CallSign)
}

func (p *Panel) drawTitle(f *view.Frame, r kit.Rect, u *dispatch.Unit) {
	var buttons []kit.Button
	if u.Incident != "" {
		buttons = append(buttons, kit.Button{Label: f.T("unit.to_incident", u.Incident), Do: func() {
			p.Hide()
			f.ShowIncident(u.Incident)
		}})
	}
	f.TrailButtons(&r, append(buttons, kit.Button{Label: f.T("back"), Key: "Esc", Do: func() { p.leave(f) }})...)
	f.Lead(&r, string(u.CallSign), kit.Style{Size: kit.Large, Bold: true}, view.Pad)
	standing := f.Standing(u)
	if u.ByHand {
		standing = words.Join(standing, f.T("event.by_hand"))
	}
	if f.State.Stale(u) {
		f.Text(r, words.Join(f.T("unit.stale"), standing), f.Quiet().In(f.Caution))
	} else {
		f.Text(r, standing, f.Quiet())
	}
}

func describe(f *view.Frame, u *dispatch.Unit) string {
	parts := []string{f.Whereabouts(u.Position), u.Type, u.Station}
	if u.ISSI != 0 {
		parts = append(parts, fmt.Sprint("ISSI ", u.ISSI))
	}
	if len(u.Handhelds) > 0 {
		parts = append(parts, f.T("unit.handheld")+" "+strings.Trim(fmt.Sprint(u.Handhelds), "[]"))
	}
	return words.Join(parts...)
}

func (p *Panel) drawNaming(f *view.Frame, r kit.Rect, u *dispatch.Unit) {
	name := f.Unless(false, func() {
		if _, ok := f.Do(dispatch.NameRadio(u.ISSI, p.newName.Text)); ok {
			p.leave(f)
		}
	})
	f.TrailButtons(&r, f.Primary(kit.Button{Label: f.T("unit.name"), Key: "Enter", Do: name}))
	f.Field(r, &p.newName, kit.Input{ID: nameID, Hint: f.T("unit.name_hint"), Limit: 60, Key: kit.OnEnter(name), ReadOnly: f.ReadOnly()})
}

// hintWidth is the room beside a row of keys for the name of the one pointed at.
const hintWidth = 240

func (p *Panel) drawBooking(f *view.Frame, r kit.Rect, u *dispatch.Unit) {
	keys := f.State.Rules.Keys()
	hint := r.CutRight(hintWidth).Inset(10, 0)
	pointed := f.Choice(r, kit.Choice{
		ID: statusID, Options: view.KeyOptions(keys), Chosen: slices.Index(keys, u.Status), Cursor: &p.status,
		Pick: f.Picking(false, func(i int) {
			if _, ok := f.Do(dispatch.Book(u.CallSign, keys[i])); ok {
				p.leave(f)
			}
		}),
	})
	if pointed >= 0 && pointed < len(keys) {
		f.Text(hint, f.StatusName(keys[pointed]), f.Minor())
	}
}

func (p *Panel) drawInstructions(f *view.Frame, r kit.Rect, u *dispatch.Unit) {
	instructions := f.State.Rules.Instructions
	if len(instructions) == 0 {
		return
	}
	var options []kit.Option
	for _, in := range instructions {
		o := kit.Option{Label: in.Letter}
		if letters := []rune(strings.ToLower(in.Letter)); len(letters) == 1 {
			o.Rune = letters[0]
		}
		options = append(options, o)
	}
	hint := r.CutRight(hintWidth).Inset(10, 0)
	pointed := f.Choice(r, kit.Choice{
		ID: "unit/instruction", Options: options, Chosen: -1, Cursor: &p.instruction, Confirm: true,
		Pick: func(i int) { f.Do(dispatch.Instruct(u.CallSign, instructions[i].Letter)) },
	})
	if pointed >= 0 && pointed < len(instructions) {
		f.Text(hint, instructions[pointed].Text, f.Minor())
	}
}

func (p *Panel) drawText(f *view.Frame, r kit.Rect, u *dispatch.Unit) {
	send := func() {
		if _, ok := f.Do(dispatch.SendText(u.CallSign, p.text.Text)); ok {
			p.text.Set("")
		}
	}
	f.TrailButtons(&r, kit.Button{Label: f.T("unit.send"), Key: "Enter", Do: send})
	f.Field(r, &p.text, kit.Input{ID: "unit/text", Hint: f.T("unit.write_hint"), Limit: dispatch.MaxTextLength, Key: kit.OnEnter(send)})
}
