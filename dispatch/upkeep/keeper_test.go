package upkeep_test

import (
	"bytes"
	"encoding/json"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/google/go-cmp/cmp"

	"funktisch/dispatch"
	"funktisch/dispatch/desk"
	"funktisch/dispatch/journal"
	"funktisch/dispatch/report"
	"funktisch/dispatch/report/printout"
	"funktisch/dispatch/site"
	"funktisch/dispatch/upkeep"
)

const day = 24 * time.Hour

func must[T any](v T, err error) T {
	check(err)
	return v
}

func check(err error) {
	if err != nil {
		panic(err)
	}
}

// A folder is a data folder with a desk on it, in virtual time.
type folder struct {
	*desk.Station
	t   *testing.T
	dir string
}

func withFolder(t *testing.T, care site.Care, test func(*folder)) {
	t.Helper()
	synctest.Test(t, func(t *testing.T) {
		f := &folder{t: t, dir: filepath.Join(t.TempDir(), "Daten [1]")}
		f.Station = must(desk.OpenStation(desk.Options{Dir: f.dir}))
		defer func() { check(f.Close()) }()
		check(f.Configure(func(s *site.Settings) { s.Care, s.Send = care, true }))
		f.do(dispatch.SetRoster([]dispatch.Listing{
			{CallSign: "RTW 1", ISSI: 101, Type: "RTW", Station: "West"}, {CallSign: "RTW 2", ISSI: 102, Type: "RTW", Station: "Ost"},
		}), dispatch.SetPlaces([]dispatch.Place{
			{Name: "West", Kind: dispatch.Station, Coordinates: dispatch.Coordinates{Lat: 47, Lon: 10}},
			{Name: "Ost", Kind: dispatch.Station, Coordinates: dispatch.Coordinates{Lat: 47, Lon: 12}},
		}))
		f.restart(0)
		test(f)
	})
}

func wait(d time.Duration) {
	time.Sleep(d + time.Second)
	synctest.Wait()
}

// restart also waits for the keeper's first look.
func (f *folder) restart(downFor time.Duration) {
	check(f.Close())
	time.Sleep(downFor)
	f.Station = must(desk.OpenStation(desk.Options{Dir: f.dir}))
	wait(time.Minute)
}

func (f *folder) do(commands ...dispatch.Command) {
	for _, c := range commands {
		must(f.Do(c))
	}
}

func happen(facts ...dispatch.Fact) dispatch.Command {
	return func(*dispatch.State) ([]dispatch.Fact, error) { return facts, nil }
}

func (f *folder) call(address string) dispatch.IncidentNumber {
	number := must(f.Do(dispatch.OpenIncident("")))[0].(*dispatch.IncidentOpened).Incident
	f.do(dispatch.EditIncident(number, dispatch.DetailChanges{Place: &address}), dispatch.Classify(number, 5))
	return number
}

// plant leaves a marker in every place that holds something private.
func (f *folder) plant(marker string) {
	crew, words := dispatch.Sender{Unit: "RTW 1", ISSI: 101}, dispatch.Words{Text: marker}
	f.do(dispatch.ChangeOperator(marker))
	number := f.call(marker + " 47.01000, 11.90000") // nearer to the other station
	f.do(dispatch.Book("RTW 1", "2"), dispatch.Alert(number, "RTW 1"), dispatch.Book("RTW 1", "3"))
	wait(5 * time.Minute)
	f.do(dispatch.Book("RTW 1", "4"), dispatch.Note("", number, marker), dispatch.SendText("RTW 1", marker), happen(
		&dispatch.PatientEdited{Incident: number, Patient: "1", PatientChanges: dispatch.PatientChanges{
			PatientTexts: dispatch.PatientTexts{Texts: map[dispatch.PatientField]string{"name": marker}},
		}},
		&dispatch.TextReceived{Sender: crew, Words: words}, &dispatch.EmergencySignalled{Sender: crew},
	))
	alarm := f.Snapshot().State.Alarms[0].ID
	f.do(dispatch.AcceptAlarm(alarm), dispatch.NoteOverheard(alarm, marker),
		happen(&dispatch.AlarmRecorded{AlarmRef: dispatch.AlarmRef{Alarm: alarm}, File: marker[:1] + ".wav"}),
		dispatch.AssessAlarm(alarm, dispatch.NoDanger), dispatch.CloseAlarm(alarm, dispatch.PressedByMistake),
		dispatch.CloseIncident(number, dispatch.NoTransport), dispatch.BookNotReady("RTW 1", marker), dispatch.ChangeOperator(""))
	for _, name := range []string{"recordings/" + marker[:1] + ".wav", printout.Folder + "/" + marker[:1] + ".pdf", "trace-COM3.pei", "trace-COM3.pei.1"} {
		path := filepath.Join(f.dir, name)
		check(os.MkdirAll(filepath.Dir(path), 0o700))
		check(os.WriteFile(path, []byte(marker), 0o600))
		check(os.Chtimes(path, time.Now(), time.Now()))
	}
}

