package gui

import (
	"os"
	"path/filepath"
	"testing"

	"funktisch/dispatch/report/printout"
)

// showReport opens the reports once the journal has all that has happened.
func (s *seat) showReport() {
	s.state()
	for now := s.station.Snapshot(); now.Saved < now.State.Events; now = s.station.Snapshot() {
		<-now.Outdated
	}
	s.keys("ctrl+B")
}

func TestEveryTopicOfAReportFitsALaptop(t *testing.T) {
	for language, first := range map[string]string{"de": "mit 2 Alarmierungen", "en": "with 2 assignments"} {
		s := newSeat(t, language, laptop)
		s.chestPain()
		s.showReport()
		s.see(first)
		s.keys("Return")
		for range 13 {
			for _, l := range s.sheet.Labels() {
				if l.Cut {
					t.Errorf("%q is cut", l.Text)
				}
			}
			s.keys("Down")
		}
	}
}

func TestAReportIsSavedFromTheKeyboard(t *testing.T) {
	home := t.TempDir()
	t.Setenv("HOME", home)
	t.Setenv("USERPROFILE", home)
	s := newSeat(t, "en", fullHD)
	s.showReport()
	s.see("with 0 assignments")
	s.keys("Return", "Tab", "Tab", "Right", "Tab", "Return")
	s.see("Saved: ")
	want(t, "workbooks", len(must(filepath.Glob(filepath.Join(home, "Report-*.xlsx")))), 1)
}

func TestPrintoutsLandInTheDataFolder(t *testing.T) {
	s := newSeat(t, "en", fullHD)
	s.chestPain()
	s.keys("ctrl+P")
	s.see("Paper-fallback-")
	s.keys("ctrl+6")
	s.click("(PDF)")
	s.see("Incident-record-0001-")
	s.keys("ctrl+B")
	s.click("Shift handover")
	s.see("Shift-handover-")
	want(t, "printouts", len(must(os.ReadDir(filepath.Join(s.station.Dir(), printout.Folder)))), 3)
}
