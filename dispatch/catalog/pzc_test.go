package catalog_test

import (
	"encoding/json"
	"errors"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"
	"time"
	"unicode/utf8"

	"github.com/google/go-cmp/cmp"

	"funktisch/dispatch/catalog"
)

func TestEveryCodeIsInItsGroup(t *testing.T) {
	groups := []struct{ short, codes string }{
		{"Reanimation", "131-134"},
		{"mehrfach", "211-215 219"},
		{"Gesicht / Kopf", "221-225"},
		{"Thorax", "231-233"},
		{"Abdomen", "241-243"},
		{"Wirbelsäule", "251-255"},
		{"Becken / Urogenital", "261-263"},
		{"Extremitäten", "271-274"},
		{"Hand", "275-277"},
		{"physikalisch / chemisch", "281-288"},
		{"Gefäß", "291-293 299"},
		{"Atmung / Lunge", "311-319"},
		{"Innere (sonstige)", "321-326 329"},
		{"Brustschmerz", "331-333"},
		{"Herz- / Kreislauf", "341-349"},
		{"Abdomen", "351 353 354 359"},
		{"Intoxikationen", "360-370"},
		{"spezielle Infektionen", "371-379"},
		{"sonstige Erkrankungen", "391-393"},
		{"Neurologisch", "411-415 419 421 423 425"},
		{"Psychiatrisch", "431-435"},
		{"Pädiatrisch", "511-513 519"},
		{"präklinische Geburt", "521-529"},
		{"einsetzende Geburt", "531-539 530"},
		{"Notfall in der Schwangerschaft", "541-549 540"},
		{"Gynäkologisch", "551-553 559"},
		{"Haut- und Geschlechtskrankheiten", "701"},
		{"Urologie", "711-719"},
		{"Augen", "721 729"},
		{"Hals-Nasen-Ohren", "731-733 739"},
		{"Mund-Kiefer-Gesicht", "749"},
		{"Geriatrie", "751"},
		{"Notfallsituationen unbestimmt", "779"},
		{"Allgemeinmedizin", "801 802 809"},
	}
	var want, got []string
	for _, group := range groups {
		for span := range strings.FieldsSeq(group.codes) {
			first, _ := strconv.Atoi(span[:3])
			last, _ := strconv.Atoi(span[len(span)-3:])
			for n := first; n <= last; n++ {
				want = append(want, strconv.Itoa(n)+" "+group.short)
			}
		}
	}
	for _, indication := range catalog.PZC().Indications {
		got = append(got, string(indication.RMI)+" "+indication.ShortGroup())
	}
	if diff := cmp.Diff(want, got); diff != "" || len(got) != 176 {
		t.Errorf("%d codes (-want +got):\n%s", len(got), diff)
	}
}

func TestFind(t *testing.T) {
	for _, want := range []catalog.Indication{
		{RMI: "251", Label: "Verl. der Wirbelsäule mit neurol. Ausfällen", Group: "Verletzungen / Unfälle – Wirbelsäule / spezielle Erkrankung oder Verletzung Wirbelsäule"},
		{RMI: "332", Label: "STEMI / „OMI“", Group: "Erkrankungen – Brustschmerz"},
		{RMI: "344", Label: "Elektrounfall (Schwachstrom)", Group: "Erkrankungen – Herz- / Kreislauf"},
		{RMI: "536", Label: "ab 36+0 SSW", Group: "Schwangerschaft / Geburtshilfe – einsetzende Geburt"},
		{RMI: "751", Label: "geriatrische Einweisung", Group: "Geriatrie"},
	} {
		if got, ok := catalog.PZC().Find(want.RMI); !ok || !cmp.Equal(got, want) {
			t.Errorf("Find(%s) = %v, %t; want %v", want.RMI, got, ok, want)
		}
	}
	if got, ok := catalog.PZC().Find("352"); ok {
		t.Errorf("found %v in a gap of the list", got)
	}
}

func TestCodeDigits(t *testing.T) {
	for want, code := range map[string]catalog.Code{
		"332 76 1": {RMI: "332", Age: 76, Urgency: catalog.Immediate},
		"513 00 2": {RMI: "513", Age: 0, Urgency: catalog.Inpatient},
		"512 04 3": {RMI: "512", Age: 4, Urgency: catalog.Outpatient},
		"273 99 2": {RMI: "273", Age: 104, Urgency: catalog.Inpatient},
		"273 ?? ?": {RMI: "273", Age: -1},
	} {
		if code.String() != want || code.Digits() != strings.ReplaceAll(want, " ", "") {
			t.Errorf("%#v reads %q and %q, want %q", code, code, code.Digits(), want)
		}
	}
}

func TestParseCode(t *testing.T) {
	for text, age := range map[string]int{
		"332761": 76, "332 76 1": 76, "332-76-1": 76, " 332\u00a076\u20131\n": 76, "332/761": 76,
		"332001": 0, "332 5 1": 5, "332 104 1": 104,
	} {
		want := catalog.Code{RMI: "332", Age: age, Urgency: catalog.Immediate}
		if got, err := catalog.ParseCode(text); got != want || err != nil {
			t.Errorf("ParseCode(%q) = %#v, %v; want %#v", text, got, err, want)
		}
	}
	for text, cause := range map[string]string{
		"": "has 0", "332": "has 3", "33251": "has 5", "3321041": "has 7", "332 760 1": "has 7",
		"332764": "urgency 4", "332 76 0": "urgency 0", "332x761": "other than digits", "33 276 1": "wrong places",
	} {
		if _, err := catalog.ParseCode(text); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("ParseCode(%q): %v; want an error with %q", text, err, cause)
		}
	}
}

