package training

import (
	"bytes"
	"errors"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/google/go-cmp/cmp"

	"funktisch/dispatch"
	"funktisch/dispatch/catalog"
	"funktisch/dispatch/shift"
	"funktisch/dispatch/words"
)

func TestGoodTraineeGetsACleanDebrief(t *testing.T) {
	for _, name := range Names() {
		t.Run(name, func(t *testing.T) {
			synctest.Test(t, func(t *testing.T) {
				x := shipped(t, name)
				tr := sitDown(t, x)
				tr.workUntil(x.End.Add(15 * time.Minute))
				d := tr.Debrief()
				if got := remarks(d); len(got) > 0 {
					t.Errorf("the debrief is not clean:\n%s", strings.Join(got, "\n"))
				}

				// A debrief that saw nothing would be clean too.
				var emergencies, patients int
				for _, c := range x.cues {
					if c.emergency != nil {
						emergencies++
					}
				}
				for _, c := range x.calls {
					patients += len(c.patients)
				}
				want := []int{x.Calls(), emergencies, emergencies, patients}
				got := []int{count(d, TimeToAlert) + count(d, SecondCall), count(d, Accepting), count(d, Assessing), count(d, PZCChoice)}
				if diff := cmp.Diff(want, got); diff != "" {
					t.Errorf("calls, accepted, assessed and coded:\n%s", diff)
				}
				for _, m := range tr.state().Outbox {
					if m.Purpose == dispatch.ToAlert && m.Progress != dispatch.Delivered {
						t.Errorf("skipping has cost the alert of %s: %s", m.Unit, m.Setback)
					}
				}
			})
		})
	}
}

// A slip is a planted mistake: what a trainee does in place of a deed.
type slip func(tr *trainee, command *dispatch.Command) (omit bool)

func never(*trainee, *dispatch.Command) bool { return true }

func notBefore(elapsed time.Duration) slip {
	return func(tr *trainee, _ *dispatch.Command) bool { return tr.elapsed() < elapsed }
}

func rather(other func(*trainee) dispatch.Command) slip {
	return func(tr *trainee, command *dispatch.Command) bool {
		*command = other(tr)
		return false
	}
}

func classify(class catalog.Class) slip {
	return rather(func(tr *trainee) dispatch.Command { return dispatch.Classify(tr.View().Call.Incident, class) })
}

