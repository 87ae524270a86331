package main

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"funktisch/cmd/internal/cli"
	"funktisch/dispatch/shift"
	"funktisch/dispatch/table"
)

type importCommand struct {
	Table  string   `arg:"" help:"A status log or an assignment list, as CSV or xlsx."`
	Output string   `short:"o" required:"" placeholder:"SHIFT" help:"The file to write, or - for standard output."`
	Column []string `sep:"none" placeholder:"ROLE=HEADER" help:"The header of a column. A status log has the roles time, unit, status, incident, text and date; an assignment list has incident, unit, type, place, keyword, date, received, alerted, s3, s4, s44, s7, s8 and free."`
	cli.ZoneFlag
	Dates string `enum:",dmy,mdy" default:"" placeholder:"dmy|mdy" help:"Whether 03/04/2026 has the day or the month first (default: as other dates in the table show)."`
}

func (c *importCommand) Run() error {
	zone, err := c.Location()
	if err != nil {
		return err
	}
	mapping := shift.Mapping{Columns: map[shift.Role]string{}, Zone: zone, Dates: table.DateOrder(c.Dates)}
	for _, pair := range c.Column {
		name, header, ok := strings.Cut(pair, "=")
		role := shift.Role(strings.ToLower(strings.TrimSpace(name)))
		if !ok {
			return fmt.Errorf("--column %q names no header: write it as ROLE=HEADER, such as 'unit=Unit ID'", pair)
		}
		if _, twice := mapping.Columns[role]; twice {
			return fmt.Errorf("--column gives the role %q twice: drop one", role)
		}
		mapping.Columns[role] = strings.TrimSpace(header)
	}
	s, err := shift.Import(c.Table, mapping)
	if err != nil {
		return withHint(err)
	}
	return saveShift(c.Output, s.All(), shift.Stretch{Zone: zone})
}

// withHint adds the remedies that only the command line has.
func withHint(err error) error {
	e, ok := errors.AsType[*table.Error](err)
	if ok && e.Problems[0].Cause == table.MissingColumn {
		return fmt.Errorf("%w\nor name the columns with --column ROLE=HEADER: a status log has the roles %v, an assignment list %v",
			err, shift.StatusLog.Roles(), shift.AssignmentList.Roles())
	}
	if ok && slices.ContainsFunc(e.Problems, func(p table.Problem) bool { return p.Cause == table.AmbiguousDate }) {
		return fmt.Errorf("%w\nor state the order: funkctl import --dates dmy, or --dates mdy", err)
	}
	return err
}