func TestParseCodeNamesTheCause(t *testing.T) {
	for _, want := range []catalog.CodeError{
		{Text: "332x761", Cause: catalog.NotDigits},
		{Text: "33251", Cause: catalog.WrongLength, Number: 5},
		{Text: "33 276 1", Cause: catalog.WrongSplit},
		{Text: "332764", Cause: catalog.WrongUrgency, Number: 4},
	} {
		_, err := catalog.ParseCode(want.Text)
		if got, ok := errors.AsType[*catalog.CodeError](err); !ok || *got != want {
			t.Errorf("got %#v, want %#v", err, want)
		}
	}
}

func TestAllows(t *testing.T) {
	only := catalog.Indication{Urgencies: []catalog.Urgency{catalog.Immediate}}
	for u := range catalog.Urgency(5) {
		if only.Allows(u) != (u == 1) || (catalog.Indication{}).Allows(u) != (1 <= u && u <= 3) {
			t.Errorf("urgency %d is judged wrongly", u)
		}
	}
}

func TestAStoredListIsSearchedByManyAtOnce(t *testing.T) {
	own := &catalog.List{Version: "own", Indications: slices.Clone(catalog.PZC().Indications)}
	own.Indications[0].Urgencies = []catalog.Urgency{catalog.Immediate}
	data, err := json.Marshal(own)
	if err != nil {
		t.Fatal(err)
	}
	var stored *catalog.List
	if err := json.Unmarshal(data, &stored); err != nil {
		t.Fatal(err)
	}
	var searches sync.WaitGroup
	for range 8 {
		searches.Go(func() {
			if hits := stored.Search("herzstillstand"); len(hits) == 0 || hits[0].RMI != "131" || hits[0].Allows(catalog.Inpatient) {
				t.Errorf("got %v", hits)
			}
		})
	}
	searches.Wait()
	if !stored.Equal(own) || stored.Equal(catalog.PZC()) || stored.Equal(nil) || strings.Count(string(data), "urgencies") != 1 {
		t.Errorf("the list came back changed from %s", data)
	}
}

func FuzzParseCode(f *testing.F) {
	f.Add("332 76 1")
	f.Add("273-104-2")
	f.Fuzz(func(t *testing.T, text string) {
		code, err := catalog.ParseCode(text)
		if err != nil {
			return
		}
		if again, err := catalog.ParseCode(code.Digits()); err != nil || again.String() != code.String() {
			t.Errorf("%q gave %v, which reads back as %v, %v", text, code, again, err)
		}
	})
}

func TestEveryClass(t *testing.T) {
	want := []struct{ send, time string }{
		{"No unit", ""},
		{"out-of-hours doctor", "4 hours"},
		{"KTW, perhaps Telenotarzt; no lights", "40 minutes"},
		{"KTW, perhaps Telenotarzt; with lights", "20 minutes"},
		{"RTW, perhaps Telenotarzt; with lights", "Planungsfrist"},
		{"RTW and NEF; with lights", "Planungsfrist"},
		{"Telephone CPR, first responders, RTW and NEF; with lights", "as fast as possible"},
		{"doctor or NEF", ""},
	}
	classes := catalog.Classes()
	if len(classes) != len(want) {
		t.Fatalf("%d classes, want %d", len(classes), len(want))
	}
	for i, class := range classes {
		if int(class.Class) != i || !strings.Contains(class.Send.EN, want[i].send) ||
			!strings.Contains(class.Time.EN, want[i].time) || (class.Time.EN == "") != (want[i].time == "") {
			t.Errorf("class %d is %+v, want %+v", i, class, want[i])
		}
		if class.Title.EN == "" || class.Patient.EN == "" || (class.OnScene.EN == "") != (i == 0) {
			t.Errorf("class %d lacks a text: %+v", i, class)
		}
		for _, text := range []catalog.Text{class.Title, class.Patient, class.Send, class.Time, class.OnScene} {
			de, en := utf8.RuneCountInString(text.In("de-AT")), utf8.RuneCountInString(text.In("en"))
			if (de == 0) != (en == 0) || max(de, en) > 80 || de > 0 && text.In("de") == text.In("en") {
				t.Errorf("class %d: %q is not one line in each language", i, text)
			}
		}
	}
}

func TestEveryClassAsAProposal(t *testing.T) {
	const planungsfrist = 12 * time.Minute
	ktw, both := []catalog.Need{catalog.NeedKTW}, []catalog.Need{catalog.NeedRTW, catalog.NeedNotarzt}
	for class, want := range []struct {
		needs  []catalog.Need
		lights catalog.Lights
		kind   catalog.LimitKind
		limit  time.Duration
	}{
		{nil, catalog.LightsUnstated, catalog.NoLimit, 0},
		{[]catalog.Need{catalog.NeedAny}, catalog.LightsUnstated, catalog.LimitFromCall, 4 * time.Hour},
		{ktw, catalog.LightsNo, catalog.LimitDrive, 40 * time.Minute},
		{ktw, catalog.LightsYes, catalog.LimitDrive, 20 * time.Minute},
		{both[:1], catalog.LightsYes, catalog.LimitPlanungsfrist, planungsfrist},
		{both, catalog.LightsYes, catalog.LimitPlanungsfrist, planungsfrist},
		{both, catalog.LightsYes, catalog.LimitPlanungsfrist, planungsfrist},
		{both[1:], catalog.LightsUnstated, catalog.NoLimit, 0},
	} {
		got := catalog.Classes()[class]
		if !slices.Equal(got.Needs, want.needs) || got.Lights != want.lights ||
			got.Limit.Kind != want.kind || got.Limit.Duration(planungsfrist) != want.limit ||
			got.TelephoneCPR != (class == 6) || got.FirstResponders != (class == 6) {
			t.Errorf("class %d is %+v, want %+v", class, got, want)
		}
	}
}
