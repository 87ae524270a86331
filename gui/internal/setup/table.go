package setup

import (
	"fmt"
	"slices"

	"funktisch/dispatch"
	"funktisch/gui/internal/files"
	"funktisch/gui/internal/kit"
	"funktisch/gui/internal/view"
)

// tableEndings are those of the files that can hold a table.
var tableEndings = []string{".csv", ".tsv", ".txt", ".xlsx"}

// A column is one cell of each row of a table.
type column struct {
	// title is the key of its text.
	title string
	share float32
}

// A tableKind says how one of the site's tables is shown, read and put in force.
type tableKind[T any] struct {
	id      string
	columns []column
	rows    func(*dispatch.State) []T
	cells   func(*view.Frame, T) []string
	// parse is nil for a table that is only imported.
	parse func(f *view.Frame, cells []string) (T, error)
	check func([]T) error
	// read returns the rows of a file, and the command that puts them in force.
	read func(path string) ([]T, dispatch.Command, error)
	set  func([]T) dispatch.Command
}

// A table is the page of one of the site's tables: its rows, a row of fields to
// edit one, and the import of a file, which shows its rows before it changes anything.
type table[T any] struct {
	list   kit.List
	fields [5]kit.Field
	// editing is one more than the row in the fields, and 0 for a new one.
	editing int
	problem string

	picker  *files.Picker
	preview []T
	take    dispatch.Command
}

// cancel ends an import, and reports whether one was under way.
func (t *table[T]) cancel() bool {
	was := t.picker != nil || t.take != nil
	t.picker, t.preview, t.take = nil, nil, nil
	return was
}

func (t *table[T]) startImport(f *view.Frame, kind tableKind[T]) {
	picker := &files.Picker{Endings: tableEndings}
	picker.Choose = func(path string) {
		f.Background(func() func() {
			rows, take, err := kind.read(path)
			return func() {
				if err != nil {
					picker.Fail(f.T("table.unchanged") + "\n" + f.Problem(err))
				} else if t.picker == picker {
					t.picker, t.preview, t.take, t.list = nil, rows, take, kit.List{}
					f.Focus(kind.id + "/take")
				}
			}
		})
	}
	t.picker = picker
	picker.Start(f)
}

func (t *table[T]) draw(f *view.Frame, r kit.Rect, kind tableKind[T], more ...kit.Button) {
	if t.picker != nil {
		f.Paragraph(&r, f.T(kind.id+".columns"), f.Quiet())
		r.CutTop(8)
		t.picker.Draw(f, r)
		return
	}
	rows, top := kind.rows(f.State), r.Row(kit.FieldHeight, 8)
	if t.take != nil {
		t.drawPreview(f, top, kind, rows)
		t.drawRows(f, r, kind, t.preview, nil)
		return
	}
	f.LeadButton(&top, kit.Button{Label: f.T("table.import"), Do: func() { t.startImport(f, kind) }})
	for _, b := range more {
		f.LeadButton(&top, b)
	}
	f.Text(top, f.N("table.rows", len(rows)), f.Quiet().Right())
	if kind.parse == nil {
		t.drawRows(f, r, kind, rows, nil)
		return
	}
	t.drawEditor(f, &r, kind, rows)
	t.drawRows(f, r, kind, rows, func(i int) {
		t.editing, t.problem = i+1, ""
		for j, cell := range kind.cells(f, rows[i]) {
			t.fields[j].Set(cell)
		}
		f.Focus(kind.id + "/0")
	})
}

func (t *table[T]) drawPreview(f *view.Frame, r kit.Rect, kind tableKind[T], old []T) {
	key := func(row T) string { return fmt.Sprint(kind.cells(f, row)) }
	before := map[string]bool{}
	for _, row := range old {
		before[key(row)] = true
	}
	same := 0
	for _, row := range t.preview {
		if before[key(row)] {
			same++
		}
	}
	f.LeadButton(&r, f.Primary(kit.Button{ID: kind.id + "/take", Label: f.T("table.take"), Do: func() {
		if _, ok := f.Do(t.take); ok {
			t.cancel()
			t.clear()
		}
	}}))
	f.LeadButton(&r, kit.Button{Label: f.T("table.discard"), Do: func() { t.cancel() }})
	r.CutLeft(8)
	f.Text(r, f.T("table.preview", len(t.preview), len(t.preview)-same, max(len(old)-same, 0)), kit.Style{Bold: true})
}

