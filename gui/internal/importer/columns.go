package importer

import (
	"slices"
	"strings"

	"funktisch/dispatch/shift"
	"funktisch/gui/internal/kit"
	"funktisch/gui/internal/view"
)

const (
	columnsID = "import/columns"
	rowHeight = 26
)

func roleName(f *view.Frame, role shift.Role) string { return f.T("shift.role_" + string(role)) }

// role returns the one whose column is being chosen.
func (p *Page) role() shift.Role {
	roles := p.layout.Roles()
	return roles[min(p.roles.Cursor, len(roles)-1)]
}

// choices returns the table's headers after "", which is no column.
func (p *Page) choices() []string { return append([]string{""}, p.top.Headers...) }

// samples returns the first n values of a column, each once.
func (p *Page) samples(header string, n int) string {
	var values []string
	if column := slices.Index(p.top.Headers, header); column >= 0 {
		for _, row := range p.top.Rows {
			if len(values) < n && row[column] != "" && !slices.Contains(values, row[column]) {
				values = append(values, row[column])
			}
		}
	}
	return strings.Join(values, "  ·  ")
}

func (p *Page) drawRoles(f *view.Frame, r kit.Rect) {
	f.Heading(&r, f.T("shift.roles"))
	roles := p.layout.Roles()
	choose := func() {
		p.columns.Show(slices.Index(p.choices(), p.headers[p.role()]))
		f.Focus(columnsID)
	}
	f.List(r, &p.roles, kit.Rows{
		ID: ID, Len: len(roles), Height: rowHeight,
		Click: func(i int) { p.roles.Show(i); choose() },
		Key:   func(k kit.Key) bool { return p.roles.Move(k) || kit.OnEnter(choose)(k) },
		Draw: func(i int, row kit.Rect, hovered bool) {
			f.RowGround(row, i == p.roles.Cursor, hovered, f.Focused(ID) && i == p.roles.Cursor)
			row = row.Inset(8, 0)
			f.Text(row.CutLeft(190), roleName(f, roles[i]), kit.Style{})
			switch header := p.headers[roles[i]]; {
			case header != "":
				f.Text(row.CutLeft(170), header, kit.Style{Bold: true})
				f.Text(row.Inset(6, 0), p.samples(header, 1), f.Minor())
			case p.layout.Needs(roles[i]):
				f.Text(row, f.T("shift.needed"), f.Warning())
			default:
				f.Text(row, "–", f.Quiet())
			}
		},
	})
}

func (p *Page) drawColumns(f *view.Frame, r kit.Rect) {
	f.Heading(&r, f.T("shift.column_for", roleName(f, p.role())))
	choices := p.choices()
	take := func(i int) {
		p.headers[p.role()], p.changed = choices[i], true
		p.roles.Show(p.roles.Cursor + 1)
		f.Focus(ID)
	}
	f.List(r, &p.columns, kit.Rows{
		ID: columnsID, Len: len(choices), Height: rowHeight, Click: take, More: f.MoreRows(len(choices)),
		Key: func(k kit.Key) bool {
			return p.columns.Move(k) || p.seekInitial(k.Rune) || kit.OnEnter(func() { take(p.columns.Cursor) })(k)
		},
		Draw: func(i int, row kit.Rect, hovered bool) {
			f.RowGround(row, choices[i] == p.headers[p.role()], hovered, f.Focused(columnsID) && i == p.columns.Cursor)
			if row = row.Inset(8, 0); i == 0 {
				f.Text(row, f.T("shift.no_column"), f.Quiet())
				return
			}
			f.Text(row.CutLeft(220), choices[i], kit.Style{})
			f.Text(row.Inset(6, 0), p.samples(choices[i], 3), f.Minor())
		},
	})
}

// seekInitial moves on to the next header that starts with a typed letter.
func (p *Page) seekInitial(letter rune) bool {
	choices := p.choices()
	for step := range choices {
		if i := (p.columns.Cursor + 1 + step) % len(choices); strings.HasPrefix(strings.ToLower(choices[i]), strings.ToLower(string(letter))) {
			p.columns.Show(i)
			return true
		}
	}
	return false
}
