package line

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"funktisch/dispatch"
)

var now = time.Date(2026, 3, 15, 0, 10, 0, 0, time.UTC)

func context() Context {
	s := dispatch.NewState()
	var units []dispatch.Listing
	for i, name := range []dispatch.CallSign{"RTW HAL 1", "RTW HAL 2", "RTW HAL 14", "KTW HAL 1", "NEF WÖ 1", "Florian 71/1"} {
		units = append(units, dispatch.Listing{CallSign: name, ISSI: dispatch.ISSI(i + 1)})
	}
	for _, fact := range []dispatch.Fact{&dispatch.RosterChanged{Units: units}, &dispatch.IncidentOpened{Incident: "0411"}, &dispatch.IncidentOpened{Incident: "0412"}} {
		s.Apply(dispatch.Event{At: now, Fact: fact})
	}
	return Context{State: s, Now: now, Incident: "0412", Group: 1000, Lang: "de"}
}

func TestReadings(t *testing.T) {
	for line, want := range map[string]string{
		"rtw hal 1 4":                 "status RTW HAL 1 4",
		"RTWHAL1 44":                  "status RTW HAL 1 44",
		"rtw hal 14":                  "show_unit RTW HAL 14",
		"status woe 2":                "status NEF WÖ 1 2",
		"hal 1 3":                     "status RTW HAL 1 3 | status KTW HAL 1 3",
		"71/1 8":                      "status Florian 71/1 8",
		"rtw hal 1 77":                "",
		"nef alarm":                   "alert NEF WÖ 1 0412",
		"alert nef 411":               "alert NEF WÖ 1 0411",
		"411 alarm nef":               "alert NEF WÖ 1 0411",
		"nef alarm 999":               "alert NEF WÖ 1 …",
		"hal 2 text Bitte 1 Liter":    "text RTW HAL 2 Bitte 1 Liter",
		"hal 2 te":                    "text RTW HAL 2 …",
		"nef ausfall Reifen":          "not_ready NEF WÖ 1 Reifen",
		"notiz Schlüssel bei Huber":   "note 0412 Schlüssel bei Huber",
		"0411 note x":                 "note 0411 x",
		"411":                         "show_incident 0411",
		"ne":                          "show_unit NEF WÖ 1 | open …",
		"neu Hall, Auweg 9/2 / Sturz": "open Hall, Auweg 9/2 / Sturz",
		"nachtrag 25:00":              "late 25:00 …",
		"xyz":                         "",
	} {
		var got []string
		for _, r := range Read(line, context()) {
			text := fmt.Sprint(r.Verb, " ", r.Unit, " ", r.Incident, " ", r.Status, " ", r.Text)
			if !r.Whole {
				text += " …"
			}
			got = append(got, strings.Join(strings.Fields(text), " "))
		}
		if strings.Join(got, " | ") != want {
			t.Errorf("%q reads as %q, want %q", line, got, want)
		}
	}
}

func TestOpeningFillsTheIncident(t *testing.T) {
	c := context()
	for _, line := range []string{"neu Hall, Auweg 9/2 / Sturz", "nachtrag 23:50"} {
		facts, err := Read(line, c)[0].Command(c.State)
		if err != nil {
			t.Fatal(err)
		}
		for _, fact := range facts {
			c.State.Apply(dispatch.Event{At: now, Fact: fact})
		}
	}
	if got := c.State.Incidents["0413"].Details; got != (dispatch.Details{Place: "Hall, Auweg 9/2", Keyword: "Sturz"}) {
		t.Errorf("details are %+v", got)
	}
	if in := c.State.Incidents["0414"]; !in.Late || now.Sub(in.Received) != 20*time.Minute {
		t.Errorf("the late incident is %+v", in)
	}
}

func TestTimesAndAges(t *testing.T) {
	stamp := func(t time.Time, ok bool) string { return fmt.Sprint(t.Format("2. 15:04 "), ok) }
	for _, c := range [][2]string{
		{stamp(PastTime("0005", now)), "15. 00:05 true"},
		{stamp(PastTime("12.3. 9:30", now)), "12. 09:30 true"},
		{stamp(PastTime("15.3. 9:30", now)), "15. 09:30 false"},
		{stamp(TimeNear("23:58", now)), "14. 23:58 true"},
		{stamp(TimeNear("0.40", now)), "15. 00:40 true"},
		{fmt.Sprint(Age("76", now)), "76true"},
		{fmt.Sprint(Age("16.3.1950", now)), "7516.03.1950true"},
		{fmt.Sprint(Age("15.3.1950", now)), "7615.03.1950true"},
		{fmt.Sprint(Age("15.3.50", now)), "0false"},
	} {
		if c[0] != c[1] {
			t.Errorf("got %q, want %q", c[0], c[1])
		}
	}
}

func FuzzRead(f *testing.F) {
	f.Add("rtw hal 1 text ä")
	f.Add("nachtrag 1.1. 0:00")
	c := context()
	f.Fuzz(func(t *testing.T, line string) {
		for _, r := range Read(line, c) {
			if r.Whole && r.Command == nil && r.Verb != ShowUnit && r.Verb != ShowIncident {
				t.Fatalf("%q is whole and does nothing", line)
			}
		}
	})
}
