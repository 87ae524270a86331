package report

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"math"
	"runtime"
	"slices"
	"testing"
	"time"

	"pgregory.net/rapid"

	"funktisch/dispatch"
	"funktisch/dispatch/catalog"
	"funktisch/dispatch/journal"
	"funktisch/dispatch/shift"
	"funktisch/dispatch/simulation"
)

func TestPercentilesAreNearestRank(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		all := rapid.SliceOfN(rapid.IntRange(-5, 100_000), 0, 300).Draw(t, "seconds")
		var s sample
		for _, v := range all {
			s.add(start, start.Add(time.Duration(v)*time.Second), +1)
		}
		kept := slices.DeleteFunc(slices.Sorted(slices.Values(all)), func(v int) bool { return v < 0 })
		d, binned := s.result(), 0
		for _, n := range d.Bins {
			binned += n
		}
		if d.N != len(kept) || binned != d.N || d.Negative != len(all)-len(kept) {
			t.Fatalf("got %+v", d)
		}
		for percent, got := range map[int]*int{50: d.P50, 90: d.P90, 95: d.P95} {
			rank := int(math.Ceil(float64(percent*len(kept)) / 100))
			if (got == nil) != (rank == 0) || got != nil && *got != kept[rank-1] {
				t.Fatalf("p%d is wrong in %+v", percent, d)
			}
		}
	})
}

func simulated(length time.Duration) (events []dispatch.Event) {
	for e, err := range simulation.Shift(simulation.Options{Units: 6, Seed: 1, Start: start, Length: length}) {
		events = append(events, must(e, err))
	}
	return events
}

func TestPeriodsAddUpAndAShiftFileAgreesWithItsJournal(t *testing.T) {
	r := &room{t: t, events: simulated(30 * time.Hour), now: start.Add(30 * time.Hour)}
	cut, opened := start.Add(3*time.Hour), 0
	sums := func(reports ...*Report) (sum [5]int) {
		for _, r := range reports {
			for i, n := range []int{r.Incidents, r.Intervals["handover"].N, r.Planning.Met, r.Requests[4].N, r.Units[0].Busy} {
				sum[i] += n
			}
		}
		return sum
	}
	for _, e := range r.events {
		if _, ok := e.Fact.(*dispatch.IncidentOpened); ok {
			opened++
		}
	}
	whole, late := r.all(), r.report(cut, time.Time{})
	equal(t, whole.Incidents+whole.LeftOut.AreaCover+whole.LeftOut.Staging, opened)
	equal(t, sums(r.report(time.Time{}, cut), late), sums(whole))

	// As from a journal's checkpoint, which may lie anywhere before the period.
	for _, before := range []time.Duration{time.Minute, 2 * time.Hour} {
		opening := must(shift.Fold(dispatch.NewState(), (&shift.Shift{Events: r.events}).All(), cut.Add(-before)))
		rest := &shift.Shift{Events: r.events[opening.Events:]}
		equal(t, must(Compile(t.Context(), opening, rest.All(), Options{From: cut, End: r.now, Zone: vienna})), late)
	}

	path := t.TempDir() + "/late.jsonl"
	must(shift.Save(path, (&shift.Shift{Events: r.events}).All(), shift.Stretch{From: cut, Zone: vienna}))
	file := must(shift.Open(path, vienna))
	equal(t, must(Compile(t.Context(), file.Opening, file.All(), Options{From: file.From, End: r.now, Zone: vienna})), late)
	equal(t, must(Compile(t.Context(), file.Opening, file.All(), Options{Zone: vienna})).Incidents, late.Incidents)
}

func TestAnyOrderOfEventsGivesAReport(t *testing.T) {
	events := simulated(2 * time.Hour)
	rapid.Check(t, func(t *rapid.T) {
		history := shift.Shift{Events: rapid.SliceOfN(rapid.SampledFrom(events), 0, 200).Draw(t, "events")}
		r := must(Compile(context.Background(), dispatch.NewState(), history.All(), Options{Zone: vienna}))
		if text := must(json.Marshal(r)); bytes.Contains(text, []byte(":-")) {
			t.Fatalf("a figure is negative: %s", text)
		}
	})
}

