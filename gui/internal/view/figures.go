package view

import (
	"cmp"
	"fmt"
	"math"
	"strings"

	"funktisch/dispatch"
	"funktisch/dispatch/words"
	"funktisch/gui/internal/kit"
)

// Gap is the space between two panels, and Pad that inside one.
const (
	Gap = 8
	Pad = 12
)

var statusColors = map[dispatch.Status]kit.Color{
	dispatch.FreeByRadio:   kit.RGB(0x318054),
	dispatch.FreeAtStation: kit.RGB(0x275C42),
	dispatch.EnRoute:       kit.RGB(0x8C6D1B),
	dispatch.OnScene:       kit.RGB(0xA35A28),
	dispatch.AtPatient:     kit.RGB(0xA35A28),
	dispatch.Transporting:  kit.RGB(0x6A54A6),
	dispatch.AtDestination: kit.RGB(0x37699F),
	dispatch.OnBreak:       kit.RGB(0x4A707A),
}

var requestBlue = kit.RGB(0x8FBFFF)

// StatusColor returns the colour of a status.
func StatusColor(status dispatch.Status) kit.Color {
	return cmp.Or(statusColors[status], kit.RGB(0x4B525E))
}

// KeyOptions offers status keys, each on its own digit.
func KeyOptions(keys []dispatch.Status) []kit.Option {
	var options []kit.Option
	for _, key := range keys {
		o := kit.Option{Label: string(key), Rune: rune(key[0]), Fill: StatusColor(key)}
		if key == dispatch.AtPatient {
			o.Rune = '*' // as on a Motorola's keypad
		}
		options = append(options, o)
	}
	return options
}

// Panel draws a panel and returns its inside.
func (f *Frame) Panel(r kit.Rect) kit.Rect {
	f.Fill(r, f.Palette.Panel)
	return r.Inset(Pad, 10)
}

// Minor is the style of text of the second rank.
func (f *Frame) Minor() kit.Style { return kit.Style{Size: kit.Small, Color: f.Muted} }

// Quiet is the style of text that is there in place of something.
func (f *Frame) Quiet() kit.Style { return kit.Style{Color: f.Muted} }

// Warning is the style of text that needs attention.
func (f *Frame) Warning() kit.Style { return kit.Style{Color: f.Caution, Bold: true} }

// Caption sets a heading at the left of an area, and takes it off the area.
func (f *Frame) Caption(r *kit.Rect, text string) {
	f.Lead(r, strings.ToUpper(text), f.Minor().Strong(), Pad)
}

// Heading sets a heading on a line of its own, and returns the rest of that line.
func (f *Frame) Heading(r *kit.Rect, text string) kit.Rect {
	line := r.Row(24, 4)
	f.Caption(&line, text)
	return line
}

// Labelled takes a row off an area, sets a label at its left and returns the rest.
func (f *Frame) Labelled(r *kit.Rect, label string, width float32) kit.Rect {
	row := r.Row(kit.FieldHeight, 6)
	f.Text(row.CutLeft(width), label, f.Quiet())
	return row
}

// Options makes the options of a choice, each on the digit of its place.
func Options[T any](values []T, label func(T) string) []kit.Option {
	options := make([]kit.Option, len(values))
	for i, value := range values {
		if options[i].Label = label(value); i < 9 {
			options[i].Rune = '1' + rune(i)
		}
	}
	return options
}

// Numbered is Options with the digit shown.
func Numbered[T any](values []T, label func(T) string) []kit.Option {
	options := Options(values, label)
	for i := range options {
		options[i].Label = fmt.Sprint(i+1, " ", options[i].Label)
	}
	return options
}

// Names lists call signs.
func Names(units []dispatch.CallSign) string {
	var names []string
	for _, name := range units {
		names = append(names, string(name))
	}
	return strings.Join(names, ", ")
}

// Counted adds a count to a heading, unless it is zero.
func Counted(text string, n int) string {
	if n == 0 {
		return text
	}
	return fmt.Sprintf("%s · %d", text, n)
}

// MoreRows words how many of n rows are out of view.
func (f *Frame) MoreRows(n int) func(from, to int) (string, bool) {
	return func(from, to int) (string, bool) { return f.N("list.more", n-(to-from)), false }
}

