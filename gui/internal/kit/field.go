package kit

import (
	"strings"
	"unicode/utf8"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/widget"
)

// FieldHeight is the height of a text field, and of a button beside one.
const FieldHeight = 34

// A Field is one line of text to type in. A panel keeps it from picture to
// picture; the zero value is an empty field.
type Field struct {
	widget.Entry
	sheet   *Sheet
	input   Input
	look    fieldLook
	setting bool
}

type fieldLook struct {
	zoom float32
	ink  Color
}

// Input says how a field behaves in one picture.
type Input struct {
	ID, Hint string
	// Limit is the most characters that it takes; 0 is 200.
	Limit int
	// Accept, if not nil, says which letters it takes.
	Accept func(rune) bool
	// Changed is told of each change that the user makes.
	Changed func(text string)
	// Key sees keys before the field does, and reports whether it has used one.
	Key      func(Key) bool
	ReadOnly bool
}

// Digits accepts 0 to 9.
func Digits(r rune) bool { return r >= '0' && r <= '9' }

// Field draws a text field, and reports whether it has the keyboard.
func (p *Painter) Field(r Rect, f *Field, in Input) (focused bool) {
	if r.H+slack < FieldHeight {
		return false
	}
	r = r.Middle(FieldHeight)
	if in.ReadOnly {
		p.Fill(r, p.Card)
		p.Text(r.Inset(8, 0), f.Text, Style{})
		return false
	}
	if f.sheet == nil {
		f.sheet, f.OnChanged = p.sheet, f.changed
		f.Wrapping, f.Scroll = fyne.TextWrapOff, fyne.ScrollHorizontalOnly
		f.ExtendBaseWidget(f)
	}
	f.input = in
	hint := p.fit(in.Hint, Style{}, r.W-16)
	if look := (fieldLook{p.zoom, p.Ink}); look != f.look || hint != f.PlaceHolder {
		f.look, f.PlaceHolder = look, hint
		f.Refresh()
	}
	// The entry would draw these as two round shapes of its whole size.
	box, edge := p.pixels(r), int(max(snap(p.zoom), 1))
	p.fill(box, p.Rule, Corners{Radius * p.zoom, Radius * p.zoom})
	p.fill(box.Inset(edge), p.Input, Corners{Radius*p.zoom - 1, Radius*p.zoom - 1})
	p.placeOn(f, box)
	_, focused = p.Target(Target{ID: in.ID, Rect: r, Key: in.Key, field: f})
	if f.Text == "" {
		p.labels = append(p.labels, Label{in.Hint, r.Inset(8, 9), hint != in.Hint})
	}
	return focused
}

// Set replaces the text without telling Input.Changed.
func (f *Field) Set(text string) {
	if text == f.Text {
		return
	}
	f.CursorColumn = utf8.RuneCountInString(text)
	if f.sheet == nil {
		f.Text = text
		return
	}
	f.setting = true
	f.SetText(text)
	f.setting = false
}

// changed keeps pasted text within the field's rules.
func (f *Field) changed(text string) {
	if f.setting {
		return
	}
	kept := []rune(strings.Map(func(r rune) rune {
		if f.input.Accept != nil && !f.input.Accept(r) {
			return -1
		}
		return r
	}, text))
	f.Set(string(kept[:min(len(kept), f.limit())]))
	if f.input.Changed != nil {
		f.input.Changed(f.Text)
	}
}

func (f *Field) limit() int {
	if f.input.Limit == 0 {
		return 200
	}
	return f.input.Limit
}

// KeyDown implements [desktop.Keyable].
func (f *Field) KeyDown(e *fyne.KeyEvent) {
	f.sheet.KeyDown(e)
	f.Entry.KeyDown(e)
}

// TypedKey implements [fyne.Focusable].
func (f *Field) TypedKey(e *fyne.KeyEvent) {
	f.sheet.Press(f.sheet.keys.named(e.Name, modifiers()), func() { f.Entry.TypedKey(e) })
}

// TypedRune implements [fyne.Focusable].
func (f *Field) TypedRune(r rune) {
	f.sheet.Press(Key{Rune: r, Repeat: f.sheet.keys.repeat}, func() {
		full := utf8.RuneCountInString(f.Text) >= f.limit() && f.SelectedText() == ""
		if !full && (f.input.Accept == nil || f.input.Accept(r)) {
			f.Entry.TypedRune(r)
		}
	})
}

// TypedShortcut implements [fyne.Shortcutable].
func (f *Field) TypedShortcut(shortcut fyne.Shortcut) {
	f.sheet.shortcut(shortcut, func() { f.Entry.TypedShortcut(shortcut) })
}

// AcceptsTab implements [fyne.Tabbable].
func (*Field) AcceptsTab() bool { return true }

// FocusLost also forgets a held Shift, whose release goes to the next holder of
// the focus; the entry would go on selecting.
func (f *Field) FocusLost() {
	f.KeyUp(&fyne.KeyEvent{Name: desktop.KeyShiftLeft})
	f.Entry.FocusLost()
}

// MouseDown implements [desktop.Mouseable].
func (f *Field) MouseDown(e *desktop.MouseEvent) {
	if t := f.sheet.at(e.AbsolutePosition, func(t *Target) bool { return t.field != nil || clickable(t) }); t != nil && t.field == nil {
		f.sheet.MouseDown(&desktop.MouseEvent{PointEvent: fyne.PointEvent{Position: e.AbsolutePosition}, Button: e.Button})
		return // an overlay lies on the field
	}
	f.sheet.wanted, f.sheet.before = f.input.ID, ""
	f.sheet.Redraw()
	f.Entry.MouseDown(e)
}

// TappedSecondary shows no menu, which would take the keyboard from the alarm's key.
func (*Field) TappedSecondary(*fyne.PointEvent) {}
