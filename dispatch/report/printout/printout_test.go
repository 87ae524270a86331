package printout

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"
	"testing/synctest"
	"time"
	_ "time/tzdata"

	"funktisch/dispatch"
	"funktisch/dispatch/catalog"
	"funktisch/dispatch/words"
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

// night is an incident that runs through the hour that autumn repeats, with
// corrections, and a crew in danger.
func night(tag string) (d Desk, events []dispatch.Event) {
	d = Desk{Language: words.In(tag), State: dispatch.NewState(), Warnings: []string{"Speichert nicht"}}
	d.Now = time.Date(2026, 10, 25, 0, 40, 0, 0, time.UTC).In(must(time.LoadLocation("Europe/Vienna")))
	do := func(commands ...dispatch.Command) (undo dispatch.Command) {
		for _, command := range commands {
			before := d.State.Clone()
			facts := must(command(d.State))
			for _, f := range facts {
				events = append(events, dispatch.Event{ID: dispatch.EventID(fmt.Sprint(len(events))), At: d.Now.UTC(), Operator: "Łukasz", Fact: f})
				d.State.Apply(events[len(events)-1])
			}
			undo, d.Now = dispatch.Undo(before, d.State.Clone(), facts), d.Now.Add(2*time.Minute)
		}
		return undo
	}
	const number = "0001"
	do(dispatch.SetRoster([]dispatch.Listing{{CallSign: "RTW 1", ISSI: 1, Type: "RTW", Station: "Hall"}, {CallSign: "RTW 2", ISSI: 2, Type: "RTW"}}),
		dispatch.OpenIncident(""), dispatch.EditIncident(number, dispatch.DetailChanges{Place: new("Rum, Ahornweg 4")}), dispatch.Classify(number, 4),
		dispatch.Alert(number, "RTW 1"), dispatch.EditIncident(number, dispatch.DetailChanges{Place: new("Rum, Amselweg 4")}),
		dispatch.EditIncident(number, dispatch.DetailChanges{Note: new(strings.Repeat("Zufahrt über den Hof. ", 40) + "Schlüssel bei Şahin")}),
		dispatch.Book("RTW 1", "3"))
	do(do(dispatch.Book("RTW 1", "7")))
	do(dispatch.Book("RTW 1", "4"), dispatch.EnterLate(number, "RTW 1", dispatch.Times{S44: d.Now.Add(time.Minute)}),
		dispatch.EditPatient(number, dispatch.FirstPatient, dispatch.PatientChanges{
			Coding: &dispatch.Coding{RMI: "332", Label: "STEMI"}, Age: new(76), Urgency: new(catalog.Immediate),
			PatientTexts: dispatch.PatientTexts{Texts: map[dispatch.PatientField]string{dispatch.PatientName: "Antonín Dvořák"}},
		}),
		dispatch.ReportSituation(number, dispatch.SituationFindings{Unit: "RTW 1"}, dispatch.SituationTexts{Plan: "Klinik"}),
		dispatch.OpenIncident(""), dispatch.BookNotReady("RTW 2", "Reifenschaden"), dispatch.Note("", "", "Tunnel gesperrt"), dispatch.Book("RTW 2", "5"),
		func(s *dispatch.State) ([]dispatch.Fact, error) {
			return []dispatch.Fact{&dispatch.EmergencySignalled{Sender: s.Sender(1)}}, nil
		})
	do(dispatch.AcceptAlarm(d.State.Alarms[0].ID), dispatch.AssessAlarm(d.State.Alarms[0].ID, dispatch.Danger))
	return d, events
}

func ofFirst(events []dispatch.Event) []dispatch.Event {
	return slices.DeleteFunc(slices.Clone(events), func(e dispatch.Event) bool { return dispatch.IncidentIn(e.Fact) != "0001" })
}

