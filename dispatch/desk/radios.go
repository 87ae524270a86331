package desk

import (
	"context"
	"slices"

	"funktisch/dispatch"
	"funktisch/radio"
)

// The causes of an outage that are the desk's own; the others are a link's faults.
const (
	causeStopped     = "stopped"
	causeInterrupted = "interrupted"
)

// An attached radio is a running link.
type attached struct {
	Radio
	config radio.Config
	link   *radio.Link
	stop   context.CancelFunc
	done   chan struct{}
	// called says that an emergency call has come in on this radio, and is not answered.
	called bool
	// journaled is the condition that the journal last heard of in this run.
	journaled dispatch.RadioChanged
}

// resume settles what the last run left open if it did not end in good order.
func (d *Desk) resume(s *dispatch.State) ([]dispatch.Fact, error) {
	var facts []dispatch.Fact
	for _, port := range s.PortsUp(d.id) {
		facts = append(facts, &dispatch.RadioChanged{Radio: port, Cause: causeInterrupted})
	}
	for _, m := range s.Outbox {
		if m.Progress == dispatch.Sending && d.isOwn(&m) {
			facts = append(facts, &dispatch.MessageAdvanced{Message: m.ID, Progress: dispatch.Uncertain, Setback: dispatch.Interrupted})
		}
	}
	return facts, nil
}

// SetRadios changes the desk's radios, and whether it may transmit. A radio
// whose settings stay the same keeps running; one that goes has released its
// port when SetRadios returns.
func (d *Desk) SetRadios(configs []radio.Config, send bool) {
	d.reattach.Lock()
	defer d.reattach.Unlock()

	var gone []*attached
	d.change(func() {
		d.config.Send = send
		for _, a := range d.radios {
			if !slices.ContainsFunc(configs, a.runsOn) {
				gone = append(gone, a)
			}
		}
	})
	for _, a := range gone {
		a.stop()
		<-a.done
	}
	d.change(func() {
		for _, a := range gone {
			d.radios = slices.DeleteFunc(d.radios, func(b *attached) bool { return a == b })
			if a.journaled.Up {
				d.record(&dispatch.RadioChanged{Radio: a.Name, Cause: causeStopped})
			}
		}
		for _, config := range configs {
			if !d.stopped && !slices.ContainsFunc(d.radios, func(a *attached) bool { return a.runsOn(config) }) {
				d.radios = append(d.radios, d.attach(config))
			}
		}
	})
}

func (a *attached) runsOn(c radio.Config) bool {
	o := a.config
	return c.Port == o.Port && c.Baud == o.Baud && c.RTSCTS == o.RTSCTS && slices.Equal(c.Setup, o.Setup) &&
		c.SendOptions == o.SendOptions && c.Trace == o.Trace
}

func (d *Desk) attach(config radio.Config) *attached {
	ctx, stop := context.WithCancel(context.Background())
	a := &attached{
		Radio:  Radio{Name: config.Port, Health: radio.Health{State: radio.Connecting}},
		config: config, stop: stop, done: make(chan struct{}),
	}
	config.Permit = d.permitBytes
	config.OnEvent = func(e radio.Event) { d.change(func() { d.hear(a, e) }) }
	config.OnHealth = func(h radio.Health) { d.change(func() { d.noteHealth(a, h) }) }
	a.link = radio.NewLink(config)
	go func() {
		defer close(a.done)
		a.link.Run(ctx)
	}()
	return a
}

// noteHealth journals the start and the end of an outage.
func (d *Desk) noteHealth(a *attached, h radio.Health) {
	a.Health = h
	now := dispatch.RadioChanged{Radio: a.Name, Up: a.Receiving()}
	if h.State == radio.Connecting || a.journaled.Radio != "" && a.journaled.Up == now.Up {
		return
	}
	if !now.Up {
		now.Cause = string(h.Fault)
	}
	a.journaled = now
	d.record(&now)
}
