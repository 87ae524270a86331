package kit

import (
	"sort"
	"strings"
	"unicode"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
)

// A Style says how text is set. The zero value is regular text, left-aligned,
// in the theme's ink.
type Style struct {
	Size  float32
	Color Color
	Bold  bool
	Align fyne.TextAlign
}

// In returns the style in another colour.
func (s Style) In(c Color) Style { s.Color = c; return s }

// Strong returns the style in bold.
func (s Style) Strong() Style { s.Bold = true; return s }

// Centered returns the style set in the middle.
func (s Style) Centered() Style { s.Align = fyne.TextAlignCenter; return s }

// Right returns the style set against the right edge.
func (s Style) Right() Style { s.Align = fyne.TextAlignTrailing; return s }

func (s Style) size() float32 {
	if s.Size == 0 {
		return Regular
	}
	return s.Size
}

// font returns nil for the theme's. Bold is a font and no style, since Fyne would
// load 9 MB of emoji and system fonts once more for each style.
func (s Style) font() fyne.Resource {
	if s.Bold {
		return theme.DefaultTextBoldFont()
	}
	return nil
}

// LineHeight returns the distance between two lines in the style.
func (s Style) LineHeight() float32 { return snap(s.size() * 1.42) }

// textPixels rounds a text size to half pixels, of which few are ever cached.
func textPixels(size, zoom float32) float32 { return snap(2*size*zoom) / 2 }

// A Label is a text as it stands in the picture.
type Label struct {
	Text string
	Rect Rect
	// Cut says that the text did not fit, and ends in an ellipsis.
	Cut bool
}

// fitting is the key under which measures are remembered.
type fitting struct {
	text   string
	pixels float32
	bold   bool
	width  float32
}

// maxRemembered bounds the remembered measures; at the bound they start afresh.
const maxRemembered = 4000

// Width returns the width of a text.
func (p *Painter) Width(text string, s Style) float32 {
	key := fitting{text: text, pixels: textPixels(s.size(), p.zoom), bold: s.Bold}
	width, ok := p.widths[key]
	if !ok {
		if p.widths == nil || len(p.widths) > maxRemembered {
			p.widths = map[fitting]float32{}
		}
		size, _ := fyne.CurrentApp().Driver().RenderedTextSize(text, key.pixels, fyne.TextStyle{}, s.font())
		width = size.Width
		p.widths[key] = width
	}
	return width / p.zoom
}

// oneLine makes any text safe to set: on one line, and no longer than a screen.
func oneLine(text string) string {
	const longest = 600
	if len(text) > longest {
		text = strings.ToValidUTF8(text[:longest], "") + "…"
	}
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, text)
}

// slack forgives the rounding between a measured width and an area cut to it.
const slack = 0.5

func (p *Painter) fit(text string, s Style, width float32) string {
	if p.Width(text, s) <= width+slack {
		return text
	}
	key := fitting{text, textPixels(s.size(), p.zoom), s.Bold, width * p.zoom}
	if short, ok := p.fitted[key]; ok {
		return short
	}
	runes := []rune(text)
	cut := func(n int) string { return strings.TrimRight(string(runes[:n]), " ,·") + "…" }
	short := ""
	if n := sort.Search(len(runes), func(n int) bool { return p.Width(cut(n), s) > width }); n > 1 {
		short = cut(n - 1)
	}
	if p.fitted == nil || len(p.fitted) > maxRemembered {
		p.fitted = map[fitting]string{}
	}
	p.fitted[key] = short
	return short
}

// Text sets one line in the middle of an area's height, cut short if it does
// not fit, and returns its width.
func (p *Painter) Text(r Rect, text string, s Style) float32 {
	if text == "" || r.H < s.size() {
		return 0
	}
	text = oneLine(text)
	shown := p.fit(text, s, r.W)
	width := p.Width(shown, s)
	switch s.Align {
	case fyne.TextAlignCenter:
		r.X += (r.W - width) / 2
	case fyne.TextAlignTrailing:
		r.X += r.W - width
	}
	r.W = width
	p.labels = append(p.labels, Label{text, r.Middle(s.size()), shown != text})
	if s.Color == (Color{}) {
		s.Color = p.Ink
	}
	t := p.texts.next()
	if t.Color != s.Color {
		t.Color, p.changed = s.Color, true
	}
	set(p, &t.Text, shown)
	set(p, &t.TextSize, textPixels(s.size(), p.zoom))
	set(p, &t.FontSource, s.font())
	size := t.MinSize()
	p.place(t, fyne.NewPos(snap(r.X*p.zoom), snap((r.Y+r.H/2)*p.zoom-size.Height/2)), size)
	return width
}

// Lead sets a text at the left of an area, and takes it and a gap off the area.
func (p *Painter) Lead(r *Rect, text string, s Style, gap float32) {
	if text != "" {
		r.CutLeft(p.Text(*r, text, s) + gap)
	}
}

// Trail sets a text at the right of an area, and takes it and a gap off the area.
func (p *Painter) Trail(r *Rect, text string, s Style, gap float32) {
	if text != "" {
		r.CutRight(p.Text(*r, text, s.Right()) + gap)
	}
}

// Wrap breaks a text into lines of a width, also inside a word that is too long.
func (p *Painter) Wrap(text string, s Style, width float32) []string {
	var lines []string
	for paragraph := range strings.SplitSeq(text, "\n") {
		line := ""
		for word := range strings.FieldsSeq(paragraph) {
			if line != "" && p.Width(line+" "+word, s) <= width {
				line += " " + word
				continue
			}
			if line != "" {
				lines = append(lines, line)
			}
			for line = word; p.Width(line, s) > width; {
				runes := []rune(line)
				n := max(1, sort.Search(min(len(runes), 300), func(n int) bool { return p.Width(string(runes[:n+1]), s) > width }))
				lines, line = append(lines, string(runes[:n])), string(runes[n:])
			}
		}
		if line != "" {
			lines = append(lines, line)
		}
	}
	return lines
}

// Paragraph sets a text in as many lines as the area has room for, and takes
// those lines off its top.
func (p *Painter) Paragraph(r *Rect, text string, s Style) {
	lines := p.Wrap(text, s, r.W)
	for i, line := range lines {
		if r.H+slack < s.LineHeight() {
			return
		}
		if r.H+slack < 2*s.LineHeight() {
			line = strings.Join(lines[i:], " ")
		}
		p.Text(r.CutTop(s.LineHeight()), line, s)
	}
}