var badTrainees = map[string]struct {
	exercise string
	slips    map[string]slip
	want     []string
}{
	"careless with a threat": {
		"crew-under-threat",
		map[string]slip{
			"accept RTW TEL 1": notBefore(70 * time.Second),
			"duty officer":     never,
			"answer NEF TEL 1": func(tr *trainee, _ *dispatch.Command) bool {
				for _, command := range []dispatch.Command{dispatch.Answer("RTW TEL 1"), dispatch.SendText("RTW TEL 1", "Alles ok?")} {
					if _, err := tr.Do(command); !errors.Is(err, dispatch.RadioSilence) {
						tr.Errorf("got %v, want a refusal", err)
					}
				}
				tr.must(dispatch.SendToGroup(1000, "An alle", true))
				return false
			},
			"classify Völs, Am Anger 16": classify(4),
		},
		[]string{
			"RTW TEL 1 | Accept the emergency | … | within 0:10 | late",
			"RTW TEL 1 | Attempt to break radio silence | refused by the desk | send nothing | wrong",
			"RTW TEL 1 | Attempt to break radio silence | refused by the desk | send nothing | wrong",
			"RTW TEL 1 | Radio silence broken | text to a group | send nothing | wrong",
			"RTW TEL 1 | Tell the Journaldienst RDT | – | – | missed",
			"0004 · Völs, Am Anger 16 | Notarzt | no | yes | wrong",
			"0004 · Völs, Am Anger 16 | GVS class | GVS-4 | GVS-5 | wrong",
		},
	},
	"deaf to a threat": {
		"crew-under-threat",
		map[string]slip{
			"assess RTW TEL 1": rather(func(tr *trainee) dispatch.Command {
				return dispatch.AssessAlarm(tr.state().Alarms[0].ID, dispatch.NoDanger)
			}),
			"close RTW TEL 1":  never,
			"accept RTW HAL 2": never,
		},
		[]string{
			"RTW TEL 1 | Judge the emergency | no danger apparent | danger | wrong",
			"RTW HAL 2 | Accept the emergency | … | within 0:10 | missed",
			"RTW TEL 1 | Radio silence broken | invited to speak | send nothing | wrong",
			"RTW TEL 1 | Police: “Einsatzkräfte in Gefahr” | … | within 3:00 | missed",
			"RTW TEL 1 | RTW and EL RD to a staging area | … | within 3:00 | missed",
			"RTW TEL 1 | Tell the Journaldienst RDT | … | within 3:00 | missed",
			"EL IBK 1 | Answer the request | … | within 1:30 | missed",
		},
	},
	"muddled at night": {
		"busy-night",
		map[string]slip{
			"answer KTW IBK 2": notBefore(15 * time.Second),
			"answer RTW HAL 1": notBefore(15 * time.Second),
			"answer RTW IBK 1": notBefore(15 * time.Second),
			"answer RTW SZ 1": func(tr *trainee, command *dispatch.Command) bool {
				if tr.state().Unit("KTW IBK 2").Request.Open() && tr.elapsed() > 20*time.Second {
					*command = dispatch.Answer("KTW IBK 2")
					return false
				}
				return tr.elapsed() < time.Minute
			},
			"alert Telfs, Gewerbepark 5":       notBefore(7 * time.Minute),
			"classify Innsbruck, Mühlgasse 14": classify(5),
			"code 224 23 3":                    rather(func(*trainee) dispatch.Command { return enterPZC("0001", "1", "222 23 3") }),
			"code 411 26 1":                    never,
		},
		[]string{
			"KTW IBK 2 | Order of answering | KTW IBK 2 first | RTW SZ 1 first | wrong",
			"RTW SZ 1 · 0002 | Answer the urgent request | … | within 0:30 | late",
			"0007 · Telfs, Gewerbepark 5 | From call to alert | … | within 1:40 | late",
			"0001 · Innsbruck, Am Anger 3 | PZC | 222 23 3 | 224 23 3 | wrong",
			"0008 · Innsbruck, Mühlgasse 14 | Notarzt | yes | no | wrong",
			"0008 · Innsbruck, Mühlgasse 14 | GVS class | GVS-5 | GVS-4 | wrong",
			"0005 · Innsbruck, Lärchenstraße 30 | PZC | – | 411 26 1 | missed",
		},
	},
	"forgetful at a resuscitation": {
		"resuscitation",
		map[string]slip{"cpr": never, "hang up": never},
		[]string{
			"0002 | Telephone CPR | … | within 2:00 | missed",
			"0003 · Innsbruck, Sonnleiten 22 | Second call about one incident | alerted again | no second alert | wrong",
		},
	},
	"thinking small": {
		"major-incident",
		map[string]slip{"major": never},
		[]string{"0002 · Vomp, Gewerbepark 1 | Marked as a major incident | no | yes | wrong"},
	},
}

func runBadTrainee(t *testing.T, name string) *trainee {
	t.Helper()
	bad := badTrainees[name]
	tr := sitDown(t, shipped(t, bad.exercise))
	tr.instead = func(deed string, command *dispatch.Command) bool {
		return bad.slips[deed] != nil && bad.slips[deed](tr, command)
	}
	tr.workUntil(tr.Exercise.End)
	return tr
}

func TestBadTraineeGetsEachPlantedMistakeNamedAndNoOther(t *testing.T) {
	for name, bad := range badTrainees {
		t.Run(name, func(t *testing.T) {
			synctest.Test(t, func(t *testing.T) {
				if diff := cmp.Diff(bad.want, remarks(runBadTrainee(t, name).Debrief())); diff != "" {
					t.Error(diff)
				}
			})
		})
	}
}

func TestFindingsLeadToTheirMomentsAndOntoPaper(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		tr := runBadTrainee(t, "careless with a threat")
		d, player := tr.Debrief(), shift.NewPlayer(tr.Shift())
		for _, f := range d.Findings {
			player.Seek(f.At)
			switch s := player.State(); {
			case !player.Now().Equal(f.At):
				t.Errorf("%s at %s lies outside the run", f.Point, f.At)
			case f.Point == Accepting && !s.AlarmOf(f.Unit).Accepted.Equal(f.At),
				f.Point == SilenceTried && !s.Silenced(f.Unit),
				f.Point == TimeToAlert && !s.Incidents[f.Incident].Assignments[0].Alerted.Equal(f.At):
				t.Errorf("the replay does not show %s at %s", f.Point, f.At)
			}
		}
		var pdf bytes.Buffer
		if err := d.WritePDF(&pdf, words.In("de")); err != nil || !bytes.HasPrefix(pdf.Bytes(), []byte("%PDF-")) {
			t.Errorf("no PDF: %v", err)
		}
	})
}

func TestEveryPointHasItsWords(t *testing.T) {
	l := words.In("de")
	for point, topic := range topicOf {
		for _, key := range []string{"training.point." + string(point), "training.rule." + string(point), "training.topic." + string(topic)} {
			if l.T(key) == key {
				t.Errorf("there is no text for %s", key)
			}
		}
	}
}
