package desk

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"funktisch/dispatch"
	"funktisch/radio"
	"funktisch/radio/sim"
)

// A model is what the rules say of a shift, kept apart from the fold.
type model struct {
	*rig
	rng   *rand.Rand
	crews []*crew
	// presses counts the requests, to order them.
	presses int
}

type crew struct {
	name   dispatch.CallSign
	radios []radio.ISSI
	status uint16

	asked  int // the number of its request, or 0
	urgent bool

	alarmed, ringing, silent bool
	signalled                time.Time
}

func (c *crew) rank() int {
	return 2 + slices.Index([]bool{c.urgent && c.status == 4, c.urgent, c.status == 4, c.status == 3, true}, true)
}

func TestRandomShiftsKeepThePromises(t *testing.T) {
	const shifts, steps = 1000, 40
	for part := range 4 {
		t.Run(fmt.Sprint("part ", part), func(t *testing.T) {
			t.Parallel()
			for seed := part; seed < shifts && !t.Failed(); seed += 4 {
				withRig(t, 1, func(r *rig) {
					m := &model{rig: r, rng: rand.New(rand.NewPCG(uint64(seed), 5)), crews: []*crew{
						{name: "RTW 1", radios: []radio.ISSI{101, 201}},
						{name: "RTW 2", radios: []radio.ISSI{102}},
						{name: "ISSI 7", radios: []radio.ISSI{7}},
						{name: "ISSI 8", radios: []radio.ISSI{8}},
					}}
					for step := range steps {
						if fault := m.step(); fault != "" {
							r.t.Fatalf("seed %d, step %d: %s", seed, step, fault)
						}
					}
					r.wait(time.Second)
					if live, replayed := must(json.Marshal(r.state())), must(json.Marshal(must(r.disk.State()))); !bytes.Equal(live, replayed) {
						r.t.Fatalf("seed %d: the journal replays to another state", seed)
					}
				})
			}
		})
	}
}

// step does one random thing, and returns which promise is broken, or "".
func (m *model) step() string {
	c := m.crews[m.rng.IntN(len(m.crews))]
	switch n := m.rng.IntN(100); {
	case n < 50:
		m.transmit(c, n)
	case n < 85:
		m.dispatch(c, n)
	case n < 90:
		m.air().SetFaults(sim.Faults{Busy: m.rng.IntN(2) == 0})
	case n < 93:
		m.wait(time.Millisecond)
		m.crash(time.Duration(m.rng.IntN(40)) * time.Second)
		m.wait(2 * time.Second)
	default:
		m.wait(time.Duration(m.rng.IntN(45)) * time.Second)
	}
	m.wait(time.Millisecond)
	return m.check()
}

func (m *model) transmit(c *crew, n int) {
	from := c.radios[m.rng.IntN(len(c.radios))]
	switch {
	case n < 18:
		c.status = []uint16{1, 2, 3, 4, 6, 7, 8}[m.rng.IntN(7)]
		m.air().Status(from, key(c.status))
	case n < 38:
		urgent := n < 25
		if m.presses++; c.asked == 0 || urgent && !c.urgent {
			c.asked, c.urgent = m.presses, urgent
		}
		m.air().Status(from, key(map[bool]uint16{true: 0, false: 5}[urgent]))
	case n < 43:
		m.air().Text(from, "a text that wants a receipt")
	default:
		if !c.alarmed || time.Since(c.signalled) >= time.Minute {
			c.alarmed, c.ringing, c.silent = true, true, true
		}
		c.signalled = time.Now()
		[]func(){
			func() { m.air().Status(from, 0) },
			func() { m.air().Call(from, true) },
			func() { m.air().Position(from, 47, 11, true) },
		}[m.rng.IntN(3)]()
	}
}

// dispatch tries a command, which may well be refused.
func (m *model) dispatch(c *crew, n int) {
	done := func(command dispatch.Command) bool {
		_, err := m.Do(command)
		return err == nil
	}
	var id dispatch.EventID
	if a := m.state().AlarmOf(c.name); a != nil {
		id = a.ID
	}
	switch {
	case n < 60:
		queue := slices.DeleteFunc(m.queue(), func(c *crew) bool { return c.silent })
		if done(dispatch.AnswerNext()) && len(queue) > 0 {
			queue[0].asked, queue[0].urgent = 0, false
		}
	case n < 66:
		done(dispatch.SendText(c.name, "hello"))
	case n < 69:
		done(dispatch.Alert(dispatch.IncidentIn(must(m.Do(dispatch.OpenIncident("")))[0]), c.name))
	case n < 77:
		c.ringing = c.ringing && !done(dispatch.AcceptAlarm(id))
	case n < 82:
		if finding := []dispatch.Finding{dispatch.Danger, dispatch.NoDanger}[n%2]; done(dispatch.AssessAlarm(id, finding)) {
			c.silent = finding == dispatch.Danger
		}
	case done(dispatch.CloseAlarm(id, dispatch.CrewHelped)):
		c.alarmed, c.silent = false, false
	}
}

func (m *model) queue() []*crew {
	queue := slices.DeleteFunc(slices.Clone(m.crews), func(c *crew) bool { return c.asked == 0 })
	slices.SortFunc(queue, func(a, b *crew) int { return cmp.Or(a.rank()-b.rank(), a.asked-b.asked) })
	return queue
}

func (m *model) check() string {
	if !slices.EqualFunc(m.state().Queue(), m.queue(), func(u *dispatch.Unit, c *crew) bool { return u.CallSign == c.name && u.Rank() == c.rank() }) {
		return "the queue is out of order, or has lost a request"
	}
	m.mu.Lock()
	defer m.mu.Unlock()
	if m.alarm != slices.ContainsFunc(m.crews, func(c *crew) bool { return c.ringing }) {
		return fmt.Sprint("the alarm's sound is ", m.alarm)
	}
	sent := m.sent
	m.sent = nil
	for _, message := range sent {
		var to radio.ISSI
		must(fmt.Sscan(message, &to))
		if slices.ContainsFunc(m.crews, func(c *crew) bool { return c.silent && slices.Contains(c.radios, to) }) {
			return "sent under radio silence: " + message
		}
	}
	return ""
}
