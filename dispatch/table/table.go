// Package table reads the tables that users bring, CSV or xlsx, as people really
// save them. It is the one place that knows about encodings, separators, headers
// and the spellings of numbers and times.
//
// It never guesses: what could be read in two ways is a [Problem]. A caller reads
// a [Table], takes values from its rows, reports what it cannot use, and ends
// with [Table.Err], so that one message lists every bad row.
package table

import (
	"bytes"
	"cmp"
	"errors"
	"io"
	"io/fs"
	"os"
	"slices"
)

// MaxBytes is the size of the largest file that is read.
const MaxBytes = 128 << 20

// The other limits. The messages state them, so change both together.
const (
	maxUnpackedBytes = 256 << 20
	maxLineBytes     = 1 << 20
	maxCellBytes     = 32 << 10
	maxRows          = 1 << 20 // as many as a sheet has, empty ones included
	maxColumns       = 1000
	maxTitleRows     = 100 // filled rows above the header
	maxProblems      = 200 // listed; the rest are counted
)

// Column describes a column that the caller wants. Others are ignored.
type Column struct {
	// Name is the usual header, and the name that rows are asked by.
	Name string
	// Aliases are other headers that mean the same. If a table has several of
	// them, Name wins, and then the earlier alias.
	Aliases  []string
	Optional bool
}

// Table is what a file holds below its header.
type Table struct {
	Rows []Row // without empty rows and repeated headers

	columns  []Column
	headers  []string // as the file spells them, by column; "" if it lacks one
	workbook bool
	date1904 bool
	faults   Error
	// glance, if not nil, gets the records in place of the search for the header.
	glance *Glance
}

// Row is one row of a table.
type Row struct {
	// Number is the line of a CSV file or the row of a sheet, from 1.
	Number int

	table *Table
	cells []cell // by column
}

// cell is a value as the user saw it. A workbook may store it differently: a
// date as a count of days, a number with more digits than it shows.
type cell struct {
	text, stored string
}

// ReadFile is [Read] for a file on disk.
func ReadFile(path string, columns []Column) (*Table, error) {
	data, err := Load(path)
	if err != nil {
		return nil, err
	}
	return Read(path, data, columns)
}

// Load returns a file's bytes for [Read]. The error is an [*Error].
func Load(path string) ([]byte, error) {
	data, err := load(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return nil, &Error{File: path, Problems: []Problem{{Cause: NoFile}}, err: err}
	case err != nil:
		return nil, &Error{File: path, Problems: []Problem{{Cause: Unreadable, Other: cmp.Or(errors.Unwrap(err), err).Error()}}, err: err}
	}
	return data, nil
}

func load(path string) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }() // only read
	return io.ReadAll(io.LimitReader(file, MaxBytes+1))
}

// Read finds the columns in a CSV file or a workbook, which it tells apart by
// content; the name is for messages. At least one column must be required.
//
// The error is an [*Error], for a file that cannot be read as a whole. Faults of
// single rows wait in [Table.Err].
func Read(name string, data []byte, columns []Column) (*Table, error) {
	t := &Table{columns: columns, faults: Error{File: name}}
	if fatal := t.read(data); fatal != nil {
		return nil, &Error{File: name, Sheet: t.faults.Sheet, Problems: fatal}
	}
	return t, nil
}

func (t *Table) read(data []byte) (fatal []Problem) {
	switch {
	case len(data) > MaxBytes:
		return refuse(0, TooLarge)
	case bytes.HasPrefix(data, []byte("PK\x03\x04")):
		return t.readWorkbook(data)
	case bytes.HasPrefix(data, []byte("\xd0\xcf\x11\xe0")):
		return refuse(0, OldWorkbook)
	}
	return t.readCSV(data)
}

// Of makes a table of text that was typed, so that it passes the same checks as a
// file. Each row has its cells in the order of the columns; rows count from 1.
func Of(columns []Column, rows ...[]string) *Table {
	t := &Table{columns: columns, headers: make([]string, len(columns))}
	for i, texts := range rows {
		row := Row{Number: i + 1, table: t, cells: make([]cell, len(columns))}
		for at, text := range texts {
			row.cells[at].text = clean(text)
		}
		t.Rows = append(t.Rows, row)
	}
	return t
}

func refuse(row int, cause Cause) []Problem {
	return []Problem{{Row: row, Cause: cause}}
}

// Report notes a problem for [Table.Err].
func (t *Table) Report(p Problem) {
	if len(t.faults.Problems) == maxProblems {
		t.faults.More++
		return
	}
	t.faults.Problems = append(t.faults.Problems, p)
}

// Err returns the problems reported so far as an [*Error], in row order, or nil.
func (t *Table) Err() error {
	if len(t.faults.Problems) == 0 {
		return nil
	}
	err := t.faults
	err.Problems = slices.Clone(err.Problems)
	slices.SortStableFunc(err.Problems, func(a, b Problem) int { return cmp.Compare(a.Row, b.Row) })
	return &err
}

// position panics for a column that was not asked for, which is the caller's slip
// and no matter of input.
func (t *Table) position(column string) int {
	at := slices.IndexFunc(t.columns, func(c Column) bool { return c.Name == column })
	if at < 0 {
		panic("table: column " + column + " was not asked for")
	}
	return at
}

// Header returns a column's header as the file spells it, or "" if it has none.
func (t *Table) Header(column string) string { return t.headers[t.position(column)] }

// Text returns a cell on one line, in NFC and without padding. It is empty if the
// table lacks the column.
func (r Row) Text(column string) string {
	return r.cells[r.table.position(column)].text
}

// Report notes a problem with one of the row's cells, see [Problem].
func (r Row) Report(column string, cause Cause, other string) {
	at := r.table.position(column)
	r.table.Report(Problem{
		Row:    r.Number,
		Column: cmp.Or(r.table.headers[at], column),
		Value:  excerpt(r.cells[at].text),
		Cause:  cause,
		Other:  other,
	})
}
