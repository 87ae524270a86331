package kit

import (
	"cmp"
	"slices"

	"fyne.io/fyne/v2"
)

// An Option is one segment of a [Choice].
type Option struct {
	Label string
	// Rune picks the option from the keyboard.
	Rune rune
	// Fill is its colour when chosen; the default is the accent.
	Fill Color
}

// A Choice is a row or a grid of options, with one stop for Tab. A typed rune or
// a click picks one; so do the arrow keys, unless there is a Cursor.
type Choice struct {
	ID      string
	Options []Option
	// Chosen is the index of the option in force, or -1.
	Chosen int
	// Pick is nil for a choice that is only shown.
	Pick func(i int)
	// Cursor, if not nil, is moved by the arrow keys, and Enter picks it. It is
	// for choices that cannot be taken back by picking again.
	// At -1 it points at nothing.
	Cursor *int
	// Confirm makes a typed rune only move the cursor, so that no stray letter picks.
	Confirm bool
	// Size is that of the labels.
	Size float32
	// Columns defaults to one row.
	Columns int
	// Key sees the keys that the choice has no use for.
	Key func(Key) bool
}

// Choice draws a choice, and returns the option under the pointer or the
// cursor, or else the chosen one.
func (p *Painter) Choice(r Rect, c Choice) (pointedAt int) {
	const gap = 4
	if len(c.Options) == 0 || r.H < Regular {
		return -1
	}
	focused := false
	if c.Pick != nil {
		_, focused = p.Target(Target{ID: c.ID, Rect: r, Key: c.press})
	}
	pointedAt = c.Chosen
	if focused && c.Cursor != nil && *c.Cursor >= 0 {
		pointedAt = *c.Cursor
	} else if focused {
		defer p.FocusRing(r)
	}
	columns := cmp.Or(c.Columns, len(c.Options))
	rows := (len(c.Options) + columns - 1) / columns
	height := (r.H - gap*float32(rows-1)) / float32(rows)
	for i, o := range c.Options {
		cell := Rect{r.X, r.Y + float32(i/columns)*(height+gap), r.W, height}.Column(i%columns, columns, gap)
		fill, style := p.Control, Style{Size: c.Size}.Centered()
		if c.Pick == nil {
			fill, style = p.Card, style.In(p.Faint)
		} else if hovered, _ := p.Target(Target{ID: c.ID + "/" + o.Label, Rect: cell, Click: func() { c.Pick(i) }}); hovered {
			fill, pointedAt = p.Hover, i
		}
		if i == c.Chosen {
			fill, style = cmp.Or(o.Fill, p.Accent), style.In(White).Strong()
		}
		p.Fill(cell, fill)
		p.Text(cell.Inset(3, 0), o.Label, style)
		if focused && c.Cursor != nil && i == *c.Cursor {
			p.Outline(cell, p.Ink, 2)
		}
	}
	return pointedAt
}

func (c Choice) press(k Key) bool {
	step := k.Step(fyne.KeyLeft, fyne.KeyRight)
	if c.Columns > 0 {
		step += c.Columns * k.Step(fyne.KeyUp, fyne.KeyDown)
	}
	within := func(i int) int { return min(max(i, 0), len(c.Options)-1) }
	switch typed := slices.IndexFunc(c.Options, func(o Option) bool { return o.Rune == k.Rune }); {
	case k.Rune != 0 && typed >= 0:
		if c.Confirm {
			*c.Cursor = typed
		} else if !k.Repeat {
			c.Pick(typed)
		}
	case step != 0 && c.Cursor != nil && *c.Cursor < 0:
		*c.Cursor = 0
	case step != 0 && c.Cursor != nil:
		*c.Cursor = within(*c.Cursor + step)
	case step != 0:
		if i := within(c.Chosen + step); i != c.Chosen {
			c.Pick(i)
		}
	case k.Enter() && c.Cursor != nil && *c.Cursor >= 0:
		c.Pick(within(*c.Cursor))
	default:
		return c.Key != nil && c.Key(k)
	}
	return true
}
