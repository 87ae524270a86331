package table

import (
	"iter"
	"slices"
	"strings"
	"unicode"
)

// record is a line of a CSV file or a row of a sheet, before it has a meaning.
// Its cells are valid until the next record.
type record struct {
	number int
	cells  []cell
	fault  Cause
}

// header is a record read as the names of columns.
type header struct {
	row      int
	width    int
	places   []int    // of each wanted column among the cells, or -1
	names    []string // as spelled there
	found    int      // how many wanted columns it has
	complete bool     // whether it has all that are required
	repeated string   // a wanted column that it has twice
}

// meaning is the column that a header stands for; the lowest rank wins.
type meaning struct{ column, rank int }

// collect looks for the header and takes the rows below it. If the records have
// none, it leaves the row that came closest in nearest.
func (t *Table) collect(records iter.Seq[record], nearest *header) (found bool, fatal []Problem) {
	if t.glance != nil {
		t.glance.consider(records)
		return t.workbook && t.glance.Headers != nil, nil
	}
	var (
		meanings = t.meanings()
		current  header
		titles   [][]cell
		size     int
	)
	for r := range records {
		switch r.fault {
		case RowTooLong, DamagedWorkbook:
			// Above the header, a workbook's next sheet may still be the right one.
			return found || !t.workbook || r.fault == DamagedWorkbook, refuse(r.number, r.fault)
		case OpenQuote:
			if found {
				t.Report(Problem{Row: r.number, Cause: r.fault})
			}
		}
		// A small workbook can show one long text in a million cells.
		for _, c := range r.cells {
			size += len(c.text) + 1
		}
		if size > maxUnpackedBytes {
			return true, refuse(0, TooLarge)
		}
		filled := tidy(r.cells)
		if len(filled) == 0 && r.fault == "" {
			continue
		}
		// Joined exports repeat their title and header, perhaps in another order.
		switch h := t.asHeader(r, meanings); {
		case h.complete && h.repeated != "":
			return true, []Problem{{Row: h.row, Column: h.repeated, Cause: RepeatedColumn}}
		case h.complete:
			found, current, t.headers = true, h, h.names
		case !found:
			if h.found > nearest.found {
				*nearest = h
			}
			if titles = append(titles, slices.Clone(filled)); len(titles) > maxTitleRows {
				return false, nil
			}
		case r.fault != "" || isRemark(filled, titles):
		case len(filled) > current.width && !t.workbook:
			t.Report(Problem{Row: r.number, Cause: ExtraCells})
		default:
			t.take(r, current)
		}
	}
	return found, nil
}

// tidy cleans the cells in place and returns them up to the last filled one.
func tidy(cells []cell) []cell {
	width := 0
	for i := range cells {
		if cells[i].text = clean(cells[i].text); cells[i].text != "" {
			width = i + 1
		}
	}
	return cells[:width]
}

// isRemark reports whether a row is a comment, or repeats a line of the title.
func isRemark(cells []cell, titles [][]cell) bool {
	return len(cells) == 1 && strings.HasPrefix(cells[0].text, "#") ||
		slices.ContainsFunc(titles, func(title []cell) bool { return slices.Equal(title, cells) })
}

func (t *Table) take(r record, h header) {
	row := Row{Number: r.number, table: t, cells: make([]cell, len(t.columns))}
	for column, place := range h.places {
		if place < 0 || place >= len(r.cells) {
			continue
		}
		if len(r.cells[place].text) > maxCellBytes {
			t.Report(Problem{Row: r.number, Column: h.names[column], Cause: CellTooLong})
			return
		}
		row.cells[column] = r.cells[place]
	}
	t.Rows = append(t.Rows, row)
}

func (t *Table) meanings() map[string]meaning {
	meanings := map[string]meaning{}
	for at, column := range t.columns {
		for rank, name := range column.headers() {
			meanings[headerKey(name)] = meaning{column: at, rank: rank}
		}
	}
	return meanings
}

func (c Column) headers() []string { return append([]string{c.Name}, c.Aliases...) }

func (t *Table) asHeader(r record, meanings map[string]meaning) header {
	h := header{row: r.number, width: len(r.cells)}
	var ranks []int
	var twice []bool
	for place, cell := range r.cells {
		m, ok := meanings[headerKey(cell.text)]
		if !ok {
			continue
		}
		if n := len(t.columns); h.places == nil {
			h.places, h.names = slices.Repeat([]int{-1}, n), make([]string, n)
			ranks, twice = make([]int, n), make([]bool, n)
		}
		switch {
		case h.places[m.column] < 0:
			h.found++
		case m.rank >= ranks[m.column]:
			twice[m.column] = twice[m.column] || m.rank == ranks[m.column]
			continue
		}
		h.places[m.column], h.names[m.column] = place, cell.text
		ranks[m.column], twice[m.column] = m.rank, false
	}
	h.complete = h.found > 0
	for at, place := range h.places {
		h.complete = h.complete && (place >= 0 || t.columns[at].Optional)
		if twice[at] {
			h.repeated = h.names[at]
		}
	}
	return h
}

// SameHeader reports whether two spellings name the same column.
func SameHeader(a, b string) bool { return headerKey(a) == headerKey(b) }

var umlauts = strings.NewReplacer("ä", "ae", "ö", "oe", "ü", "ue", "ß", "ss")

// headerKey makes "Call sign", "call_sign" and "CALLSIGN:" one header. What stands
// in brackets is kept, since "Zeit (UTC)" must not pass for local time.
func headerKey(text string) string {
	const longest = 200
	if len(text) > longest {
		return text
	}
	text = strings.ToLower(text)
	if strings.ContainsAny(text, "äöüß") { // rare, and every cell comes by here
		text = umlauts.Replace(text)
	}
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return r
		}
		return -1
	}, text)
}

// lacking names the columns that the nearest thing to a header is without.
func (t *Table) lacking(nearest header) []Problem {
	var required []string
	var problems []Problem
	for at, column := range t.columns {
		if column.Optional {
			continue
		}
		required = append(required, column.Name)
		if nearest.found > 0 && nearest.places[at] < 0 {
			problems = append(problems, Problem{Row: nearest.row, Column: column.Name, Cause: MissingColumn, Other: strings.Join(column.headers(), ", ")})
		}
	}
	// One familiar word may as well be a value.
	if nearest.found < 2 {
		return []Problem{{Cause: NoHeader, Other: strings.Join(required, ", ")}}
	}
	return problems
}
