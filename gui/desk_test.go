package gui

import (
	"fmt"
	"os"
	"path/filepath"
	"testing"
	"time"

	"funktisch/dispatch"
	"funktisch/dispatch/site"
	"funktisch/radio"
	"funktisch/radio/sim"
)

func TestF12AcceptsFromEveryStopOfEveryPage(t *testing.T) {
	s := newSeat(t, "de", fullHD)
	s.chestPain()
	for _, page := range [][]string{{"ctrl+1"}, {"ctrl+2"}, {"ctrl+4"}, {"F4", "Return"}, {"ctrl+E"}} {
		s.keys(page...)
		for range 22 {
			s.keys("Tab")
			focused := s.native.Canvas().Focused()
			s.emergency("RTW LA 1")
			s.keys("F12")
			alarm := s.state().Alarms[0]
			if alarm.Ringing || s.native.Canvas().Focused() != focused {
				t.Fatalf("on page %v: ringing %t, or the focus has moved", page, alarm.Ringing)
			}
			must(s.station.Do(dispatch.CloseAlarm(alarm.ID, dispatch.ButtonTested)))
		}
	}
}

func TestNothingThatComesInDisturbsTyping(t *testing.T) {
	s := newSeat(t, "de", fullHD)
	s.keys("F2")
	s.write("Hall, ")
	s.emergency("RTW LA 1")
	s.crew("RTW LA 2", dispatch.UrgentWishToSpeak)
	s.happen(&dispatch.IncidentOpened{Incident: "0099"}, &dispatch.TextReceived{Sender: dispatch.Sender{ISSI: 7}, Words: dispatch.Words{Text: "x"}})
	s.write("Au")
	s.click("Annehmen und mithören")
	s.keys("F5", "F4")
	s.enter("nef sz")
	s.write("6")
	s.write("weg 9")
	want(t, "place", s.state().Incidents["0001"].Details.Place, "Hall, Auweg 9")
	want(t, "status", s.state().Unit("NEF SZ 1").Status, dispatch.OffDuty)
	want(t, "requests", len(s.state().Queue()), 0)
}

func TestEmergencyProcedureByKeys(t *testing.T) {
	s := newSeat(t, "de", fullHD)
	s.emergency("RTW LA 1")
	s.keys("F11", "F12", "F12", "F12")
	want(t, "finding after stray keys", s.state().Alarms[0].Finding, "")
	s.keys("ctrl+N")
	s.enter("Messer")
	s.keys("F10", "F10", "Return", "F10", "Return")
	s.see("Bereitstellung, Einsatzkräfte in Gefahr")
	s.keys("F8")
	want(t, "steps done", len(s.state().Alarms[0].Steps), 2)
	want(t, "units", fmt.Sprint(s.state().Incidents["0001"].Units()), "[RTW LA 2 EL IBK 1]")

	s.keys("F12")
	s.write("4")
	want(t, "alarms before Enter", len(s.state().Alarms), 1)
	s.keys("Return", "F6", "F6", "F6")
	s.see("Gefahr vorbei")
	s.see("Messer")
}

func TestSixtyRequestsAndThreeEmergenciesHideNothingUrgent(t *testing.T) {
	for _, n := range []int{8, 15} {
		s := newSeat(t, "de", laptop)
		var urgent []string
		for i := range 60 {
			name := fmt.Sprint("Wagen ", i)
			s.happen(&dispatch.RequestMade{Sender: dispatch.Sender{Unit: dispatch.CallSign(name)}, Urgent: i >= 60-n})
			if i >= 60-n {
				urgent = append(urgent, name)
			}
		}
		for _, name := range []dispatch.CallSign{"RTW LA 1", "NEF IM 1", "KTW WÖ 1"} {
			s.emergency(name)
			urgent = append(urgent, string(name))
		}
		left := map[string]bool{}
		for _, l := range s.sheet.Labels() {
			left[l.Text] = left[l.Text] || l.Rect.X < 370 && !l.Cut
		}
		for _, name := range urgent {
			if !left[name] {
				t.Errorf("%s is not in the left column", name)
			}
		}
		s.see("weitere außer Sicht")
	}
}

