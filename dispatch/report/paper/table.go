package paper

import (
	"slices"
	"strings"
)

const (
	padX, padY = 1.5, 1.0
	// handwriting is the height of a line that is filled in with a pen.
	handwriting = 8.0
)

// A Column is as wide as its content asks, as far as the page allows.
type Column struct {
	Title string
	// Right aligns the column as for numbers.
	Right bool
	// Width is the least width in millimetres, as for a column to be filled in by hand.
	Width float64
}

// A Row has a cell for each column; missing ones are empty.
type Row struct {
	Cells []string
	// Strong sets the row in bold on grey.
	Strong bool
}

// A Table wraps its cells, and repeats its titles on every page.
type Table struct {
	// Title may be empty. It stays on one page with the first row.
	Title   string
	Columns []Column
	Rows    []Row
	// Form draws a grid with room for handwriting.
	Form bool
}

// Add appends a row.
func (t *Table) Add(cells ...string) { t.Rows = append(t.Rows, Row{Cells: cells}) }

// Fields adds pairs of a name and a value, and leaves out those with no value.
func (d *Document) Fields(pairs ...[2]string) {
	t := Table{Columns: []Column{{Width: 40}, {Width: d.width - 50}}}
	for _, pair := range pairs {
		if pair[1] != "" {
			t.Add(pair[:]...)
		}
	}
	d.Table(t)
}

var titleCell = style{7.5, true, muted}

func (r Row) style() style { return style{cellStyle.size, r.Strong, black} }

// Table adds a table. One with no rows takes no room.
func (d *Document) Table(t Table) {
	if len(t.Rows) == 0 || len(t.Columns) == 0 {
		return
	}
	g := grid{d: d, Table: t}
	g.fit()
	if t.Title != "" {
		_, lines := g.wrap(cellStyle, t.Rows[0].Cells)
		d.need(2*strongStyle.leading() + g.height(titleCell, 2) + g.height(cellStyle, min(lines, longestUnbroken)))
		d.Strong(t.Title)
	}
	for i, row := range t.Rows {
		g.row(row, i == 0)
	}
	d.y += 3
}

// A grid is a table on its way onto the pages.
type grid struct {
	Table
	d      *Document
	widths []float64
}

func (g *grid) titles() (titles []string) {
	for _, c := range g.Columns {
		titles = append(titles, c.Title)
	}
	return titles
}

// fit shares the page's width among the columns. Where it is short, the widest
// give way first, so that times and numbers stay on one line.
func (g *grid) fit() {
	g.widths = make([]float64, len(g.Columns))
	widen := func(i int, s style, lines []string) {
		for _, line := range lines {
			g.widths[i] = max(g.widths[i], min(g.d.measure(s, line)+2*padX, g.d.width))
		}
	}
	for i, c := range g.Columns {
		g.widths[i] = max(c.Width, 3*padX)
		widen(i, titleCell, strings.Fields(printable(c.Title)))
		for _, row := range g.Rows {
			if i < len(row.Cells) {
				widen(i, row.style(), strings.Split(printable(row.Cells[i]), "\n"))
			}
		}
	}
	left, most := g.d.width, g.d.width
	for i, width := range slices.Sorted(slices.Values(g.widths)) {
		if share := left / float64(len(g.widths)-i); width > share {
			left, most = 0, share
			break
		}
		left -= width
	}
	for i, width := range g.widths {
		g.widths[i] = min(width, most) * g.d.width / (g.d.width - left)
	}
}

// wrap returns the lines of each cell, and the most that any has.
func (g *grid) wrap(s style, cells []string) (lines [][]string, most int) {
	for i, cell := range cells[:min(len(cells), len(g.widths))] {
		lines = append(lines, g.d.wrap(s, cell, g.widths[i]-2*padX))
		most = max(most, len(lines[i]))
	}
	return lines, max(most, 1)
}

func (g *grid) height(s style, lines int) float64 {
	height := float64(lines)*s.leading() + 2*padY
	if g.Form && s != titleCell {
		return max(height, handwriting)
	}
	return height
}

// longestUnbroken is the most lines of a row that are kept on one page.
const longestUnbroken = 12

func (g *grid) row(row Row, first bool) {
	d, s := g.d, row.style()
	lines, count := g.wrap(s, row.Cells)
	for from := 0; from < count; first = false {
		least := g.height(s, min(count-from, longestUnbroken))
		if first || d.y+least > d.bottom {
			g.head(least)
		}
		n := min(count-from, max(1, int((d.bottom-d.y-2*padY)/s.leading()+0.001)))
		if row.Strong {
			d.box(margin, d.y+0.15, d.width, g.height(s, n)-0.15, pale)
		}
		g.put(s, lines, from, n)
		d.rule(d.y, 0.12, grey)
		from += n
	}
}

// head sets the titles where there is room for something of a height below them.
func (g *grid) head(below float64) {
	if strings.Join(g.titles(), "") == "" {
		g.d.need(below)
		return
	}
	lines, count := g.wrap(titleCell, g.titles())
	g.d.need(g.height(titleCell, count) + below)
	g.put(titleCell, lines, 0, count)
	g.d.rule(g.d.y, 0.3, black)
}

// put sets n lines of each cell, and moves below them.
func (g *grid) put(s style, cells [][]string, from, n int) {
	d, x, height := g.d, margin, g.height(s, n)
	for i, width := range g.widths {
		if g.Form && i > 0 {
			d.box(x, d.y, 0.12, height, grey)
		}
		for j := from; i < len(cells) && j < min(from+n, len(cells[i])); j++ {
			if y := d.y + padY + float64(j-from)*s.leading(); g.Columns[i].Right {
				d.putRight(s, cells[i][j], x+width-padX, y)
			} else {
				d.put(s, cells[i][j], x+padX, y)
			}
		}
		x += width
	}
	d.y += height
}
