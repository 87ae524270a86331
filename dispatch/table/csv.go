package table

import (
	"iter"
	"regexp"
	"strings"
)

// Excel reads, and some exports write, a first line that names the separator.
var separatorLine = regexp.MustCompile(`^(?i)"?sep=([[:punct:]\t])"?[ ,;\t]*\n`)

// readCSV takes the separator under which the file has the header.
func (t *Table) readCSV(data []byte) []Problem {
	text, fatal := decode(data)
	if fatal != nil {
		return fatal
	}
	if strings.TrimSpace(text) == "" {
		return refuse(0, EmptyFile)
	}
	if strings.Count(text, "\n") > maxRows {
		return refuse(0, TooManyRows)
	}
	separators := ";,\t|"
	if named := separatorLine.FindStringSubmatch(text[:min(len(text), 2*maxColumns)]); named != nil {
		separators = named[1] + separators
	}
	var nearest header
	for _, separator := range []byte(separators) {
		found, fatal := t.collect(records(text, separator), &nearest)
		if found {
			return fatal
		}
	}
	return t.lacking(nearest)
}

// records splits CSV text. encoding/csv will not do: when strict it refuses
// padding around quotes and a quote within a cell, and when lazy it lets one stray
// quote swallow the rest of the file without a word.
func records(text string, separator byte) iter.Seq[record] {
	return func(yield func(record) bool) {
		var cells []cell
		d := dialect{ends: string([]byte{separator, '\n'})}
		d.padding = strings.ReplaceAll(" \t\u00a0"+byteOrderMark, d.ends[:1], "")
		for number := 1; text != ""; {
			r, size := d.nextRecord(text, cells[:0])
			r.number, cells = number, r.cells
			if !yield(r) {
				return
			}
			number += strings.Count(text[:size], "\n")
			text = text[size:]
		}
	}
}

// dialect holds the characters that end a cell, and those that may pad a quoted one.
type dialect struct{ ends, padding string }

// nextRecord returns the first record of text and its size. A faulty one ends
// with its line, so that the rows after it are still checked.
func (d dialect) nextRecord(text string, cells []cell) (record, int) {
	window := text[:min(len(text), maxLineBytes+1)]
	for at := 0; ; at++ {
		value, size, closed := d.nextCell(window[at:])
		switch {
		case !closed:
			line, _, _ := strings.Cut(window[at:], "\n")
			return record{fault: OpenQuote}, min(at+len(line)+1, len(text))
		case at+size > maxLineBytes, len(cells) == maxColumns && value != "":
			return record{fault: RowTooLong}, len(text)
		case len(cells) < maxColumns: // a formatted row is saved with all its empty cells
			cells = append(cells, cell{text: value})
		}
		if at += size; at == len(text) || text[at] == '\n' {
			return record{cells: cells}, min(at+1, len(text))
		}
	}
}

// nextCell returns the first cell of text and its size up to the separator.
func (d dialect) nextCell(text string) (value string, size int, closed bool) {
	if text == "" || text[0] == d.ends[0] {
		return "", 0, true
	}
	// ="0123" is how exports keep Excel from dropping zeros.
	inner, quoted := strings.CutPrefix(strings.TrimPrefix(strings.TrimLeft(text, d.padding), "="), `"`)
	if quoted {
		end := closingQuote(inner)
		if end < 0 {
			return "", 0, false
		}
		rest := strings.TrimLeft(inner[end+1:], d.padding)
		if rest == "" || strings.Contains(d.ends, rest[:1]) {
			return strings.ReplaceAll(inner[:end], `""`, `"`), len(text) - len(rest), true
		}
		// Text goes on after the quote, as in `"Hilfe" gerufen`: the marks are
		// part of it, unless the second belongs to a later row.
		if strings.Contains(inner[:end], "\n") {
			return "", 0, false
		}
	}
	if end := strings.IndexAny(text, d.ends); end >= 0 {
		text = text[:end]
	}
	return text, len(text), true
}

// closingQuote finds the first quotation mark that is not doubled, or returns -1.
func closingQuote(text string) int {
	for at := 0; ; at += 2 {
		next := strings.IndexByte(text[at:], '"')
		if next < 0 {
			return -1
		}
		if at += next; !strings.HasPrefix(text[at+1:], `"`) {
			return at
		}
	}
}
