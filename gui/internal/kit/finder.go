package kit

import "fyne.io/fyne/v2"

// A Finder is a field with a list of what fits its text. The zero value is empty.
type Finder struct {
	Field
	list List
	// moved says that the arrow keys have been used since the last letter.
	moved bool
}

// Finding describes a finder for one picture.
type Finding struct {
	Input
	Len int
	// RowHeight defaults to 30, and Rows, the most in view, to 6.
	RowHeight float32
	Rows      int
	Draw      func(i int, r Rect)
	Pick      func(i int)
	// Pass is what Enter does while no row is pointed at. It may be nil.
	Pass func()
	// Eager shows the list before anything is typed.
	Eager bool
	// Free keeps typing from pointing at the first row, for a field that takes any text.
	Free bool
	// None is shown in place of an empty list.
	None string
	// Span, if not empty, gives the list another place and width than the field's.
	Span Rect
	// Detail, if not nil, says more of the row that is pointed at, in so much room below the list.
	Detail       func(i int, r Rect)
	DetailHeight float32
	// Upward opens the list above the field.
	Upward bool
}

// Reset empties the field.
func (f *Finder) Reset() {
	f.Set("")
	f.Rewind()
}

// Rewind points at no row by the arrow keys.
func (f *Finder) Rewind() { f.list, f.moved = List{}, false }

// Pointed returns the row that Enter would pick. With nothing typed there is none
// until an arrow key is pressed, so that Enter never picks what nobody looked for.
func (f *Finder) Pointed(in Finding) (row int, ok bool) {
	return f.list.Cursor, (f.moved || f.Text != "" && !in.Free) && f.list.Cursor < in.Len
}

// Finder draws a finder, with its list on top of what lies below while it has the keyboard.
func (p *Painter) Finder(r Rect, f *Finder, in Finding) (focused bool) {
	input := in.Input
	input.Changed = func(text string) {
		if f.Rewind(); in.Changed != nil {
			in.Changed(text)
		}
	}
	input.Key = func(k Key) bool { return in.Key != nil && in.Key(k) || f.press(k, in) }
	focused = p.Field(r, &f.Field, input)
	if !focused || !f.moved && f.Text == "" && !in.Eager || in.Len == 0 && in.None == "" {
		return focused
	}
	if in.RowHeight == 0 {
		in.RowHeight = 30
	}
	if in.Rows == 0 {
		in.Rows = 6
	}
	if in.Span.W > 0 {
		r.X, r.W = in.Span.X, in.Span.W
	}
	area := Rect{r.X, r.Y + r.H + 3, r.W, in.RowHeight*float32(min(max(in.Len, 1), in.Rows)) + in.DetailHeight}
	if in.Upward || area.Y+area.H > p.sheet.Size().Height/p.zoom {
		area.Y = r.Y - 3 - area.H
	}
	p.Overlay(area, func() {
		if in.Len == 0 {
			p.Text(area.Inset(8, 0), in.None, Style{Color: p.Muted}.Centered())
		}
		detail := area.CutBottom(in.DetailHeight)
		about := f.list.Cursor
		defer func() {
			if in.Detail != nil && about < in.Len {
				p.Shape(detail.CutTop(1), p.Rule, Corners{})
				in.Detail(about, detail.Inset(8, 4))
			}
		}()
		p.List(area, &f.list, Rows{ID: in.ID + "/found", Len: in.Len, Height: in.RowHeight, Click: in.Pick, Draw: func(i int, row Rect, hovered bool) {
			if at, ok := f.Pointed(in); ok && at == i {
				p.Fill(row, Mix(p.Card, p.Accent, 0.4))
			} else if hovered {
				p.Fill(row, p.Hover)
			}
			if hovered {
				about = i
			}
			in.Draw(i, row.Inset(8, 0))
		}})
	})
	return true
}

func (f *Finder) press(k Key, in Finding) bool {
	row, pointed := f.Pointed(in)
	switch {
	case k.Enter() && pointed:
		in.Pick(row)
	case k.Enter():
		if in.Pass != nil {
			in.Pass()
		}
	case k.Is(fyne.KeyEscape) && f.moved:
		f.Rewind()
	case !pointed && k.Step(fyne.KeyUp, fyne.KeyDown) != 0:
		f.moved = true
	case f.list.Move(k):
		f.moved = true
	default:
		return false
	}
	return true
}
