package table

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"io"
	"iter"
	"maps"
	"path"
	"regexp"
	"strings"

	"github.com/xuri/excelize/v2"
)

// readWorkbook takes the first visible sheet that has the header.
func (t *Table) readWorkbook(data []byte) (fatal []Problem) {
	if cause := checkArchive(data); cause != "" {
		return refuse(0, cause)
	}
	// A file that trips the library must not take the desk down with it.
	defer func() {
		if recover() != nil {
			fatal = refuse(0, DamagedWorkbook)
		}
	}()
	// With equal limits, nothing of the file is unpacked to a temporary folder.
	book, err := excelize.OpenReader(bytes.NewReader(data), excelize.Options{UnzipSizeLimit: maxUnpackedBytes, UnzipXMLSizeLimit: maxUnpackedBytes})
	if err != nil {
		return refuse(0, DamagedWorkbook)
	}
	defer func() { _ = book.Close() }() // only read
	properties, err := book.GetWorkbookProps()
	if err != nil {
		return refuse(0, DamagedWorkbook)
	}
	t.workbook, t.date1904 = true, properties.Date1904 != nil && *properties.Date1904

	var nearest header
	for _, sheet := range book.WorkBook.Sheets.Sheet {
		if sheet.State != "" && sheet.State != "visible" {
			continue
		}
		// An export that died half-way leaves a sound archive with half a sheet.
		source := sheetXML(book, sheet.ID)
		if source != nil && !bytes.Contains(source[max(0, len(source)-1024):], []byte("sheet>")) {
			return refuse(0, DamagedWorkbook)
		}
		before := nearest.found
		found, fatal := t.collect(sheetRecords(book, sheet.Name, mergedCells(source)), &nearest)
		if found || nearest.found > max(before, 1) {
			t.faults.Sheet = sheet.Name
		}
		if found {
			return fatal
		}
	}
	return t.lacking(nearest)
}

// checkArchive refuses by the sizes that the archive declares, before anything is
// unpacked. It then holds each part to its size and checksum, since the library
// would read a damaged sheet as a shorter one.
func checkArchive(data []byte) Cause {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return DamagedWorkbook
	}
	kind, room := NotATable, uint64(maxUnpackedBytes)
	for _, part := range archive.File {
		if part.UncompressedSize64 > room {
			return TooLarge
		}
		room -= part.UncompressedSize64
		switch path.Base(strings.ReplaceAll(part.Name, `\`, "/")) {
		case "workbook.xml":
			kind = ""
		case "content.xml":
			kind = OpenDocument
		}
	}
	if kind != "" {
		return kind
	}
	for _, part := range archive.File {
		content, err := part.Open()
		if err == nil {
			_, err = io.Copy(io.Discard, content)
		}
		if err != nil {
			return DamagedWorkbook
		}
	}
	return ""
}

// sheetRecords reads a sheet twice in step, as it is shown and as it is stored.
func sheetRecords(book *excelize.File, sheet string, merged map[int][]span) iter.Seq[record] {
	return func(yield func(record) bool) {
		shown, err := book.Rows(sheet)
		if err != nil {
			return // a chart has no rows
		}
		stored, err := book.Rows(sheet)
		if err != nil {
			return
		}
		open := map[int]span{} // by column
		for number := 1; shown.Next() && stored.Next(); number++ {
			r := sheetRecord(shown, stored)
			r.number = number
			// A cell merged downwards, such as a station beside its units,
			// belongs to each of its filled rows.
			for _, s := range merged[number] {
				if s.column < len(r.cells) {
					s.value = r.cells[s.column]
					open[s.column] = s
				}
			}
			if len(r.cells) > 0 {
				maps.DeleteFunc(open, func(_ int, s span) bool { return s.lastRow < number })
				for column, s := range open {
					r.cells = append(r.cells, make([]cell, max(0, column+1-len(r.cells)))...)
					r.cells[column] = s.value
				}
			}
			if !yield(r) {
				return
			}
		}
		if shown.Error() != nil {
			yield(record{fault: DamagedWorkbook})
		}
	}
}

func sheetRecord(shown, stored *excelize.Rows) record {
	texts, err := shown.Columns()
	if err != nil {
		return record{fault: DamagedWorkbook}
	}
	values, err := stored.Columns(excelize.Options{RawCellValue: true})
	if err != nil {
		return record{fault: DamagedWorkbook}
	}
	if len(texts) > maxColumns {
		return record{fault: RowTooLong}
	}
	cells := make([]cell, len(texts))
	for i, text := range texts {
		cells[i].text = text
		if i < len(values) {
			cells[i].stored = values[i]
		}
	}
	return record{cells: cells}
}

// span is a cell that is merged with those below it.
type span struct {
	column, lastRow int
	value           cell
}

var mergeReference = regexp.MustCompile(`mergeCell ref="([A-Z]+\d+):([A-Z]+\d+)"`)

// mergedCells returns a sheet's spans by their first row. The library's own way
// builds the whole grid in memory, which one far cell makes gigabytes large.
func mergedCells(source []byte) map[int][]span {
	merged := map[int][]span{}
	for _, corners := range mergeReference.FindAllSubmatch(source, maxRows) {
		column, first, err1 := excelize.CellNameToCoordinates(string(corners[1]))
		_, last, err2 := excelize.CellNameToCoordinates(string(corners[2]))
		if err1 == nil && err2 == nil && last > first {
			merged[first] = append(merged[first], span{column: column - 1, lastRow: last})
		}
	}
	return merged
}

// sheetXML returns the part of the archive that holds a sheet, or nil.
func sheetXML(book *excelize.File, sheetID string) []byte {
	part := func(name string) []byte {
		content, _ := book.Pkg.Load(name)
		data, _ := content.([]byte)
		return data
	}
	var links struct {
		Relationship []struct {
			ID     string `xml:"Id,attr"`
			Target string `xml:"Target,attr"`
		}
	}
	if xml.Unmarshal(part("xl/_rels/workbook.xml.rels"), &links) != nil {
		return nil
	}
	for _, link := range links.Relationship {
		if link.ID == sheetID {
			return part("xl/" + strings.TrimPrefix(link.Target, "/xl/"))
		}
	}
	return nil
}
