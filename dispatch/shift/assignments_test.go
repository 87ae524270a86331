package shift_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"funktisch/dispatch"
	"funktisch/dispatch/shift"
	"funktisch/dispatch/table"
)

var vienna = must(time.LoadLocation("Europe/Vienna"))

func list(m shift.Mapping, lines ...string) (*shift.Shift, error) {
	m.Zone = vienna
	return shift.ReadTable("list.csv", []byte(strings.Join(lines, "\n")), m)
}

func rowOf(in *dispatch.Incident, a dispatch.Assignment) string {
	row := []string{string(in.Number), string(a.Unit)}
	for _, t := range []time.Time{in.Received, a.Alerted, a.S3, a.S4, a.S44, a.S7, a.S8, a.Free} {
		row = append(row, strings.TrimPrefix(t.Format(time.RFC3339), "0001-01-01T00:00:00Z"))
	}
	return strings.Join(row, ";")
}

func rowsOf(s *shift.Shift) (rows []string) {
	for _, in := range end(s).Incidents {
		for _, a := range in.Assignments {
			rows = append(rows, rowOf(in, a))
		}
	}
	slices.Sort(rows)
	return rows
}

// The times are drawn at random, so they are missing, run backwards and overlap.
func TestEveryRowBecomesOneAssignmentWithItsOwnTimes(t *testing.T) {
	header := []string{"Einsatz;Einheit;Eingang;Alarm;S3;S4;S44;S7;S8;Frei"}
	for seed := range uint64(300) {
		rng := rand.New(rand.NewPCG(seed, 0))
		at := func() time.Time {
			if rng.IntN(3) == 0 {
				return time.Time{}
			}
			return night.Start.Add(time.Duration(rng.IntN(40)) * time.Minute)
		}
		var rows []string
		for n := range 4 {
			in := &dispatch.Incident{Number: dispatch.IncidentNumber(fmt.Sprint(n + 1)), Received: night.Start.Add(time.Duration(rng.IntN(20)) * time.Minute)}
			for range 1 + rng.IntN(3) {
				a := dispatch.Assignment{Unit: dispatch.CallSign(fmt.Sprint("RTW ", rng.IntN(3)))}
				if rng.IntN(8) > 0 {
					a.Alerted, a.S3, a.S4, a.S44, a.S7, a.S8, a.Free = at(), at(), at(), at(), at(), at(), at()
				}
				rows = append(rows, rowOf(in, a))
			}
		}
		slices.Sort(rows)
		s := must(list(shift.Mapping{}, append(header, rows...)...))
		if got := rowsOf(s); !slices.Equal(got, rows) || len(end(s).Conflicts) > 0 {
			t.Fatalf("seed %d:\n%s\nwant\n%s", seed, strings.Join(got, "\n"), strings.Join(rows, "\n"))
		}
		rng.Shuffle(len(rows), reflect.Swapper(rows))
		if !reflect.DeepEqual(s.Events, must(list(shift.Mapping{}, append(header, rows...)...)).Events) {
			t.Fatalf("seed %d: the order of the rows matters", seed)
		}
	}
}

func TestBoardFollowsAUnitThatIsAlertedBeforeItIsFree(t *testing.T) {
	s := must(list(shift.Mapping{},
		"Datum;Einsatz;Einheit;Typ;Eingang;Alarm;S3;S4;S7;S8;Frei",
		"14.03.2026;1;RTW 1;RTW;23:00;23:01;23:02;23:10;23:40;23:35;00:20",
		"14.03.2026;2;RTW 1;RTW;23:14;23:15;;;;;23:20",
		"15.03.2026;3;RTW 1;RTW;01:00;01:01;01:02;;;;",
		"15.03.2026;4;RTW 1;RTW;02:00;02:01;02:02;;;;02:30",
		"15.03.2026;5;;;02:10;;;;;;",
	))
	for clock, want := range map[string]string{
		"14 23:12": "RTW 4 1, 1 open", "14 23:16": "RTW 4 2, 2 open", "14 23:21": "RTW 4 1, 1 open", "14 23:41": "RTW 8 1, 1 open",
		"15 00:21": "RTW 1 , 0 open", "15 01:59": "RTW 3 3, 1 open", "15 02:11": "RTW 3 4, 1 open", "15 02:30": "RTW 1 , 0 open",
	} {
		state := must(shift.Fold(s.Opening, s.All(), must(table.ParseTime("2026-03-"+clock, vienna))))
		u := state.Unit("RTW 1")
		if got := fmt.Sprintf("%s %s %s, %d open", u.Type, u.Status, u.Incident, len(state.OpenIncidents())); got != want {
			t.Errorf("at %s: got %q, want %q", clock, got, want)
		}
	}
}

