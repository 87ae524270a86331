package shift

import (
	"errors"
	"fmt"
	"maps"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"funktisch/dispatch"
	"funktisch/dispatch/table"
)

// logOf makes a log from rows such as "05;RTW;3;17", which begin with the minute.
func logOf(rows ...string) []byte {
	return []byte("Zeit;Einheit;Status;Einsatz;Text\n2026-03-14 14:" + strings.Join(rows, "\n2026-03-14 14:"))
}

func foldLog(t *testing.T, data []byte) (*dispatch.State, []dispatch.Event) {
	t.Helper()
	events, err := readLog("log.csv", data, nil)
	if err != nil {
		t.Fatal(err)
	}
	state := dispatch.NewState()
	for _, e := range events {
		state.Apply(e)
	}
	return state, events
}

// timelines tells each incident on a line, with the minutes that it knows.
func timelines(state *dispatch.State) (lines []string) {
	at := func(label string, t time.Time) string {
		if t.IsZero() {
			return ""
		}
		return " " + label + "@" + t.Format("04")
	}
	for _, number := range slices.Sorted(maps.Keys(state.Incidents)) {
		in := state.Incidents[number]
		line := strings.TrimSpace(string(number)+" "+in.Details.Keyword) + at("call", in.Received) + at("closed", in.Closed)
		for _, a := range in.Assignments {
			line += ", " + string(a.Unit) + at("alert", a.Alerted) + at("3", a.S3) + at("4", a.S4) + at("44", a.S44) +
				at("7", a.S7) + at("8", a.S8) + at("left", a.Ended)
		}
		lines = append(lines, line)
	}
	return lines
}

func TestStatusLog(t *testing.T) {
	data, err := os.ReadFile("testdata/statuslog.csv")
	if err != nil {
		t.Fatal(err)
	}
	state, events := foldLog(t, data)
	want := []string{"1017 Brustschmerz, männlich call@00 closed@55, RTW WÖ 1 alert@01 3@01 4@08 44@09 7@25 8@40 left@55, NEF KU 1 3@03 left@11"}
	if diff := cmp.Diff(want, timelines(state)); diff != "" {
		t.Error(diff)
	}
	if queue := state.Queue(); len(queue) != 1 || queue[0].CallSign != "KTW IBK 2" || !queue[0].Request.Urgent || queue[0].Status != dispatch.OnBreak {
		t.Errorf("the queue is %v", queue)
	}
	if alarm := state.Ringing(); alarm == nil || alarm.Unit != "NEF KU 1" || !alarm.Raised.Equal(time.Date(2026, 3, 14, 13, 58, 0, 0, time.UTC)) {
		t.Errorf("the alarm is %v", alarm)
	}
	note := dispatch.Noted{Unit: "RTW WÖ 1", Incident: "1017", Words: dispatch.Words{Text: "Zugang über den Hof"}}
	if !slices.ContainsFunc(events, func(e dispatch.Event) bool { n, ok := e.Fact.(*dispatch.Noted); return ok && *n == note }) {
		t.Error("the note is lost")
	}

	// The same log from another program: other order, words and numbers.
	lines := strings.Split(strings.NewReplacer(
		"Zeit,Einheit,Status,Einsatz", "time,unit,status,incident", "1017", "1017.0", ",,\n", ",NULL,\n", ",44,", ",S44,",
		"Eingang", "RECEIVED", "Alarm", "alerted", "Notruf", "Emergency", "NEF KU 1,Angenommen", "nef ku 1,answered",
	).Replace(string(data)), "\n")
	slices.Reverse(lines[1:])
	_, again := foldLog(t, []byte(strings.Join(lines, "\r\n")))
	if diff := cmp.Diff(events, again); diff != "" {
		t.Error(diff)
	}
}