// chatter brings a checkpoint about.
func (f *folder) chatter() {
	f.do(happen(slices.Repeat([]dispatch.Fact{&dispatch.CallHeard{Phase: dispatch.CallReleased}}, 2000)...))
	wait(0)
}

// holding lists the files whose bytes have a text in them, in any letter case.
func (f *folder) holding(text string) (paths []string) {
	check(fs.WalkDir(os.DirFS(f.dir), ".", func(path string, _ fs.DirEntry, err error) error {
		if strings.HasSuffix(path, ".lock") || strings.HasSuffix(path, "-shm") { // Windows locks them
			return err
		}
		if data, _ := os.ReadFile(filepath.Join(f.dir, path)); bytes.Contains(bytes.ToLower(data), []byte(strings.ToLower(text))) {
			paths = append(paths, path)
		}
		return err
	}))
	return paths
}

func (f *folder) figures(from, to time.Time) string {
	opening, events := f.History(time.Time{})
	return string(must(json.MarshalIndent(must(report.Compile(f.t.Context(), opening, events, report.Options{From: from, To: to, Zone: time.UTC})), "", " ")))
}

func TestRetentionErasesEveryCopyAndKeepsTheFigures(t *testing.T) {
	withFolder(t, site.Care{RetentionDays: 7, BackupHours: 6, Backups: 8}, func(f *folder) {
		from := time.Now()
		f.plant("Altbauer")
		f.do(happen(&dispatch.PositionReported{Sender: dispatch.Sender{ISSI: 102}, Coordinates: dispatch.Coordinates{Lat: 47.654321, Lon: 11}}))
		open := f.call("Offenweg 3")
		f.chatter()
		to := time.Now()
		f.restart(5 * day)
		f.do(dispatch.Note("", "", "Jungbauer"))
		f.chatter()
		want := f.figures(from, to)
		if len(f.holding("Altbauer")) < 5 || !strings.Contains(want, `"Ost"`) {
			f.t.Fatalf("before its time, the marker is only in %v, and the area is in the figures: %t", f.holding("Altbauer"), strings.Contains(want, `"Ost"`))
		}
		check(os.Chtimes(filepath.Join(f.dir, "trace-COM3.pei"), time.Now(), time.Now()))
		f.restart(4 * day)

		s := f.Snapshot()
		if left := slices.Concat(f.holding("Altbauer"), f.holding("47.654321")); len(left) > 0 || s.Care.EraseErr != nil {
			f.t.Fatalf("it is still in %v (%v)", left, s.Care.EraseErr)
		}
		if memory := string(must(json.Marshal(s.State))); strings.Contains(memory, "Altbauer") || s.State.Incidents[open].Details.Place != "Offenweg 3" {
			f.t.Fatalf("the state is %s", memory)
		}
		reader := must(journal.OpenReader(f.dir))
		defer reader.Close()
		if must(reader.Verify(f.t.Context())).Incidents[open].Details.Place == "" || len(f.holding("Jungbauer")) == 0 {
			f.t.Fatal("an open incident or a young note was erased from the journal")
		}
		if diff := cmp.Diff(want, f.figures(from, to)); diff != "" {
			f.t.Fatalf("the figures have changed:\n%s", diff)
		}

		f.do(dispatch.CloseIncident(open, dispatch.Cancelled))
		if f.restart(6 * day); len(f.holding("Offenweg")) == 0 {
			f.t.Fatal("an incident's period did not start with its closing")
		}
		if f.restart(2 * day); len(f.holding("Offenweg")) > 0 {
			f.t.Fatalf("the incident is still in %v", f.holding("Offenweg"))
		}
	})
}