func TestPrintoutsSayWhatMatters(t *testing.T) {
	d, events := night("de")
	always := []string{"Speichert nicht", "Antonín Dvořák", "Schlüssel bei Şahin", "Rum, Amselweg 4", "STEMI", "Klinik"}
	for name, c := range map[string]struct {
		write func(io.Writer) error
		want  []string
	}{
		"record": {
			func(w io.Writer) error { return d.Incident(w, d.State.Incidents["0001"], ofFirst(events)) },
			[]string{"Ahornweg", "02:54:00 +02:00", "02:00:00 +01:00", "44: 02:01:00 +01:00", "Łukasz"},
		},
		"board":    {d.Board, []string{"Funkstille", "Reifenschaden", "0002", "wartet auf Alarm", "Neue Einsätze"}},
		"handover": {func(w io.Writer) error { return d.Handover(w, "Łukasz", events) }, []string{"Gefahrenlage", "Reifenschaden", "Tunnel gesperrt", "Łukasz"}},
	} {
		path := must(Keep(t.ArtifactDir(), name, c.write))
		text := strings.Join(strings.Fields(string(must(exec.Command("pdftotext", "-raw", path, "-").Output()))), " ")
		for _, want := range append(c.want, always...) {
			if !strings.Contains(text, want) {
				t.Errorf("the %s lacks %q", name, want)
			}
		}
		if strings.Contains(text, "report.") || strings.Contains(text, "%!") || strings.Contains(text, "unvollständig") {
			t.Errorf("the %s is badly worded: %s", name, text)
		}
	}
}

func TestTheTimelineMarksCorrections(t *testing.T) {
	d, events := night("en")
	var marked []string
	for _, row := range d.timeline(d.State.Incidents["0001"], ofFirst(events)).Rows {
		if row.Strong {
			marked = append(marked, row.Cells[2])
		}
	}
	if len(marked) != 3 || !strings.Contains(marked[0], "Amselweg") || !strings.Contains(marked[2], "44: ") {
		t.Fatalf("got %q, want the address, the status taken back and the late entry", marked)
	}
}

func TestEveryTaskHasWords(t *testing.T) {
	for kind := dispatch.AlertUndelivered; kind <= dispatch.RadioUnnamed; kind++ {
		if key := "report.task." + taskNames[kind]; words.In("de").T(key) == key {
			t.Errorf("task %d has none", kind)
		}
	}
}

func TestAPrintoutIsKeptWhenTheDataFolderHasFailed(t *testing.T) {
	data, temp := t.TempDir(), t.TempDir()
	t.Setenv("TMPDIR", temp)
	t.Setenv("TMP", temp)
	write := func(w io.Writer) error { _, err := io.WriteString(w, "%PDF"); return err }
	if got, want := must(Keep(data, "../Einsatz 1:2", write)), filepath.Join(data, Folder, "---Einsatz-1-2.pdf"); got != want {
		t.Errorf("got %s, want %s", got, want)
	}

	broken := filepath.Join(data, Folder, "---Einsatz-1-2.pdf") // a file, where a folder should be
	path := must(Keep(broken, "Tafel", write))
	if !strings.HasPrefix(path, temp) || !bytes.Equal(must(os.ReadFile(path)), []byte("%PDF")) {
		t.Errorf("%s is not the printout", path)
	}
	for _, p := range []string{path, filepath.Dir(path), broken, filepath.Dir(broken)} {
		if mode := must(os.Stat(p)).Mode(); runtime.GOOS != "windows" && mode&0o077 != 0 {
			t.Errorf("%s is %v", p, mode)
		}
	}
}

func TestAHangingDiskIsPassedOver(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		good, release, began := t.TempDir(), make(chan struct{}), time.Now()
		defer close(release)
		hangs := func() (string, error) { <-release; return "", errors.New("gone") }
		path, err := keepInFirst([]func() (string, error){hangs, func() (string, error) { return good, nil }}, "a.pdf", nil)
		if err != nil || filepath.Dir(path) != good || time.Since(began) != patience {
			t.Errorf("got %q and %v after %v", path, err, time.Since(began))
		}
		if _, err := keepInFirst([]func() (string, error){hangs}, "a.pdf", nil); err == nil {
			t.Error("nothing was written, and nothing said")
		}
	})
}
