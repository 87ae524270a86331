package table

import (
	"iter"
	"slices"
	"strings"
	"unicode"
)

// A Glance is the top of a table whose columns are not known, for a person to say
// what they hold. Which row is the header is a guess here, and only here.
type Glance struct {
	Headers []string
	// Rows holds the first rows below them, each with a cell for every header.
	Rows [][]string

	score int
}

// GlanceAt reads the top of a CSV file or a workbook. The error is an [*Error].
func GlanceAt(name string, data []byte) (*Glance, error) {
	t := &Table{glance: &Glance{}}
	fatal := t.read(data)
	if t.glance.Headers != nil {
		return t.glance, nil
	}
	if fatal[0].Cause == NoHeader {
		fatal = refuse(0, NoHistory)
	}
	return nil, &Error{File: name, Problems: fatal}
}

// consider takes one reading of the file, if it looks more like a table than the last.
func (g *Glance) consider(records iter.Seq[record]) {
	var rows [][]string
	widest := 0
	for r := range records {
		var row []string
		for _, c := range tidy(r.cells) {
			row = append(row, c.text)
		}
		if len(row) > 0 {
			rows, widest = append(rows, row), max(widest, filled(row))
		}
		if len(rows) == 2*maxTitleRows {
			break
		}
	}
	at := slices.IndexFunc(rows, func(row []string) bool { return filled(row) >= max(2, widest*2/3) && allWords(row) })
	if at < 0 {
		return
	}
	headers, below := rows[at], rows[at+1:]
	score := filled(headers)
	for _, row := range below {
		if len(row) <= len(headers) {
			score += filled(row) - 1
		}
	}
	if score <= g.score {
		return
	}
	*g = Glance{Rows: make([][]string, len(below)), score: score}
	for column, header := range headers {
		if header == "" {
			continue
		}
		g.Headers = append(g.Headers, header)
		for i, row := range below {
			text := ""
			if column < len(row) {
				text = excerpt(row[column])
			}
			g.Rows[i] = append(g.Rows[i], text)
		}
	}
}

func filled(row []string) (n int) {
	for _, text := range row {
		if text != "" {
			n++
		}
	}
	return n
}

// allWords reports whether no cell is a time, and most have a letter. A status
// such as 3 may head a column.
func allWords(row []string) bool {
	words := 0
	for _, text := range row {
		if _, isTime := parseStamp(text); isTime {
			return false
		}
		if strings.ContainsFunc(text, unicode.IsLetter) {
			words++
		}
	}
	return words >= 2
}