func TestPatientFromCodeToPreNotification(t *testing.T) {
	s := newSeat(t, "de", fullHD)
	s.chestPain()
	s.crew("RTW HAL 1", dispatch.OnScene)
	s.keys("ctrl+3")
	s.enter("332-76-1")
	s.see("332 76 1")
	s.keys("Return")
	s.write("Klinik")
	s.see("0001 Voranmeldung offen")
	s.click("Weitere Person")
	s.keys("ctrl+3")
	s.enter("hüfte")
	s.enter("3.4.1920")
	s.write("2")
	s.see("273 99 2")
	s.click("Öffnen")
	s.see("V: STEMI / „OMI“ (PZC 332 76 1)")
	s.click("Durchgegeben")
	want(t, "announced", s.state().Incidents["0001"].Patients[0].Announced.IsZero(), false)
}

func TestSituationReportWhileAnswering(t *testing.T) {
	s := newSeat(t, "de", fullHD)
	s.chestPain()
	s.keys("F2")
	s.crew("RTW HAL 1", dispatch.OnScene, dispatch.WishToSpeak)
	s.keys("F5")
	want(t, "incident in the form", s.screen.form.Shown(), "0002")
	s.keys("ctrl+L", "Tab")
	s.enter("Hund")
	s.write("4")
	in := s.state().Incidents["0001"]
	want(t, "report", fmt.Sprint(in.Situations[0].Unit, in.Situations[0].Hazards, *in.SceneClass), "RTW HAL 1Hund4")
}

func TestCommandLineAndTakingBack(t *testing.T) {
	s := newSeat(t, "de", fullHD)
	s.command("dienst Platzhalter")
	s.command("hal 1 4")
	s.see("Mehrere Rettungsmittel passen")
	s.keys("Escape", "F3")
	s.write("rtw ha 1")
	s.keys("Tab")
	s.enter("4")
	want(t, "status", s.state().Unit("RTW HAL 1").Status, dispatch.OnScene)
	s.keys("ctrl+R")
	want(t, "status taken back", s.state().Unit("RTW HAL 1").Status, dispatch.FreeAtStation)
	s.see("ZURÜCKGENOMMEN: Status")
	recent := s.station.Snapshot().Recent
	want(t, "operator", recent[len(recent)-1].Operator, "Platzhalter")
}

func TestClosedIncidentIsFoundReadAndReopened(t *testing.T) {
	s := newSeat(t, "de", fullHD)
	s.chestPain()
	s.keys("F9")
	s.see("Noch 2 Rettungsmittel im Einsatz")
	s.enter("3")
	s.keys("F2", "ctrl+F")
	s.write("auweg")
	s.see("1 Einsatz")
	s.keys("Return")
	s.see("Ort: Hall, Auweg 9")
	s.enter("Rückruf erledigt")
	s.see("Notiz: Rückruf erledigt")
	s.click("Wieder öffnen")
	want(t, "open", s.state().Incidents["0001"].Open(), true)
}

func TestLateEntry(t *testing.T) {
	s := newSeat(t, "de", fullHD)
	ago := func(minutes int) string { return s.frame.Now.Add(-time.Duration(minutes) * time.Minute).Format("1504") }
	s.command("nachtrag " + ago(50))
	s.keys("ctrl+5", "Tab")
	s.enter("nef sz")
	s.write(ago(48))
	s.keys("Tab", "Tab")
	s.enter(ago(40))
	a := s.state().Incidents["0001"].Assignments[0]
	want(t, "assignment", fmt.Sprint(a.Unit, a.S4.Sub(a.Alerted), a.Late), "NEF SZ 18m0s true")
}

