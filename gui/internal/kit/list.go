package kit

import (
	"strconv"

	"fyne.io/fyne/v2"
)

// A List remembers how far a list is scrolled and which row has the cursor. The
// zero value stands at the top.
type List struct {
	Cursor int
	top    int
	shown  int
	length int
	// chase keeps the cursor in view in the next picture.
	chase bool
}

// Move acts on the keys that move the cursor, and reports whether k is one.
func (l *List) Move(k Key) bool {
	step := k.Step(fyne.KeyUp, fyne.KeyDown) + max(l.shown-1, 1)*k.Step(fyne.KeyPageUp, fyne.KeyPageDown)
	if step != 0 {
		l.Show(min(max(l.Cursor+step, 0), max(l.length-1, 0)))
	}
	return step != 0
}

// Scroll acts on the same keys for a list with no cursor.
func (l *List) Scroll(k Key) bool {
	step := k.Step(fyne.KeyUp, fyne.KeyDown) + max(l.shown-1, 1)*k.Step(fyne.KeyPageUp, fyne.KeyPageDown)
	l.top += step
	return step != 0
}

// Show puts the cursor on a row, and brings it into view.
func (l *List) Show(row int) { l.Cursor, l.chase = row, true }

// Rows describes the content of a list for one picture.
type Rows struct {
	ID          string
	Len         int
	Height, Gap float32
	Draw        func(i int, r Rect, hovered bool)
	// Click may be nil.
	Click func(i int)
	// Key, if not nil, makes the list a stop for Tab.
	Key func(Key) bool
	// More, if not nil, words how many rows are out of view, given those in
	// view. It gets a line of its own.
	More func(from, to int) (text string, urgent bool)
}

// List draws the rows that are in view, and reports whether it has the keyboard.
func (p *Painter) List(r Rect, l *List, rows Rows) (focused bool) {
	pitch := rows.Height + rows.Gap
	_, focused = p.Target(Target{ID: rows.ID, Rect: r, Key: rows.Key, Scroll: func(n int) {
		l.top += n * max(l.shown/4, 1)
	}})
	fits := func() int { return int((r.H + rows.Gap + slack) / pitch) }
	var footer Rect
	if rows.Len > fits() && rows.More != nil {
		footer = r.CutBottom(22)
	}
	l.shown, l.length = min(fits(), rows.Len), rows.Len
	l.Cursor = min(max(l.Cursor, 0), max(rows.Len-1, 0))
	if l.chase {
		l.top, l.chase = max(min(l.top, l.Cursor), l.Cursor-l.shown+1), false
	}
	l.top = max(min(l.top, rows.Len-l.shown), 0)

	if l.shown < rows.Len && l.shown > 0 {
		track := Rect{r.X + r.W + 4, r.Y, 3, r.H}
		size := max(track.H*float32(l.shown)/float32(rows.Len), 16)
		offset := (track.H - size) * float32(l.top) / float32(rows.Len-l.shown)
		p.Shape(Rect{track.X, track.Y + offset, track.W, size}, p.Faint, Corners{})
	}
	for i := l.top; i < l.top+l.shown; i++ {
		row, hovered := r.Row(rows.Height, rows.Gap), false
		if rows.Click != nil {
			hovered, _ = p.Target(Target{ID: rows.ID + "/" + strconv.Itoa(i), Rect: row, Click: func() { rows.Click(i) }})
		}
		rows.Draw(i, row, hovered)
	}
	if footer.H > 0 {
		style := Style{Size: Small, Color: p.Muted}
		text, urgent := rows.More(l.top, l.top+l.shown)
		if urgent {
			style = style.In(p.Caution).Strong()
		}
		p.Text(footer, text, style.Right())
	}
	return focused
}
