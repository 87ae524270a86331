package kit

import (
	"cmp"

	"fyne.io/fyne/v2"
)

// A Button does one thing.
type Button struct {
	ID, Label string
	// Key names the key that does the same. Such a button is no stop for Tab.
	Key string
	// Do is nil for a button that cannot be used now.
	Do func()
	// InRow marks a button of a list's row, which is reached through the list.
	InRow bool
	// Fill and Style default to a calm grey button.
	Fill  Color
	Style Style
}

const buttonPadding = 12

func (b Button) keyStyle() Style { return Style{Size: max(Small, b.Style.size()-4)} }

// pressing returns the keys of a button, or nil if it does nothing.
func pressing(do func()) func(Key) bool {
	if do == nil {
		return nil
	}
	return func(k Key) bool {
		pressed := k.Enter() || k.Is(fyne.KeySpace)
		if pressed {
			do()
		}
		return pressed
	}
}

// ButtonWidth returns the width that a button needs.
func (p *Painter) ButtonWidth(b Button) float32 {
	width := p.Width(b.Label, b.Style) + 2*buttonPadding
	if b.Key != "" {
		width += p.Width(b.Key, b.keyStyle()) + 7
	}
	return width
}

// Button draws a button.
func (p *Painter) Button(r Rect, b Button) {
	if r.H < Regular {
		return
	}
	t := Target{ID: cmp.Or(b.ID, b.Label), Rect: r, Click: b.Do}
	if b.Key == "" && !b.InRow {
		t.Key = pressing(b.Do)
	}
	hovered, focused := p.Target(t)
	fill, ink := cmp.Or(b.Fill, p.Control), cmp.Or(b.Style.Color, p.Ink)
	if b.Do == nil {
		fill, ink = p.Card, p.Faint
	} else if hovered {
		fill = Mix(fill, ink, 0.1)
	}
	p.Fill(r, fill)
	if focused {
		p.FocusRing(r)
	}
	content := r.Inset(max((r.W-p.ButtonWidth(b))/2+buttonPadding, 4), 0)
	p.Trail(&content, b.Key, b.keyStyle().In(Mix(ink, fill, 0.3)), 7)
	p.Text(content, b.Label, b.Style.In(ink))
}

// LeadButton draws a button at the left of an area, and takes it off the area.
func (p *Painter) LeadButton(r *Rect, b Button) {
	p.Button(r.CutLeft(p.ButtonWidth(b)), b)
	r.CutLeft(6)
}

// TrailButtons draws buttons at the right of an area, and takes them off the area.
func (p *Painter) TrailButtons(r *Rect, buttons ...Button) {
	var width float32
	for _, b := range buttons {
		width += p.ButtonWidth(b) + 6
	}
	row := r.CutRight(width)
	row.CutLeft(6)
	for _, b := range buttons {
		p.LeadButton(&row, b)
	}
}

// Primary returns the button in the colour of the one that is expected next.
func (p *Painter) Primary(b Button) Button {
	b.Fill, b.Style = p.Accent, b.Style.In(White).Strong()
	return b
}

// Mix returns the colour that lies a fraction of the way from a to b.
func Mix(a, b Color, fraction float32) Color {
	mix := func(a, b uint8) uint8 { return uint8(float32(a) + (float32(b)-float32(a))*fraction) }
	return Color{R: mix(a.R, b.R), G: mix(a.G, b.G), B: mix(a.B, b.B), A: 0xFF}
}

// A Check is a box to tick, with its label.
type Check struct {
	ID, Label string
	On        bool
	// Toggle is nil for a box that cannot be changed.
	Toggle func()
	Style  Style
}

// Check draws a box to tick.
func (p *Painter) Check(r Rect, c Check) {
	box := r
	box.W = min(r.W, 32+p.Width(c.Label, c.Style))
	if _, focused := p.Target(Target{ID: c.ID, Rect: box, Click: c.Toggle, Key: pressing(c.Toggle)}); focused {
		p.FocusRing(box.Inset(-2, 0))
	}
	p.Tick(r.CutLeft(20), c.On, cmp.Or(c.Style.Color, p.Ink))
	r.CutLeft(9)
	p.Text(r, c.Label, c.Style)
}

// Tick draws an empty or a filled box, 20 wide.
func (p *Painter) Tick(r Rect, on bool, ink Color) {
	box := Rect{r.X, r.Y, 20, r.H}.Middle(20)
	p.Outline(box, ink, 1.5)
	if on {
		p.Shape(box.Inset(5, 5), ink, Corners{2, 2})
	}
}

// Copy puts a text on the clipboard.
func Copy(text string) { fyne.CurrentApp().Clipboard().SetContent(text) }

// Tabs draws the titles of pages, of which one is shown, and takes them off the
// left of the area.
func (p *Painter) Tabs(r *Rect, id string, titles []string, shown int, show func(i int)) {
	spare := r.W
	for _, title := range titles {
		spare -= p.Width(title, Style{Bold: true})
	}
	gap := min(20, spare/float32(max(len(titles)-1, 1)))
	for i, title := range titles {
		style := Style{Color: p.Muted}
		cell := r.CutLeft(p.Width(title, style.Strong()))
		r.CutLeft(gap)
		hovered, _ := p.Target(Target{ID: id + "/" + title, Rect: cell.Inset(-gap/2, 0), Click: func() { show(i) }})
		if i == shown {
			style = Style{Bold: true}
			p.Shape(Rect{cell.X, cell.Y + cell.H - 2, cell.W, 2}, p.Accent, Corners{})
		} else if hovered {
			style = Style{}
		}
		p.Text(cell, title, style)
	}
}
