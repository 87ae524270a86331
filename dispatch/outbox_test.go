package dispatch

import (
	"fmt"
	"slices"
	"testing"
	"time"
)

func sendingRoom(t *testing.T) *room {
	t.Helper()
	r := newRoom(t)
	r.sends = true
	return r
}

// wantOnAir empties the outbox through a radio that takes everything.
func (r *room) wantOnAir(want ...string) {
	r.t.Helper()
	var got []string
	for m := r.NextMessage(r.now, r.Events); m != nil; m = r.NextMessage(r.now, r.Events) {
		content := m.Text
		if m.Value != 0 {
			content = fmt.Sprintf("%04X", m.Value)
		} else if content == "" {
			content = fmt.Sprintf("%s %d read=%t", m.Purpose, m.Ref, m.Read)
		}
		got = append(got, fmt.Sprintf("%d %s", m.To, content))
		r.record(&MessageAdvanced{Message: m.ID, Progress: Sending, Refs: []int{7, 8}}, &MessageAdvanced{Message: m.ID, Progress: Sent})
	}
	if !slices.Equal(got, want) {
		r.t.Fatalf("sent %q, want %q", got, want)
	}
}

func TestEveryStatusButSixIsAcknowledgedOnceSaved(t *testing.T) {
	r := sendingRoom(t)
	saved := r.Events
	r.pressOn(201, EnRoute, WishToSpeak)
	r.press("RTW 2", OffDuty)
	r.pressOn(999, FreeAtStation)
	r.do(Book("RTW 3", FreeAtStation))
	want(t, "message before saving", r.NextMessage(r.now, saved), nil)
	r.wantOnAir("201 Status 3: unterwegs zum Einsatzort", "201 Status 5: Sprechwunsch")
}

func TestAlertGoesFirstAndToTheRadioAtHand(t *testing.T) {
	r := sendingRoom(t)
	r.do(Book("RTW 1", AtDestination))
	r.do(SendText("RTW 2", "Bitte tanken"))
	r.do(Instruct("RTW 2", "H"))
	r.do(Book("RTW 3", WishToSpeak))
	r.do(AnswerNext())
	job := r.job()
	r.do(EditIncident(job, DetailChanges{Place: new("Hall,\nAuweg 9"), Keyword: new("Sturz")}))
	r.do(Classify(job, 4))
	r.do(Alert(job, "RTW 1"))
	r.do(Alert(job, "TÖ 1"))
	r.wantOnAir("201 Einsatz 0001 GVS-4 Sondersignal / Hall, Auweg 9 / Sturz", "103 80F7", "102 80F6", "102 Bitte tanken")
}

func TestNothingGoesToASilencedUnit(t *testing.T) {
	r := sendingRoom(t)
	r.do(SendText("RTW 1", "already waiting"))
	id := r.emergency(201, ByStatus)
	r.press("RTW 1", OnScene, UrgentWishToSpeak)
	r.record(&TextReceived{Sender: r.Sender(101), ReceivedRefs: []int{4}})
	r.refuses(SendText("RTW 1", "hello"), RadioSilence)
	r.refuses(Instruct("RTW 1", "J"), RadioSilence)
	r.wantOnAir()

	r.do(AcceptAlarm(id))
	r.do(AssessAlarm(id, NoDanger))
	r.wantOnAir()
	want(t, "setback", r.Outbox[0].Setback, Withheld)
}

func TestStaleMessagesAreNeverSent(t *testing.T) {
	r := sendingRoom(t)
	r.press("RTW 1", FreeAtStation)
	r.wait(31 * time.Second)
	r.press("RTW 2", EnRoute, OnScene)
	r.job("RTW 3")
	r.do(StandDown("RTW 3"))
	r.wantOnAir("102 Status 4: am Einsatzort")
	r.wait(time.Second)
	want(t, "old acknowledgement", r.Outbox[0].Setback, Expired)
	want(t, "alert that was taken back", r.Outbox[3].Setback, Overtaken)
	r.wantTasks()
}

func TestTextIsDeliveredWhenEveryPartIsReported(t *testing.T) {
	r := sendingRoom(t)
	r.do(SendText("RTW 2", "long"))
	r.wantOnAir("102 long")
	r.record(&ReportReceived{Sender: r.Sender(102), Ref: 7, Result: Delivered})
	r.record(&ReportReceived{Sender: r.Sender(103), Ref: 8, Result: Delivered})
	want(t, "progress", r.Outbox[0].Progress, Sent)
	r.record(&ReportReceived{Sender: r.Sender(102), Ref: 8, Result: Delivered, AckWanted: true})
	want(t, "progress", r.Outbox[0].Progress, Delivered)
	r.wantOnAir("102 report_ack 8 read=false")
}

func TestAlertThatDidNotArriveDemandsAttention(t *testing.T) {
	r := sendingRoom(t)
	r.job("RTW 2")
	r.wantOnAir("102 Einsatz 0001")
	r.wait(reportWait)
	want(t, "progress", r.Outbox[0].Progress, Uncertain)
	r.wantTasks(AlertUndelivered)

	r.do(SendAgain(r.Outbox[0].ID))
	r.wantTasks()
	r.wantOnAir("102 Einsatz 0001")
	r.record(&ReportReceived{Sender: r.Sender(102), Ref: 7, Result: Failed})
	r.wantTasks(AlertUndelivered)
	r.press("RTW 2", EnRoute)
	r.wantTasks()
}

func TestTextStaysMarkedUntilReadAndIsReported(t *testing.T) {
	r := sendingRoom(t)
	r.record(&TextReceived{Sender: r.Sender(102), ReceivedRefs: []int{5}, ReadRefs: []int{5}, Words: Words{"Tür offen"}})
	r.wantOnAir("102 report 5 read=false")
	r.wantTasks(TextUnread)
	r.do(MarkRead(r.Texts[0].ID))
	r.wantOnAir("102 report 5 read=true")
	r.wantTasks()
}

func TestOutboxIsBoundedAndStillTakesAlerts(t *testing.T) {
	r := sendingRoom(t)
	for range maxMessages {
		r.do(SendText("RTW 1", "x"))
	}
	r.refuses(SendText("RTW 1", "x"), OutboxFull)
	r.job("RTW 2")
	want(t, "length", len(r.Outbox), maxMessages)
	want(t, "next", r.NextMessage(r.now, 0).Purpose, ToAlert)
}
