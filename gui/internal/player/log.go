package player

import (
	"slices"
	"strings"
	"time"

	"fyne.io/fyne/v2"

	"funktisch/dispatch"
	"funktisch/dispatch/desk"
	"funktisch/dispatch/words"
	"funktisch/gui/internal/kit"
	"funktisch/gui/internal/traffic"
	"funktisch/gui/internal/view"
)

const (
	filterID = "player/filter"
	logID    = "player/log"
)

// A topic is a part of the log.
type topic int

const (
	everything topic = iota
	emergencies
	requests
	incidents
)

func topicOf(fact dispatch.Fact) topic {
	switch subject, _, _ := strings.Cut(fact.Kind(), "."); {
	case subject == "emergency", subject == "alarm":
		return emergencies
	case subject == "request", subject == "text":
		return requests
	case subject != "status" && dispatch.IncidentIn(fact) != "":
		return incidents
	}
	return everything
}

// A filter lets lines through. The zero value lets all.
type filter struct {
	topic topic
	text  string
}

func (want filter) apply(all desk.Log, l words.Language, rules dispatch.Rules) (found desk.Log) {
	sought := strings.Fields(want.text)
	for i, e := range all.Events {
		if want.topic != everything && topicOf(e.Fact) != want.topic {
			continue
		}
		if want.text != "" {
			line := l.Event(e, rules)
			text := strings.Join([]string{line.Subject, line.Text, line.Private, string(dispatch.IncidentIn(e.Fact))}, " ")
			if text = strings.ToLower(text); slices.ContainsFunc(sought, func(word string) bool { return !strings.Contains(text, word) }) {
				continue
			}
		}
		found.Events, found.Due = append(found.Events, e), append(found.Due, all.Due[i])
	}
	return found
}

// A log lists the whole shift, and keeps the line of the replay's time in view.
type log struct {
	all   desk.Log
	field kit.Field
	topic topic
	list  kit.List

	// found is what the filter applied lets through. One search runs at a time.
	found     desk.Log
	applied   filter
	searching bool
	// followed is how many lines had played when the list last moved by itself.
	followed int
}

// lines starts a search in the background if the filter has changed, since a week
// has more lines than a frame can put in words.
func (l *log) lines(f *view.Frame) desk.Log {
	if want := (filter{l.topic, strings.ToLower(strings.TrimLeft(l.field.Text, " "))}); want != l.applied && !l.searching {
		l.searching = true
		language, rules := f.Language, f.State.Rules
		f.Background(func() func() {
			found := want.apply(l.all, language, rules)
			return func() { l.found, l.applied, l.searching, l.followed = found, want, false, -1 }
		})
	}
	if l.applied == (filter{}) {
		return l.all
	}
	return l.found
}

func (l *log) draw(f *view.Frame, r kit.Rect, jump func(e dispatch.Event, due time.Time)) {
	l.drawFilter(f, r.Row(kit.FieldHeight, 6))
	lines := l.lines(f)
	played := lines.Due.UpTo(f.Now)
	if played != l.followed && (!f.Focused(logID) || l.followed < 0) {
		l.followed = played
		l.list.Show(played - 1)
	}
	if len(lines.Events) == 0 {
		f.Text(r.CutTop(22).Inset(10, 0), f.T("shift.no_lines"), f.Minor())
		return
	}
	take := func(i int) { jump(lines.Events[i], lines.Due[i]) }
	severalDays := f.Playback.To.Sub(f.Playback.From) > 24*time.Hour
	f.List(r, &l.list, kit.Rows{
		ID: logID, Len: len(lines.Events), Height: 22,
		Click: take,
		Key: func(k kit.Key) bool {
			return l.list.Move(k) || kit.OnEnter(func() { take(l.list.Cursor) })(k)
		},
		Draw: func(i int, row kit.Rect, hovered bool) {
			e := lines.Events[i]
			f.RowGround(row, i == played-1, hovered, f.Focused(logID) && i == l.list.Cursor)
			if _, alarm := e.Fact.(*dispatch.EmergencySignalled); alarm {
				f.Dot(kit.Rect{X: row.X, Y: row.Y, W: 16, H: row.H}, 10, kit.Red)
			} else if i < played {
				f.Dot(kit.Rect{X: row.X, Y: row.Y, W: 16, H: row.H}, 4, f.Accent)
			}
			if row.CutLeft(18); severalDays {
				f.Text(row.CutLeft(84), f.Date(e.At.In(f.Now.Location())), f.Minor())
			}
			traffic.DrawEvent(f, row, e, kit.Small)
		},
	})
}

func (l *log) drawFilter(f *view.Frame, r kit.Rect) {
	f.Field(r.CutLeft(r.W*0.25), &l.field, kit.Input{ID: filterID, Hint: f.T("shift.filter"), Key: func(k kit.Key) bool {
		onward := k.Enter() || slices.Contains([]fyne.KeyName{fyne.KeyUp, fyne.KeyDown}, k.Name)
		if onward {
			f.Visit(logID)
		}
		return onward
	}})
	r.CutLeft(view.Gap)
	f.Choice(r, kit.Choice{
		ID: "player/topic", Chosen: int(l.topic), Pick: func(i int) { l.topic = topic(i) },
		Options: []kit.Option{{Label: f.T("shift.all")}, {Label: f.T("shift.emergencies")}, {Label: f.T("shift.requests")}, {Label: f.T("shift.incidents")}},
	})
}
