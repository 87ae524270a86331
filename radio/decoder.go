package radio

import (
	"errors"
	"fmt"
	"time"

	"funktisch/radio/lip"
	"funktisch/radio/pei"
	"funktisch/radio/sds"
)

// Decoder turns a radio's bytes into events. It takes any input, split
// anywhere, in bounded memory. The zero value is ready to use.
type Decoder struct {
	framer pei.Framer
	joiner sds.Joiner
	now    time.Time // as of the latest Feed

	// A Link tells its Decoder what it knows, and listens to the lines.
	own          ISSI
	radioAnswers func(sds.Protocol) bool
	onLine       func(pei.Line)
}

// Feed passes to emit the events that b completes, after the texts whose
// missing parts are overdue at now. With no bytes, it does only the latter.
func (d *Decoder) Feed(b []byte, now time.Time, emit func(Event)) {
	d.now = now
	d.joiner.Expire(now, func(m sds.Message) { d.message(m, emit) })
	d.framer.Feed(b, func(f pei.Frame) { d.frame(f, emit) })
}

// Flush ends the input. Texts that still lack parts are given as incomplete.
func (d *Decoder) Flush(emit func(Event)) {
	d.endLine(emit)
	d.joiner.Flush(func(m sds.Message) { d.message(m, emit) })
}

// endLine ends one stretch of input. Texts in parts wait on for the next.
func (d *Decoder) endLine(emit func(Event)) {
	d.framer.Flush(func(f pei.Frame) { d.frame(f, emit) })
}

func (d *Decoder) frame(f pei.Frame, emit func(Event)) {
	switch f.Kind {
	case pei.KindData:
		if f.Data.BadSender {
			d.dataWithBadSender(f.Data, emit)
		} else {
			d.data(f.Data, emit)
		}
	case pei.KindDamaged:
		emit(Unreadable{From: f.Data.From, Cause: f.Err.Error()})
	case pei.KindCutLine:
		// A number that was cut could name the wrong radio.
		if f.Line.Is("CTICN") && len(f.Line.Field(callPriority)) > 0 {
			emit(incomingCall(f.Line))
		}
	case pei.KindLine:
		if e := callEvent(f.Line); e != nil {
			emit(e)
		}
		if d.onLine != nil {
			d.onLine(f.Line)
		}
	}
}

// dataWithBadSender lets only an emergency through: an alarm from nobody is
// better than none.
func (d *Decoder) dataWithBadSender(data pei.Data, emit func(Event)) {
	emit(Unreadable{Cause: "the sender of a short data message is no TETRA identity"})
	alone := Decoder{now: d.now} // its parts must not join those of others
	alone.data(data, func(e Event) {
		status, isStatus := e.(Status)
		position, _ := e.(Position)
		if isStatus && status.Emergency() || position.Emergency {
			emit(e)
		}
	})
}

func (d *Decoder) data(data pei.Data, emit func(Event)) {
	switch {
	case data.Service == pei.ServiceStatus && data.Bits == 16:
		value := uint16(data.Payload[0])<<8 | uint16(data.Payload[1])
		if ref, delivery, ok := sds.ShortReport(value); ok {
			emit(Report{From: data.From, Ref: ref, Delivery: delivery})
		} else {
			emit(Status{From: data.From, To: data.To, Value: value})
		}
	case data.Service != pei.ServiceData:
		emit(Unreadable{From: data.From, Cause: fmt.Sprintf("service %d with %d bits is not supported", data.Service, data.Bits)})
	case sds.Protocol(data.Payload[0]) == sds.Location:
		d.position(data.From, data.Payload[1:], data.Bits-8, emit)
	default:
		p, err := sds.Parse(data.Payload, data.Bits)
		switch {
		case err != nil:
			emit(Unreadable{From: data.From, Cause: err.Error()})
		case p.Kind == sds.Report:
			emit(Report{From: data.From, Ref: p.Ref, Delivery: p.Delivery, AckWanted: p.AckWanted && d.owesAnswer(data.From, data.To, p)})
		case p.Kind == sds.Transfer:
			d.joiner.Add(uint32(data.From), uint32(data.To), p, d.now, func(m sds.Message) { d.message(m, emit) })
		}
	}
}

func (d *Decoder) message(m sds.Message, emit func(Event)) {
	t := Text{From: ISSI(m.From), To: ISSI(m.To), Incomplete: m.Incomplete}
	if data, size, ok := m.Position(); ok {
		d.position(t.From, data, size, emit)
		return
	}
	var err error
	if t.Text, err = m.Text(); err != nil {
		emit(Unreadable{From: t.From, Cause: err.Error()})
		return
	}
	for _, p := range m.Parts {
		if (p.ReceivedWanted || p.ReadWanted) && d.owesAnswer(t.From, t.To, p) {
			t.Receipts = append(t.Receipts, Receipt{Ref: p.Ref, Received: p.ReceivedWanted, Read: p.ReadWanted})
		}
	}
	emit(t)
}

func (d *Decoder) owesAnswer(from, to ISSI, p sds.PDU) bool {
	toGroup := to > pei.MaxISSI || d.own != 0 && to != 0 && to != d.own
	return from != 0 && !toGroup && (d.radioAnswers == nil || !d.radioAnswers(p.Protocol))
}

func (d *Decoder) position(from ISSI, data []byte, size int, emit func(Event)) {
	p, err := lip.Parse(data, size, d.now)
	switch {
	case errors.Is(err, lip.ErrNoReport):
	case err != nil:
		emit(Unreadable{From: from, Cause: err.Error()})
	default:
		emit(Position{
			From: from, Fix: p.Fix, Lat: p.Lat, Lon: p.Lon, Age: p.Age,
			Accuracy: p.Accuracy, Speed: p.Speed, Heading: p.Heading,
			Emergency: p.Reason == lip.Emergency,
		})
	}
}