// RowGround shades a row of a table.
func (f *Frame) RowGround(r kit.Rect, selected, hovered, cursor bool) {
	if selected {
		f.Fill(r, f.Selected)
	} else if hovered {
		f.Fill(r, f.Card)
	}
	if cursor {
		f.Outline(r, f.Ink, 2)
	}
}

// StatusBlock draws a status as the left end of a card.
func (f *Frame) StatusBlock(r kit.Rect, status dispatch.Status, size float32) {
	f.Shape(r, StatusColor(status), kit.Corners{Left: kit.Radius})
	f.Text(r, string(cmp.Or(status, "–")), kit.Style{Size: size, Color: kit.White, Bold: true}.Centered())
}

// RequestBadge draws the 5 or the 0 of a request.
func (f *Frame) RequestBadge(r kit.Rect, request dispatch.Request, size float32) {
	fill := requestBlue
	if request.Urgent {
		fill = kit.Amber
	}
	f.Shape(r, fill, kit.Corners{Left: 3, Right: 3})
	f.Text(r, string(request.Key()), kit.Style{Size: size, Color: kit.Black, Bold: true}.Centered())
}

// Tag draws a word on a colour at the right of an area, and takes it off the area.
func (f *Frame) Tag(r *kit.Rect, text string, fill, ink kit.Color) {
	style := kit.Style{Size: 12, Color: ink, Bold: true}
	tag := r.CutRight(f.Width(text, style) + 10).Middle(17)
	r.CutRight(4)
	f.Shape(tag, fill, kit.Corners{Left: 3, Right: 3})
	f.Text(tag, text, style.Centered())
}

const chipBlock = 26

func (f *Frame) chipLabel(name dispatch.CallSign) string {
	if f.State.Silenced(name) {
		return words.Join(string(name), f.T("unit.silence"))
	}
	return string(name)
}

// ChipWidth returns the width that a unit's chip needs.
func (f *Frame) ChipWidth(name dispatch.CallSign) float32 {
	return chipBlock + f.Width(f.chipLabel(name), kit.Style{Size: kit.Small}) + 13
}

// Chip draws a unit in small, with its status, at the left of an area, and
// takes it off the area.
func (f *Frame) Chip(r *kit.Rect, name dispatch.CallSign) {
	chip := r.CutLeft(f.ChipWidth(name)).Middle(22)
	r.CutLeft(5)
	fill, style := f.Card, kit.Style{Size: kit.Small}
	if f.State.AlarmOf(name) != nil {
		fill, style = kit.Red, style.In(kit.White)
	}
	var status dispatch.Status
	if u := f.State.Unit(name); u != nil {
		status = u.Status
	}
	f.Fill(chip, fill)
	f.StatusBlock(chip.CutLeft(chipBlock), status, kit.Small)
	f.Text(chip.Inset(6, 0), f.chipLabel(name), style)
}

// Whereabouts words a unit's position and its age, or is empty.
func (f *Frame) Whereabouts(p dispatch.Position) string {
	if p.At.IsZero() {
		return ""
	}
	northSouth, eastWest := "N", f.T("unit.east")
	if p.Lat < 0 {
		northSouth = "S"
	}
	if p.Lon < 0 {
		eastWest = "W"
	}
	place := fmt.Sprintf("%.4f %s %.4f %s", math.Abs(p.Lat), northSouth, math.Abs(p.Lon), eastWest)
	return words.Join(place, f.T("unit.ago", words.Age(f.Now.Sub(p.At))))
}

// Standing words a unit's status and how long it has had it.
func (f *Frame) Standing(u *dispatch.Unit) string {
	if u.Status == "" {
		return f.StatusName("")
	}
	name := f.StatusName(u.Status)
	if u.NotReady {
		name = f.T("unit.not_ready")
	}
	return f.T("unit.standing", u.Status, name, words.Span(f.Now.Sub(u.Since)))
}

// Progress words how far a message has come, in a style to match.
func (f *Frame) Progress(m *dispatch.Message) (string, kit.Style) {
	text := f.T("progress." + string(m.Progress))
	switch m.Progress {
	case dispatch.Failed, dispatch.Uncertain:
		if m.Routine() {
			return text + ": " + f.T("setback."+string(m.Setback)), f.Minor()
		}
		return text + ": " + f.T("setback."+string(m.Setback)), f.Minor().In(f.Caution).Strong()
	case dispatch.Delivered:
		return text, f.Minor().In(f.Good)
	default:
		return text, f.Minor()
	}
}