func TestRosterIsEditedAndImportedWithAPreview(t *testing.T) {
	s := newSeat(t, "en", fullHD)
	s.keys("ctrl+E", "Right", "Right", "Right", "Tab", "Tab")
	for _, cell := range []string{"RTW 9", "4100101", "RTW"} {
		s.write(cell)
		s.keys("Tab")
	}
	s.keys("Return")
	s.see(`"4100101": duplicate`)
	want(t, "units after a duplicate ISSI", len(s.state().Units), 40)

	path := filepath.Join(t.TempDir(), "roster.csv")
	load := func(table string) {
		if err := os.WriteFile(path, []byte("Funkrufname;ISSI;Typ;Wache\n"+table), 0o600); err != nil {
			t.Fatal(err)
		}
		s.click("Load from CSV")
		s.native.Canvas().Focused().(interface{ Set(string) }).Set(path)
		s.keys("Return")
	}
	load("A;x;RTW;Hall\nB;y;RTW;Hall\n")
	s.see("Nothing was changed")
	s.see("ow 3")
	s.keys("Escape")
	load("A;1;RTW;Hall\n")
	s.see("Preview: 1 rows")
	want(t, "units during the preview", len(s.state().Units), 40)
	s.keys("Return")
	want(t, "units", len(s.state().Units), 1)
}

func TestSettingReachesTheFileAndTheRules(t *testing.T) {
	s := newSeat(t, "en", fullHD)
	s.keys("ctrl+E")
	s.click("Rules")
	s.click("Bavaria")
	s.see("rules changed")
	for s.station.Settings().Notarzt != "bavaria" || s.state().Rules.Notarzt != "bavaria" {
		(<-s.posted)()
	}
	want(t, "saved catalogue", must(site.LoadSettings(s.station.Dir())).Notarzt, "bavaria")
}

func TestSlipsDoNotLiftARadioSilence(t *testing.T) {
	s := newSeat(t, "de", laptop)
	s.emergency("RTW LA 1")
	s.click("Annehmen und mithören")
	s.click("Keine Gefahr")
	want(t, "finding after a double click", s.state().Alarms[0].Finding, "")
	s.keys("F10", "F11")
	want(t, "silence after a stray F11", s.state().Silenced("RTW LA 1"), true)
	s.keys("F11")
	want(t, "silence after confirming", s.state().Silenced("RTW LA 1"), false)
}

func TestSlipsAlertNobodyAndLoseNothing(t *testing.T) {
	s := newSeat(t, "de", fullHD)
	s.keys("F2", "Return", "Return", "Return")
	s.write("5")
	s.keys("F8")
	want(t, "units with no place", len(s.state().Incidents["0001"].Units()), 0)
	s.enter("Hall")
	s.keys("Return", "Return", "Return")
	s.enter("rtw sz")
	s.keys("Return")
	want(t, "units after a double Enter", fmt.Sprint(s.state().Incidents["0001"].Units()), "[RTW SZ 1]")

	s.keys("ctrl+3")
	s.write("332761")
	s.keys("ctrl+6")
	s.write("Messer")
	s.keys("F2")
	code, _ := s.state().Incidents["0001"].Patients[0].PZC()
	want(t, "code", code.Digits(), "332761")
	s.see("Notiz: Messer")
}

func TestKeysAreLearntAndTheEmergencyButtonTested(t *testing.T) {
	s := newSeat(t, "en", fullHD)
	terminal := sim.New(sim.Options{})
	s.station.SetRadios([]radio.Config{{Port: "simulated", Open: terminal.Dial}}, false)
	<-terminal.Ready()
	s.keys("ctrl+E", "Right", "Tab")
	s.enter("4100103")
	for i, key := range s.state().Rules.Keys() {
		s.see("Now press key " + string(key) + ":")
		terminal.Status(4100104, 0xAAAA) // the fleet goes on sending
		terminal.Status(4100103, uint16(0x9000+i))
	}
	s.see("Done: 11 keys learnt")
	terminal.Status(4100105, 0x9004)
	s.see("status 44")

	s.click("Emergency test")
	s.click("Begin the test")
	terminal.Call(4100103, true)
	s.see("Arrived from RTW IBK 1, as emergency call")
	s.keys("F12", "F10", "F12")
	s.enter("2")
	s.see("This radio's emergency reaches the desk")
}