func TestNeitherALeapOfTheDateNorASlipErasesAtOnce(t *testing.T) {
	withFolder(t, site.Care{RetentionDays: 365, Backups: 1}, func(f *folder) {
		f.do(dispatch.Note("", "", "Altbauer"))
		f.restart(10 * day)
		check(f.Configure(func(s *site.Settings) { s.Care.RetentionDays = 3 }))
		if wait(30 * time.Minute); len(f.holding("Altbauer")) == 0 {
			f.t.Fatal("a new period took effect at once")
		}
		f.restart(3650 * day)
		if err := f.Snapshot().Care.EraseErr; !errors.Is(err, upkeep.ErrDateLeapt) || len(f.holding("Altbauer")) == 0 {
			f.t.Fatalf("after a leap: %v", err)
		}
		if wait(day + time.Hour); f.Snapshot().Care.EraseErr != nil || len(f.holding("Altbauer")) > 0 {
			f.t.Fatal("erasing has not gone on")
		}
	})
}

func TestBackupsRotateAndAFailureIsShown(t *testing.T) {
	withFolder(t, site.Care{BackupHours: 1, Backups: 2}, func(f *folder) {
		wait(3 * time.Hour)
		backups := upkeep.Backups(f.dir)
		if len(backups) != 2 || backups[0].At.Sub(backups[1].At) != time.Hour || !f.Snapshot().Care.BackedUp.Equal(backups[0].At) {
			f.t.Fatalf("the backups are %v", backups)
		}
		if settings := must(site.LoadSettings(backups[0].Dir)); !settings.Send {
			f.t.Fatal("the settings are not in the backup")
		}
		blocked := filepath.Join(t.TempDir(), "disk")
		check(os.WriteFile(blocked, nil, 0o600))
		check(f.Configure(func(s *site.Settings) { s.Care.BackupFolder = blocked }))
		if wait(time.Minute); f.Snapshot().Care.BackupErr == nil {
			f.t.Fatal("no failure is shown")
		}
		check(os.Remove(blocked))
		if wait(11 * time.Minute); f.Snapshot().Care.BackupErr != nil || filepath.Dir(upkeep.Backups(f.dir)[0].Dir) != blocked {
			f.t.Fatalf("it was not tried again: %v", f.Snapshot().Care.BackupErr)
		}
	})
}

func TestFilesAreTheOwnersAndTheLogHoldsNothingPrivate(t *testing.T) {
	withFolder(t, site.Care{RetentionDays: 7, BackupHours: 1, Backups: 2}, func(f *folder) {
		f.plant("Altbauer")
		check(os.Chmod(filepath.Join(f.dir, "journal.db"), 0o644)) // as after copying it in
		f.restart(2 * time.Hour)
		log := string(must(os.ReadFile(filepath.Join(f.dir, "diagnostic.log"))))
		if strings.Contains(log, "Altbauer") || strings.Contains(log, "47.01") || !strings.Contains(log, "backup made") || !strings.Contains(log, "desk stopped") {
			f.t.Fatalf("the log is\n%s", log)
		}
		check(filepath.Walk(f.dir, func(path string, info fs.FileInfo, err error) error {
			if err == nil && info.Mode().Perm()&0o077 != 0 && runtime.GOOS != "windows" {
				f.t.Errorf("%s is %v", path, info.Mode())
			}
			return err
		}))
	})
}
