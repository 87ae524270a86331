package paper

import (
	"strings"
	"sync"
	"unicode"

	"golang.org/x/image/font/gofont/goregular"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/text/unicode/norm"
)

const family = "go"

// Shades of grey.
const (
	black = 20
	muted = 90
	grey  = 175
	pale  = 234
)

// A style is a size in points, a weight and a shade.
type style struct {
	size  float64
	bold  bool
	shade int
}

var (
	titleStyle    = style{18, true, black}
	subtitleStyle = style{10, false, muted}
	headingStyle  = style{12, true, black}
	textStyle     = style{9.5, false, black}
	strongStyle   = style{9.5, true, black}
	cellStyle     = style{8.5, false, black}
	noteStyle     = style{7.5, false, muted}
)

const millimetresPerPoint = 25.4 / 72

func (s style) leading() float64 { return s.size * millimetresPerPoint * 1.3 }

func (d *Document) use(s style) {
	weight := ""
	if s.bold {
		weight = "B"
	}
	d.pdf.SetFont(family, weight, s.size)
}

// measure returns the width of a printable line.
func (d *Document) measure(s style, line string) float64 {
	if d.measuring != s {
		d.use(s)
		d.measuring = s
	}
	return d.pdf.GetStringWidth(line)
}

// put sets a printable line with its top left corner at x and y.
func (d *Document) put(s style, line string, x, y float64) {
	if line == "" {
		return
	}
	d.use(s)
	d.measuring = s
	// A PDF paints its letters in the colour of its fills.
	d.pdf.SetFillColor(s.shade, s.shade, s.shade)
	d.pdf.SetTextColor(s.shade, s.shade, s.shade)
	d.pdf.Text(x, y+s.leading()*0.76, line)
}

func (d *Document) putRight(s style, line string, right, y float64) {
	d.put(s, line, right-d.measure(s, line), y)
}

// wrap breaks a text into at least one printable line: at spaces, and within a
// word that is longer than a line.
func (d *Document) wrap(s style, text string, width float64) (lines []string) {
	for paragraph := range strings.SplitSeq(printable(text), "\n") {
		start, space, used := 0, -1, 0.0
		for i, r := range paragraph {
			advance := d.measure(s, string(r))
			if r == ' ' {
				space = i
			}
			for r != ' ' && used+advance > width+0.01 && i > start {
				end, next := i, i
				if space > start {
					end, next = space, space+1
				}
				lines = append(lines, strings.TrimRight(paragraph[start:end], " "))
				start, used = next, d.measure(s, paragraph[next:i])
			}
			used += advance
		}
		lines = append(lines, paragraph[start:])
	}
	return lines
}

// shorten returns a printable line of at most a width, with an ellipsis if it is cut.
func (d *Document) shorten(s style, text string, width float64) string {
	line := []rune(strings.ReplaceAll(printable(text), "\n", " "))
	for len(line) > 1 && d.measure(s, string(line)) > width {
		line = append(line[:len(line)-2], '…')
	}
	return string(line)
}

// font panics on a fault in the embedded font, which any test would show.
var font = sync.OnceValue(func() *sfnt.Font {
	f, err := sfnt.Parse(goregular.TTF)
	if err != nil {
		panic(err)
	}
	return f
})

func hasGlyph(r rune) bool {
	glyph, err := font().GlyphIndex(nil, r)
	return err == nil && glyph != 0
}

// printable returns the text in the letters that the font has: Latin, Greek and
// Cyrillic. Another accented letter loses accents until it is one of them, and
// anything else shows as a replacement mark rather than as nothing.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case r == '\n' || ' ' <= r && r <= '~':
			return r
		case r == '\r' || unicode.In(r, unicode.Mn, unicode.Cf):
			return -1
		case r != '\u00a0' && unicode.IsSpace(r) || unicode.IsControl(r):
			return ' '
		case hasGlyph(r):
			return r
		}
		parts := []rune(norm.NFKD.String(string(r)))
		for n := len(parts); n > 0; n-- {
			if simpler := []rune(norm.NFC.String(string(parts[:n]))); len(simpler) == 1 && hasGlyph(simpler[0]) {
				return simpler[0]
			}
		}
		return unicode.ReplacementChar
	}, norm.NFC.String(text))
}
