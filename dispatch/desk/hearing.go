package desk

import (
	"slices"
	"time"

	"funktisch/dispatch"
	"funktisch/radio"
)

// Emergency reports whether a radio's event signals an emergency, and by which path.
func Emergency(e radio.Event) (from radio.ISSI, path dispatch.Path, ok bool) {
	switch e := e.(type) {
	case radio.Status:
		return e.From, dispatch.ByStatus, e.Emergency()
	case radio.Call:
		return e.From, dispatch.ByCall, e.Emergency
	case radio.Position:
		return e.From, dispatch.ByPosition, e.Emergency
	}
	return 0, "", false
}

// hear records what a radio has received.
func (d *Desk) hear(from *attached, e radio.Event) {
	if call, ok := e.(radio.Call); ok && call.Emergency {
		from.called = true
	}
	if len(d.radios) > 1 && d.echoes.repeats(from, e, d.Now()) {
		return
	}
	s := d.state
	sender := func(issi radio.ISSI) dispatch.Sender { return s.Sender(dispatch.ISSI(issi)) }
	if issi, path, ok := Emergency(e); ok {
		d.record(s.Signalled(sender(issi), path))
	}
	switch e := e.(type) {
	case radio.Status:
		if e.Emergency() {
			return
		}
		d.keys = append(d.keys[max(0, len(d.keys)-keptKeys+1):], Key{dispatch.ISSI(e.From), e.Value, s.Events + 1})
		d.record(s.Pressed(dispatch.ISSI(e.From), e.Value))
	case radio.Position:
		fact := &dispatch.PositionReported{Sender: sender(e.From), AgeSeconds: int(e.Age.Seconds())}
		if e.Fix {
			fact.Coordinates = dispatch.Coordinates{Lat: e.Lat, Lon: e.Lon}
		}
		d.record(fact)
	case radio.Call:
		d.record(&dispatch.CallHeard{Sender: sender(e.From), Phase: dispatch.CallStarted})
	case radio.Talker:
		if e.From == 0 {
			d.record(&dispatch.CallHeard{Phase: dispatch.TalkStopped})
		} else {
			d.record(&dispatch.CallHeard{Sender: sender(e.From), Phase: dispatch.TalkStarted})
		}
	case radio.CallEnded:
		d.record(&dispatch.CallHeard{Phase: dispatch.CallReleased})
	case radio.Text:
		d.record(textReceived(sender(e.From), e))
	case radio.Report:
		d.record(reportReceived(sender(e.From), e))
	case radio.Unreadable:
		from.Unreadable++
		from.LastUnreadable = e.Cause
	}
}

func textReceived(from dispatch.Sender, t radio.Text) dispatch.Fact {
	fact := &dispatch.TextReceived{Sender: from, Incomplete: t.Incomplete, Words: dispatch.Words{Text: t.Text}}
	for _, r := range t.Receipts {
		if r.Received {
			fact.ReceivedRefs = append(fact.ReceivedRefs, int(r.Ref))
		}
		if r.Read {
			fact.ReadRefs = append(fact.ReadRefs, int(r.Ref))
		}
	}
	return fact
}

func reportReceived(from dispatch.Sender, r radio.Report) dispatch.Fact {
	fact := &dispatch.ReportReceived{Sender: from, Ref: int(r.Ref), Code: int(r.Delivery), AckWanted: r.AckWanted}
	if r.Delivered() {
		fact.Result = dispatch.Delivered
	} else if r.Failed() {
		fact.Result = dispatch.Failed
	}
	return fact
}

// Two radios that hear the same transmission pass it on within echoWindow of
// each other. Past maxEchoes the oldest is forgotten, and may count twice.
const (
	echoWindow = 3 * time.Second
	maxEchoes  = 1024
)

// echoes remembers what was heard lately, and on which radios.
type echoes []echo

type echo struct {
	content any
	at      time.Time
	heardOn []*attached
}

// repeats reports whether another radio has passed this event on already. The
// same event twice on one radio is two presses of the key.
func (es *echoes) repeats(on *attached, e radio.Event, now time.Time) bool {
	content := contentOf(e)
	if content == nil {
		return false
	}
	for len(*es) > 0 && (len(*es) >= maxEchoes || now.Sub((*es)[0].at) > echoWindow) {
		*es = (*es)[1:]
	}
	for i := range *es {
		if old := &(*es)[i]; old.content == content && !slices.Contains(old.heardOn, on) {
			old.heardOn = append(old.heardOn, on)
			return true
		}
	}
	*es = append(*es, echo{content, now, []*attached{on}})
	return false
}

// contentOf returns what a crew transmitted, without what differs from one
// receiving radio to the next, or nil if the event is one radio's own.
func contentOf(e radio.Event) any {
	type text struct {
		from radio.ISSI
		text string
	}
	switch e := e.(type) {
	case radio.Status:
		e.To = 0
		return e
	case radio.Position, radio.Report:
		return e
	case radio.Text:
		return text{e.From, e.Text}
	case radio.Call:
		e.To, e.Instance = 0, 0
		return e
	case radio.Talker:
		e.Instance = 0
		return e
	case radio.CallEnded:
		return radio.CallEnded{}
	}
	return nil
}
