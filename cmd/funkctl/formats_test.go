package main

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"funktisch/dispatch"
	"funktisch/dispatch/desk"
	"funktisch/dispatch/journal"
	"funktisch/dispatch/shift"
	"funktisch/dispatch/site"
)

// The folder is a data folder in the first formats, with an export of its last
// hour. Its files never change.
func TestWhatVersion1StoredOpensWhole(t *testing.T) {
	dir := t.TempDir()
	if err := os.CopyFS(dir, os.DirFS("testdata/v1")); err != nil {
		t.Fatal(err)
	}
	station := must(desk.OpenStation(desk.Options{Dir: dir}))
	settings, found := station.Settings(), must(station.Search(dispatch.Query{}))
	if err := station.Close(); err != nil {
		t.Fatal(err)
	}
	wantRadios := []site.Radio{{Port: "no-such-port", Baud: 9600, RTSCTS: true}}
	if settings.Name != "Platz Süd" || settings.Rules().Values[0x8100] != "44" || settings.Care.RetentionDays != 0 ||
		fmt.Sprint(settings.Radios) != fmt.Sprint(wantRadios) {
		t.Errorf("the settings are %+v", settings)
	}
	if len(found) != 6 {
		t.Errorf("the archive has %d incidents", len(found))
	}

	reader := must(journal.OpenReader(dir))
	defer reader.Close()
	exported := must(shift.Open(filepath.Join(dir, "shift.jsonl"), time.UTC))
	var board string
	for _, u := range must(shift.Fold(exported.Opening, exported.All(), time.Time{})).Units {
		board += fmt.Sprintf("%s %s %s; ", u.CallSign, u.Status, u.Incident)
	}
	if want := "NEF IBK 1 2 ; NEF IBK 2 2 ; RTW IBK 1 2 ; RTW IBK 2 2 ; RTW IBK 3 1 ; RTW IBK 4 2 ; "; board != want || len(exported.Events) != 52 {
		t.Errorf("%d events end at the board %q", len(exported.Events), board)
	}
	asJSON := func(s *dispatch.State, err error) string {
		return string(must(json.MarshalIndent(must(s, err), "", " ")))
	}
	for what, pair := range map[string][2]string{
		"the checkpoint": {asJSON(reader.State()), asJSON(reader.Verify(t.Context()))},
		"the shift file": {
			asJSON(shift.Fold(exported.Opening, exported.All(), time.Time{})),
			asJSON(shift.Fold(dispatch.NewState(), reader.Events(0), exported.To)),
		},
	} {
		if diff := cmp.Diff(pair[1], pair[0]); diff != "" {
			t.Errorf("%s differs from the journal's events:\n%s", what, diff)
		}
	}
}
