package sds

import (
	"bytes"
	"slices"
	"time"
)

const (
	// partTimeout is how long a message waits for its next part. A voice
	// call can hold a sender up for a minute or more.
	partTimeout = 2 * time.Minute

	// At any of these bounds the message that has waited longest is given
	// out as incomplete. The bound per sender keeps one faulty radio from
	// pushing out the others' messages.
	maxWaiting   = 1024
	maxPerSender = 256
	maxBytes     = 2 << 20
	partOverhead = 96 // what a PDU takes beside its body
)

// Joiner puts the parts of messages together, by sender and reference and in
// any order. Every transfer that goes in comes out in a Message, at the latest
// after two minutes. The zero value is ready to use.
type Joiner struct {
	waiting []*partial // by the arrival of their latest part
	bytes   int
}

type partial struct {
	key
	parts  []PDU
	bytes  int
	latest time.Time
}

type key struct {
	from, to uint32
	series   int
	protocol Protocol
}

// Add takes a transfer, and passes to emit the message that it completes and
// any that it displaces. A message in one part is valid only as long as p.
func (j *Joiner) Add(from, to uint32, p PDU, now time.Time, emit func(Message)) {
	if p.total == 1 {
		emit(Message{From: from, To: to, Parts: []PDU{p}})
		return
	}
	m := j.take(key{from, to, p.series, p.Protocol})
	at, repeated := slices.BinarySearchFunc(m.parts, p.part, func(q PDU, n int) int { return q.part - n })
	if len(m.parts) > 0 && m.parts[0].total != p.total || repeated && !bytes.Equal(m.parts[at].body, p.body) {
		// The sender has used the reference again for another message.
		emit(m.message())
		m, at, repeated = &partial{key: m.key}, 0, false
	}
	p.body = slices.Clone(p.body)
	if repeated {
		m.parts[at] = p // the sender now waits for a report on this one
	} else {
		m.parts = slices.Insert(m.parts, at, p)
		m.bytes += len(p.body) + partOverhead
	}
	if len(m.parts) == p.total {
		emit(m.message())
		return
	}
	m.latest = now
	j.waiting = append(j.waiting, m)
	j.bytes += m.bytes
	j.keepBounds(from, emit)
}

// Expire gives out the messages whose next part is overdue.
func (j *Joiner) Expire(now time.Time, emit func(Message)) {
	for len(j.waiting) > 0 && now.Sub(j.waiting[0].latest) >= partTimeout {
		emit(j.remove(0).message())
	}
}

// Flush gives out every message that still waits.
func (j *Joiner) Flush(emit func(Message)) {
	for len(j.waiting) > 0 {
		emit(j.remove(0).message())
	}
}

func (j *Joiner) keepBounds(sender uint32, emit func(Message)) {
	count, oldest := 0, 0
	for i, m := range slices.Backward(j.waiting) {
		if m.from == sender {
			count, oldest = count+1, i
		}
	}
	if count > maxPerSender {
		emit(j.remove(oldest).message())
	}
	for len(j.waiting) > maxWaiting || j.bytes > maxBytes {
		emit(j.remove(0).message())
	}
}

// take removes the message with this key from the list, or starts one.
func (j *Joiner) take(k key) *partial {
	if i := slices.IndexFunc(j.waiting, func(m *partial) bool { return m.key == k }); i >= 0 {
		return j.remove(i)
	}
	return &partial{key: k}
}

func (j *Joiner) remove(i int) *partial {
	m := j.waiting[i]
	j.waiting = slices.Delete(j.waiting, i, i+1)
	j.bytes -= m.bytes
	return m
}

func (m *partial) message() Message {
	return Message{From: m.from, To: m.to, Parts: m.parts, Incomplete: len(m.parts) < m.parts[0].total}
}