func TestCompilingStopsWhenCancelledOrUnreadable(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	endless := func(yield func(dispatch.Event, error) bool) {
		for at := start; yield(dispatch.Event{At: at, Fact: &dispatch.Noted{}}, nil); {
			at = at.Add(time.Second)
		}
	}
	_, err := Compile(ctx, dispatch.NewState(), endless, Options{Zone: vienna, End: start.Add(time.Hour), Progress: func(p Progress) {
		if p.Share > 0.5 {
			cancel()
		}
	}})
	equal(t, errors.Is(err, context.Canceled), true)

	damage := errors.New("damaged")
	_, err = Compile(t.Context(), dispatch.NewState(), func(yield func(dispatch.Event, error) bool) { yield(dispatch.Event{}, damage) }, Options{Zone: vienna})
	equal(t, errors.Is(err, damage), true)
}

var benchmarkEvents = flag.Int("events", 5_000_000, "the size of BenchmarkJournal's journal; the default is a large site's year")

// writeJournal fills a journal as 200 units do in a region of 60 places: with
// 550 incidents a day, of 25 events each.
func writeJournal(b *testing.B, dir string) (end time.Time) {
	b.Helper()
	j := must(journal.Open(dir))
	defer j.Close()
	r, units := &room{State: dispatch.NewState(), now: start}, simulation.Fleet(200)
	var places []dispatch.Place
	for i, u := range units[:60] {
		place := dispatch.Place{Name: fmt.Sprint("Dorf", i), Kind: dispatch.Town, Coordinates: dispatch.Coordinates{Lat: 47, Lon: 10 + float64(i)/30}}
		if i%3 == 0 {
			place.Name, place.Kind = u.Station, dispatch.Station
		}
		places = append(places, place)
	}
	r.record(&dispatch.RosterChanged{Units: units}, &dispatch.PlacesChanged{Places: places})
	for i := 0; int(r.Events) < *benchmarkEvents; i++ {
		u, number, place := units[i%len(units)], dispatch.IncidentNumber(fmt.Sprintf("%04d", i+1)), places[i%len(places)].Name+", Hauptstraße 12"
		from := r.Sender(u.ISSI)
		r.record(&dispatch.IncidentOpened{Incident: number}, &dispatch.IncidentEdited{Incident: number, Class: new(catalog.Class(2 + i%5))},
			&dispatch.IncidentEdited{Incident: number, DetailChanges: dispatch.DetailChanges{Place: &place}}, &dispatch.UnitAlerted{Incident: number, Unit: u.CallSign},
			&dispatch.RequestMade{Sender: from}, &dispatch.RequestAnswered{Unit: u.CallSign})
		for _, status := range []dispatch.Status{"3", "4", "44", "7", "8", "1"} {
			r.wait(time.Duration(1+i%51) * time.Second)
			position := &dispatch.PositionReported{Sender: from, Coordinates: places[0].Coordinates}
			r.record(position, position, &dispatch.StatusSet{Sender: from, Status: status, Incident: number})
		}
		r.record(&dispatch.IncidentClosed{Incident: number, Outcome: dispatch.Transported})
		if len(r.events) >= 10_000 || int(r.Events) >= *benchmarkEvents {
			if err := j.Append(r.events, r.State); err != nil {
				b.Fatal(err)
			}
			r.events = nil
		}
	}
	return r.now
}

func BenchmarkJournal(b *testing.B) {
	dir := b.TempDir()
	end := writeJournal(b, dir)
	reader := must(journal.OpenReader(dir))
	defer reader.Close()
	var peak uint64
	watch := func(p Progress) {
		if p.Events%(16*1024) == 0 {
			var memory runtime.MemStats
			runtime.ReadMemStats(&memory)
			peak = max(peak, memory.HeapAlloc)
		}
	}
	for b.Loop() {
		r := must(Compile(b.Context(), dispatch.NewState(), reader.Events(0), Options{End: end, Zone: vienna, Progress: watch}))
		b.ReportMetric(float64(r.Incidents), "incidents")
	}
	began, night := time.Now(), Options{From: end.Add(-12 * time.Hour), End: end, Zone: vienna}
	opening, events := reader.History(night.From)
	must(Compile(b.Context(), opening, events, night))
	b.ReportMetric(time.Since(began).Seconds(), "last-shift-s")
	b.ReportMetric(end.Sub(start).Hours()/24, "days")
	b.ReportMetric(float64(peak)/1e6, "peak-heap-MB")
}