func TestListsAcrossClockChangesAndWithFaults(t *testing.T) {
	const header = "Einsatz;Einheit;Eingang;S4;Frei\n"
	for text, want := range map[string]string{
		"1;A;29.03.2026 01:55;29.03.2026 03:05;29.03.2026 03:30":                      "10m0s 35m0s",
		"1;A;29.03.2026 01:55;29.03.2026 02:05;":                                      "skipped-hour in row 2",
		"1;A;25.10.2026 02:55;25.10.2026 02:05;25.10.2026 02:30":                      "10m0s 35m0s",
		"1;A;25.10.2026 01:55;25.10.2026 02:05;25.10.2026 03:30":                      "repeated-hour in row 2",
		"1;A;03/04/2026 23:55;03/05/2026 00:05;":                                      "ambiguous-date in row 2",
		"1;A;03/12/2026 23:55;03/13/2026 00:05;03/13/2026 00:30":                      "10m0s 35m0s",
		"1;A;1.3.2026 10:05;1.3.2026 10:10;1.3.2026 10:35\n1;B;1.3.2026 10:00;NULL;-": "10m0s 35m0s",
		"1;A;1.3.2026 10:00;;\n1;B;2.3.2026 10:00;;":                                  "reused-number in row 3",
		"1;A;;;":                 "no-times in row 2",
		"1;;;1.3.2026 10:00;":    "missing-value in row 2",
		"N/A;A;1.3.2026 10:00;;": "missing-value in row 2",
		";A;1.3.2026 10:00;;":    "missing-value in row 2",
	} {
		var got string
		s, err := list(shift.Mapping{}, header+text)
		if e, ok := errors.AsType[*table.Error](err); ok {
			got = fmt.Sprintf("%s in row %d", e.Problems[0].Cause, e.Problems[0].Row)
		} else {
			in := end(s).Incidents["1"]
			got = fmt.Sprint(in.Assignments[0].S4.Sub(in.Received), in.Assignments[0].Free.Sub(in.Received))
		}
		if got != want {
			t.Errorf("%q: got %s, want %s", text, got, want)
		}
	}
}

func TestMappedHeaderMayBeAnotherRolesUsualOneOrHaveTwoRoles(t *testing.T) {
	m := shift.Mapping{Columns: map[shift.Role]string{"incident": "nr", "received": "Wann", "alerted": "Wann", "s4": "S3", "free": ""}}
	s := must(list(m, "Nr;Einheit;Wann;S3;Frei", "7;A;1.3.2026 10:00;1.3.2026 10:09;ja"))
	if got, want := rowsOf(s)[0], "7;A;2026-03-01T09:00:00Z;2026-03-01T09:00:00Z;;2026-03-01T09:09:00Z;;;;"; got != want {
		t.Fatalf("got %s, want %s", got, want)
	}
}

func FuzzAssignmentList(f *testing.F) {
	f.Add("1;A;10:00;10:01;10:05;10:30\n1;A;;;10:02;\n2;;09:00;;;\nN/A;B;;;;")
	f.Fuzz(func(t *testing.T, rows string) {
		s, err := list(shift.Mapping{}, "Datum;Einsatz;Einheit;Eingang;Alarm;S4;Frei", "1.3.2026;"+strings.ReplaceAll(rows, "\n", "\n1.3.2026;"))
		if err == nil && len(end(s).Conflicts) > 0 {
			t.Fatal("the events contradict each other")
		}
	})
}
