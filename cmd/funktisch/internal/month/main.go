// Month works a live desk in its real window on a clock that runs as fast as the
// desk can follow, for the benchmarks. After each day it prints the number of
// events, the bytes on the heap and the number of goroutines.
package main

import (
	"fmt"
	"log"
	"os"
	"runtime"
	"strconv"
	"sync/atomic"
	"time"

	"funktisch/audio/device"
	"funktisch/dispatch"
	"funktisch/dispatch/desk"
	"funktisch/dispatch/journal"
	"funktisch/dispatch/simulation"
	"funktisch/dispatch/site"
	"funktisch/gui"
	"funktisch/gui/sound"
	"funktisch/radio"
	"funktisch/radio/sim"
)

// The size of a large site. Each job takes as long as inProgress others take to begin.
const (
	units      = 200
	jobsPerDay = 550
	inProgress = 18
)

func must[T any](v T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return v
}

func main() {
	if len(os.Args) != 3 {
		log.Fatal("usage: month FOLDER DAYS")
	}
	days, settings := must(strconv.Atoi(os.Args[2])), site.Defaults()
	speaker := sound.Start(settings.Sound, func(device.Health) {})
	r := &room{air: sim.New(sim.Options{}), fleet: simulation.Fleet(units), jobs: map[int]dispatch.IncidentNumber{}}
	r.clock.Store(time.Now().UnixNano())
	r.Desk = must(desk.Start(desk.Config{
		Mode: desk.Live, Journal: must(journal.Open(os.Args[1])), Speaker: speaker,
		Radios: []radio.Config{{Port: "Month", Open: r.air.Dial}},
		Clock:  func() time.Time { return time.Unix(0, r.clock.Load()) },
	}, dispatch.SetRoster(r.fleet), dispatch.SetPlaces(simulation.Places(r.fleet))))
	go r.work(days)
	if err := gui.Run(gui.Options{Settings: settings, Session: gui.Session{Desk: r.Desk}, Sound: speaker}); err != nil {
		log.Fatal(err)
	}
}

// A room is a desk with its dispatcher and its crews.
type room struct {
	*desk.Desk
	clock atomic.Int64
	air   *sim.Terminal
	fleet []dispatch.Listing
	jobs  map[int]dispatch.IncidentNumber
}

func (r *room) work(days int) {
	<-r.air.Ready()
	time.Sleep(5 * time.Second) // for the window to open
	for job := range days * jobsPerDay {
		r.clock.Add(int64(24 * time.Hour / jobsPerDay))
		r.begin(job)
		for step, key := range []dispatch.Status{"3", "4", "44", "7", "8", "1"} {
			if earlier := job - 3*step; earlier >= 0 {
				r.press(earlier, key)
			}
		}
		if job >= inProgress {
			r.finish(job - inProgress)
		}
		if (job+1)%jobsPerDay == 0 {
			r.emergency(job)
			r.report()
		}
	}
}

func (r *room) unit(job int) dispatch.Listing { return r.fleet[job%units] }

func (r *room) radio(job int) radio.ISSI { return radio.ISSI(r.unit(job).ISSI) }

// hear transmits, and waits until the desk has recorded something.
func (r *room) hear(transmit func() bool) {
	s := r.Snapshot()
	if !transmit() {
		log.Fatal("the radio is not set up")
	}
	for before := s.State.Events; s.State.Events == before; s = r.Snapshot() {
		<-s.Outdated
	}
}

func (r *room) press(job int, key dispatch.Status) {
	value, _ := r.Snapshot().State.Value(key)
	r.hear(func() bool { return r.air.Status(r.radio(job), value) })
	r.hear(func() bool { return r.air.Position(r.radio(job), 47.26, 11+float64(job%1000)/1000, false) })
}

func (r *room) begin(job int) {
	number := dispatch.IncidentIn(must(r.Do(dispatch.OpenIncident("")))[0])
	r.jobs[job] = number
	must(r.Do(dispatch.EditIncident(number, dispatch.DetailChanges{Place: new(fmt.Sprint("Hall, Auweg ", job))})))
	must(r.Do(dispatch.Alert(number, r.unit(job).CallSign)))
	r.press(job, dispatch.WishToSpeak)
	must(r.Do(dispatch.Answer(r.unit(job).CallSign)))
	if job%10 == 0 {
		r.hear(func() bool { return r.air.Text(r.radio(job), fmt.Sprint("Zufahrt über Tor ", job)) })
		texts := r.Snapshot().State.Texts
		must(r.Do(dispatch.MarkRead(texts[len(texts)-1].ID)))
	}
}

func (r *room) finish(job int) {
	if number := r.jobs[job]; r.Snapshot().State.Incidents[number].Closed.IsZero() {
		must(r.Do(dispatch.CloseIncident(number, dispatch.Transported)))
	}
	delete(r.jobs, job)
}

// emergency lets an alarm ring for long enough to be drawn.
func (r *room) emergency(job int) {
	r.hear(func() bool { return r.air.Status(r.radio(job), 0) })
	time.Sleep(300 * time.Millisecond)
	id := r.Snapshot().State.Ringing().ID
	must(r.Do(dispatch.AcceptAlarm(id)))
	must(r.Do(dispatch.CloseAlarm(id, dispatch.ButtonTested)))
}

func (r *room) report() {
	s := r.Snapshot()
	for ; s.Saved < s.State.Events; s = r.Snapshot() {
		<-s.Outdated
	}
	runtime.GC()
	var memory runtime.MemStats
	runtime.ReadMemStats(&memory)
	fmt.Println(s.State.Events, memory.HeapAlloc, runtime.NumGoroutine())
}