func TestStatusLogJobs(t *testing.T) {
	for name, c := range map[string]struct{ rows, want []string }{
		"an alert with no call invents no time for it": {
			[]string{"01;A;Alarm;7", "02;A;Alarm;7", "03;A;4"},
			[]string{"7, A alert@01 4@03"},
		},
		"a call in the same minute comes first": {
			[]string{"01;A;Alarm;7", "01;;Eingang;7;Sturz", "02;;Eingang;7;zweiter Anruf"},
			[]string{"7 Sturz call@01, A alert@01"},
		},
		"from the hospital to the next job, with a late status": {
			[]string{"01;A;7;7", "02;A;Alarm;8", "03;A;8;7", "04;A;3"},
			[]string{"7 closed@03, A 7@01 8@03 left@02", "8, A alert@02 3@04"},
		},
		"open while a later row names it": {
			[]string{"01;A;3;7", "02;A;1", "03;B;4;7", "04;B;2"},
			[]string{"7 closed@04, A 3@01 left@02, B 4@03 left@04"},
		},
		"one number in several spellings": {
			[]string{"01;;Eingang;1.017", "02;A;Alarm;1017", "03;A;3;1 017"},
			[]string{"1.017 call@01, A alert@02 3@03"},
		},
		"setting out again": {
			[]string{"01;A;3;7", "02;A;1", "03;A;3;7"},
			[]string{"7, A 3@01 left@02, A 3@03"},
		},
		"an unconfirmed alert stands": {
			[]string{"01;A;Alarm;7", "02;A;2", "03;;Eingang;8"},
			[]string{"7, A alert@01", "8 call@03"},
		},
		"with no numbers, alerts go to the only call that waits": {
			[]string{"01;;Eingang;;Rea", "02;A;Alarm", "02;B;Alarm", "03;A;Alarm", "04;A;3"},
			[]string{"#1 Rea call@01, A alert@02 3@04, B alert@02"},
		},
		"with no numbers, two waiting calls are not chosen between": {
			[]string{"01;;Eingang", "02;;Eingang", "03;A;Alarm", "04;;Eingang;#2"},
			[]string{"#1 call@01", "#2 call@04", "#3 call@02", "#4, A alert@03"},
		},
	} {
		state, _ := foldLog(t, logOf(c.rows...))
		if diff := cmp.Diff(c.want, timelines(state)); diff != "" {
			t.Errorf("%s (-want +got):\n%s", name, diff)
		}
	}
}

func TestStatusLogAnswerAcceptsAnAlarm(t *testing.T) {
	state, _ := foldLog(t, logOf("01;A;0", "02;A;Notruf", "02;B;Notruf", "02;C;Notruf", "03;A;Angenommen", "03;B;Angenommen"))
	if len(state.Alarms) != 3 || state.Ringing().Unit != "C" || len(state.Queue()) > 0 || len(state.Conflicts) > 0 {
		t.Errorf("alarms %v, queue %v, conflicts %v", state.Alarms, state.Queue(), state.Conflicts)
	}
}

func TestStatusLogListsEveryBadRow(t *testing.T) {
	events, err := readLog("log.csv", append(logOf("01;A;12", "02;;3", "61;A;3", "04;A;", "05;A;3;2,6E+11"), "\n;A;3"...), nil)
	faults, ok := errors.AsType[*table.Error](err)
	if !ok || events != nil {
		t.Fatalf("got %v, %v", events, err)
	}
	want := []table.Problem{
		{Row: 2, Column: "Status", Value: "12", Cause: table.BadStatus},
		{Row: 3, Column: "Einheit", Cause: table.MissingValue},
		{Row: 4, Column: "Zeit", Value: "2026-03-14 14:61", Cause: table.BadTime},
		{Row: 5, Column: "Status", Cause: table.MissingValue},
		{Row: 6, Column: "Einsatz", Value: "2,6E+11", Cause: table.RoundedNumber},
		{Row: 7, Column: "Zeit", Cause: table.MissingValue},
	}
	if diff := cmp.Diff(want, faults.Problems); diff != "" {
		t.Error(diff)
	}
}

func TestAnyStatusLogFoldsWithoutConflictAndCloses(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	one := func(choices string) string {
		list := strings.Split(choices, ",")
		return list[random.IntN(len(list))]
	}
	for range 500 {
		rows := make([]string, 1+random.IntN(40))
		for i := range rows {
			rows[i] = one("01,02,03,04,05,06") + ";" + one("A,B") + ";" + one("0,1,2,3,4,44,5,6,7,8,9,Notruf,Eingang,Alarm") + ";" + one(",,7,8,#1")
		}
		state, _ := foldLog(t, logOf(rows...))
		if len(state.Conflicts) > 0 || slices.ContainsFunc(state.OpenIncidents(), allHaveLeft) {
			t.Fatalf("%q gives conflicts %v and incidents %q", rows, state.Conflicts, timelines(state))
		}
	}
}

// A week of 200 units with six jobs a day each.
func BenchmarkStatusLog(b *testing.B) {
	data := []byte("Zeit;Einheit;Status;Einsatz\n")
	for job := range 7 * 200 * 6 {
		at := time.Date(2026, 5, 4, 0, 0, 72*job, 0, time.UTC)
		for i, word := range []string{"Eingang", "Alarm", "3", "4", "44", "7", "8", "1", "2"} {
			data = fmt.Appendf(data, "%s;RTW %d;%s;%d\n", at.Add(time.Duration(i)*8*time.Minute).Format(time.DateTime), job%200, word, job)
		}
	}
	for b.Loop() {
		if _, err := readLog("week.csv", data, nil); err != nil {
			b.Fatal(err)
		}
	}
}

func readLog(name string, data []byte, zone *time.Location) ([]dispatch.Event, error) {
	s, err := ReadTable(name, data, Mapping{Zone: zone})
	if err != nil {
		return nil, err
	}
	return s.Events, nil
}