func cellsOf(r kit.Rect, columns []column) []kit.Rect {
	r.CutRight(300) // beside the fields stand their buttons
	cells, width := make([]kit.Rect, len(columns)), r.W
	for i, c := range columns {
		cells[i] = r.CutLeft(width * c.share)
		cells[i].W -= 4
	}
	return cells
}

func (t *table[T]) drawRows(f *view.Frame, r kit.Rect, kind tableKind[T], rows []T, edit func(int)) {
	for i, cell := range cellsOf(r.CutTop(24), kind.columns) {
		f.Text(cell.Inset(7, 0), f.T(kind.columns[i].title), f.Minor())
	}
	id := kind.id + "/rows"
	f.List(r, &t.list, kit.Rows{
		ID: id, Len: len(rows), Height: 28, Click: edit, More: f.MoreRows(len(rows)),
		Key: func(k kit.Key) bool {
			if k.Enter() && edit != nil && len(rows) > 0 {
				edit(t.list.Cursor)
			}
			return k.Enter() || t.list.Move(k)
		},
		Draw: func(i int, row kit.Rect, hovered bool) {
			f.RowGround(row, edit != nil && i == t.editing-1, hovered, f.Focused(id) && i == t.list.Cursor)
			texts := kind.cells(f, rows[i])
			for j, cell := range cellsOf(row, kind.columns) {
				f.Text(cell.Inset(7, 0), texts[j], kit.Style{Bold: j == 0})
			}
		},
	})
}

func (t *table[T]) clear() {
	t.editing, t.problem = 0, ""
	for i := range t.fields {
		t.fields[i].Set("")
	}
}

func (t *table[T]) drawEditor(f *view.Frame, r *kit.Rect, kind tableKind[T], rows []T) {
	at := t.editing - 1
	if at < 0 || at >= len(rows) {
		at = len(rows)
	}
	// replace puts some rows, or none, in the place of the one in the fields.
	replace := func(with ...T) {
		changed := slices.Concat(rows[:at], with, rows[min(at+1, len(rows)):])
		if err := kind.check(changed); err != nil {
			t.problem = f.Problem(err)
		} else if _, ok := f.Do(kind.set(changed)); ok {
			t.clear()
			t.list.Show(at)
			f.Focus(kind.id + "/0")
		}
	}
	save := func() {
		var cells []string
		for i := range kind.columns {
			cells = append(cells, t.fields[i].Text)
		}
		if row, err := kind.parse(f, cells); err != nil {
			t.problem = f.Problem(err)
		} else {
			replace(row)
		}
	}
	row := r.Row(kit.FieldHeight, 6)
	for i, cell := range cellsOf(row, kind.columns) {
		f.Field(cell, &t.fields[i], kit.Input{ID: fmt.Sprint(kind.id, "/", i), Hint: f.T(kind.columns[i].title), Key: kit.OnEnter(save)})
	}
	buttons := row.CutRight(298)
	if at == len(rows) {
		f.LeadButton(&buttons, f.Primary(kit.Button{Label: f.T("table.add"), Key: "Enter", Do: save}))
	} else {
		f.LeadButton(&buttons, f.Primary(kit.Button{Label: f.T("table.change"), Key: "Enter", Do: save}))
		f.LeadButton(&buttons, kit.Button{Label: f.T("table.delete"), Do: func() { replace() }})
		f.LeadButton(&buttons, kit.Button{Label: f.T("table.new"), Do: t.clear})
	}
	f.Paragraph(r, t.problem, f.Warning())
}
