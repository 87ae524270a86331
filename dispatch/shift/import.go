package shift

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"time"

	"funktisch/dispatch"
	"funktisch/dispatch/table"
)

// A Mapping says what a table leaves open.
type Mapping struct {
	// Layout may be empty: the roles and the headers then tell it.
	Layout Layout
	// Columns gives the headers that are not the usual ones. An empty header says
	// that no column has the role.
	Columns map[Role]string
	Zone    *time.Location
	Dates   table.DateOrder
}

// layouts returns those that have every role that is mapped.
func (m Mapping) layouts() ([]Layout, error) {
	layouts := []Layout{StatusLog, AssignmentList}
	if m.Layout != "" {
		layouts = []Layout{m.Layout}
	}
	for _, role := range slices.Sorted(maps.Keys(m.Columns)) {
		layouts = slices.DeleteFunc(layouts, func(l Layout) bool { return !slices.Contains(l.Roles(), role) })
		if len(layouts) == 0 {
			return nil, fmt.Errorf("the role %q does not fit: take the roles of a status log %v, or those of an assignment list %v",
				role, StatusLog.Roles(), AssignmentList.Roles())
		}
	}
	return layouts, nil
}

// A sheet is a table whose columns have roles.
type sheet struct {
	*table.Table
	column      map[Role]string
	timeOptions table.TimeOptions
}

func (m Mapping) read(name string, data []byte, layout Layout) (t sheet, err error) {
	t.column = map[Role]string{}
	var columns []table.Column
	for _, role := range layout.Roles() {
		c := m.columnFor(role, layout)
		i := slices.IndexFunc(columns, func(other table.Column) bool { return table.SameHeader(other.Name, c.Name) })
		if i < 0 { // else one column has two roles
			i, columns = len(columns), append(columns, c)
		}
		t.column[role] = columns[i].Name
	}
	t.timeOptions = table.TimeOptions{Zone: m.Zone, Dates: m.Dates, DateColumn: t.column[roleDate]}
	t.Table, err = table.Read(name, data, columns)
	return t, err
}

func (m Mapping) columnFor(role Role, layout Layout) table.Column {
	header, mapped := m.Columns[role]
	if header != "" {
		return table.Column{Name: header}
	}
	taken := slices.Collect(maps.Values(m.Columns))
	free := slices.DeleteFunc(slices.Clone(usualHeaders[role]), func(usual string) bool {
		return mapped || slices.ContainsFunc(taken, func(h string) bool { return table.SameHeader(h, usual) })
	})
	if len(free) == 0 {
		free = []string{"(role " + string(role) + ")"}
	}
	return table.Column{Name: free[0], Aliases: free[1:], Optional: !layout.Needs(role)}
}

// Import is [ReadTable] for a file on disk.
func Import(path string, m Mapping) (*Shift, error) {
	data, err := table.Load(path)
	if err != nil {
		return nil, err
	}
	return ReadTable(path, data, m)
}

// ReadTable turns a status log or an assignment list into the events that a desk
// would have recorded. What is wrong with the table comes as a [*table.Error],
// which lists every bad row.
func ReadTable(name string, data []byte, m Mapping) (*Shift, error) {
	layouts, err := m.layouts()
	if err != nil {
		return nil, err
	}
	var nearest error
	for _, layout := range layouts {
		events, err := m.events(name, data, layout)
		if err == nil {
			s := &Shift{Opening: dispatch.NewState(), Events: events, Zone: m.Zone}
			s.enclose()
			return s, nil
		}
		if nearest == nil || distance(err) < distance(nearest) {
			nearest = err
		}
	}
	if e, ok := errors.AsType[*table.Error](nearest); ok && Unrecognised(e) {
		if unknown := m.unknownHeaders(name, data); unknown != nil {
			e.Problems = unknown
		} else if len(layouts) > 1 && e.Problems[0].Cause == table.NoHeader {
			e.Problems = []table.Problem{{Cause: table.NoHistory}}
		}
	}
	return nil, nearest
}

// Unrecognised reports whether an error says that a table's columns need a [Mapping].
func Unrecognised(err error) bool { return distance(err) > 0 }

// unknownHeaders names the mapped headers that the table does not have.
func (m Mapping) unknownHeaders(name string, data []byte) (problems []table.Problem) {
	top, err := table.GlanceAt(name, data)
	if err != nil {
		return nil
	}
	for _, header := range slices.Sorted(maps.Values(m.Columns)) {
		if header != "" && !slices.ContainsFunc(top.Headers, func(h string) bool { return table.SameHeader(h, header) }) {
			problems = append(problems, table.Problem{Column: header, Cause: table.UnknownColumn, Other: strings.Join(top.Headers, ", ")})
		}
	}
	return problems
}

func (m Mapping) events(name string, data []byte, layout Layout) ([]dispatch.Event, error) {
	t, err := m.read(name, data, layout)
	switch {
	case err != nil:
		return nil, err
	case layout == AssignmentList && !slices.ContainsFunc(timeRoles, func(r Role) bool { return t.Header(t.column[r]) != "" }):
		return nil, &table.Error{File: name, Problems: []table.Problem{{Cause: table.NoHistory}}}
	case len(t.Rows) == 0 && t.Err() == nil:
		t.Report(table.Problem{Cause: table.NoRows})
		return nil, t.Err()
	case layout == StatusLog:
		return readStatusLog(t)
	}
	return readAssignments(t)
}

// distance says how far a table is from the layout that gave the error: 0 if it
// has the header.
func distance(err error) int {
	const far = 100
	e, ok := errors.AsType[*table.Error](err)
	if !ok {
		return 0
	}
	switch e.Problems[0].Cause {
	case table.NoHeader, table.NoHistory:
		return far
	case table.MissingColumn:
		return len(e.Problems)
	}
	return 0
}
