package reports

import (
	"slices"
	"strings"
	"unicode/utf8"

	"funktisch/dispatch/report/present"
	"funktisch/gui/internal/kit"
	"funktisch/gui/internal/view"
)

const (
	gap        = 10
	rowHeight  = 26
	tileHeight = 92
	tablesID   = "reports/tables"
)

// A topic draws one section of a report.
type topic struct {
	// lines are the tables of that section of that document.
	document *present.Document
	section  int
	lines    []line
	list     kit.List
}

// A line is a table's title, its columns' titles or one of its rows.
type line struct {
	title  string
	cells  []string
	head   bool
	layout *layout
}

// A layout holds the longest text of each column, which says how wide it must be.
type layout struct {
	titles, longest []string
	numeric         []bool
}

func tableLines(d *present.Document, s present.Section) (lines []line) {
	for i, t := range s.Shown() {
		l := &layout{titles: t.Columns, longest: slices.Clone(t.Columns)}
		for column := range t.Columns {
			l.numeric = append(l.numeric, t.Numeric(column))
		}
		if i > 0 {
			lines = append(lines, line{})
		}
		if t.Title != "" {
			lines = append(lines, line{title: t.Title})
		}
		lines = append(lines, line{cells: t.Columns, head: true, layout: l})
		for _, row := range t.Rows {
			cells := d.Texts(row)
			lines = append(lines, line{cells: cells, layout: l})
			for column, text := range cells {
				if utf8.RuneCountInString(text) > utf8.RuneCountInString(l.longest[column]) {
					l.longest[column] = text
				}
			}
		}
	}
	return lines
}

func (t *topic) draw(f *view.Frame, r kit.Rect, d *present.Document, section int) {
	s := d.Sections[section]
	if t.document != d || t.section != section {
		*t = topic{document: d, section: section, lines: tableLines(d, s)}
	}
	title := r.Row(28, 6)
	f.Lead(&title, s.Title, kit.Style{Size: 18, Bold: true}, 16)
	f.Text(title, d.Period, f.Minor().Right())

	notes := strings.Join(s.Notes, " ")
	footer := r.CutBottom(float32(len(f.Wrap(notes, f.Minor(), r.W))) * f.Minor().LineHeight())
	r.CutBottom(gap)
	f.Paragraph(&footer, notes, f.Minor())

	if len(s.Figures) > 0 {
		drawFigures(f, r.Row(tileHeight, gap), d, s.Figures)
	}
	if len(s.Charts) > 0 {
		// The charts take what the tables leave, within bounds.
		height := r.H
		if len(t.lines) > 0 {
			height = min(max(r.H-float32(len(t.lines))*rowHeight-gap, r.H*0.34), 340)
		}
		drawCharts(f, r.Row(height, gap), s.Charts)
	}
	if len(t.lines) > 0 {
		t.drawTables(f, r)
	}
}

func drawFigures(f *view.Frame, r kit.Rect, d *present.Document, figures []present.Figure) {
	for i, figure := range figures {
		tile := r.Column(i, max(len(figures), 3), gap)
		f.Fill(tile, f.Card)
		tile = tile.Inset(10, 7)
		f.Text(tile.CutTop(20), figure.Label, f.Minor())
		f.Text(tile.CutBottom(20), figure.Basis, f.Minor())
		f.Text(tile, d.Text(figure.Value), kit.Style{Size: 28, Bold: true})
	}
}

func (t *topic) drawTables(f *view.Frame, r kit.Rect) {
	r.CutRight(8)
	focused := f.List(r, &t.list, kit.Rows{
		ID: tablesID, Len: len(t.lines), Height: rowHeight, Key: t.list.Scroll, More: f.MoreRows(len(t.lines)),
		Draw: func(i int, row kit.Rect, _ bool) {
			l := t.lines[i]
			if row.Y == r.Y && l.layout != nil { // a table that is scrolled keeps its titles
				l.cells, l.head = l.layout.titles, true
			}
			l.draw(f, row)
		},
	})
	if focused {
		f.FocusRing(r)
	}
}

func (l line) draw(f *view.Frame, r kit.Rect) {
	const padding = 6
	style := kit.Style{Size: 15}
	if l.layout == nil {
		f.Text(r.Inset(padding, 0), l.title, style.Strong())
		return
	}
	// Text gives way where the room is short, and numbers never do.
	var numbers, texts float32
	widths := make([]float32, len(l.cells))
	for i, longest := range l.layout.longest {
		if widths[i] = min(f.Width(longest, style), 420) + 3*padding; l.layout.numeric[i] {
			numbers += widths[i]
		} else {
			texts += widths[i]
		}
	}
	spare, rule := r.W-numbers-texts, f.Card
	if l.head {
		style, rule = f.Minor(), f.Rule
	}
	f.Shape(kit.Rect{X: r.X, Y: r.Y + r.H - 1.25, W: r.W, H: 1.25}, rule, kit.Corners{})
	for i, text := range l.cells {
		width, cell := widths[i]+max(spare, 0)/float32(len(widths)), style
		if l.layout.numeric[i] {
			cell = style.Right()
		} else if spare < 0 {
			width += spare * widths[i] / texts
		}
		f.Text(r.CutLeft(width).Inset(padding, 0), text, cell)
	}
}
