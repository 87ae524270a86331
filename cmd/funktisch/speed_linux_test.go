package main

import (
	"bufio"
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"os/exec"
	"slices"
	"testing"
	"time"
)

var (
	speedAlarms = flag.Int("alarms", 100, "how many emergencies BenchmarkWindow times for each figure")
	speedEvents = flag.Int("events", 5_000_000, "the size of the journal in BenchmarkWindow/Start")
)

// BenchmarkWindow measures the built program from outside. What is compared
// takes turns, so that other work on the machine falls on both sides.
func BenchmarkWindow(b *testing.B) {
	bin := b.TempDir()
	build := exec.Command("go", "build", "-tags", "migrated_fynedo,no_animations", "-o", bin, ".", "./internal/floor", "./internal/month")
	if out, err := build.CombinedOutput(); err != nil {
		b.Fatalf("%v\n%s", err, out)
	}
	run := func(name string, measure func(*stand)) {
		b.Run(name, func(b *testing.B) {
			s := newStand(b, bin)
			measure(s)
			b.ReportMetric(0, "ns/op") // the length of a run says nothing
		})
	}
	run("Alarm", measureAlarm)
	run("AlarmUnderLoad", measureAlarmUnderLoad)
	run("Idle", measureIdle)
	run("Start", measureStart)
	run("Month", measureMonth)
}

const turns = 2

// timings holds measurements in milliseconds.
type timings []float64

func (t *timings) add(d time.Duration) { *t = append(*t, d.Seconds()*1000) }

// percentile uses the nearest rank, so the 99th of fewer than 100 is the slowest.
func (t *timings) percentile(p float64) float64 {
	return slices.Sorted(slices.Values(*t))[int(math.Ceil(p/100*float64(len(*t))))-1]
}

func (t *timings) median() float64 { return t.percentile(50) }

// alarms holds the times from an emergency's bytes to red pixels and to the tone.
type alarms struct{ red, tone timings }

// timeAlarms raises one turn's emergencies. Before each it calls prepare.
func (s *stand) timeAlarms(into *alarms, c *contender, prepare func()) {
	for i := range max(*speedAlarms/turns, 1) {
		prepare()
		s.room.WaitQuiet()
		// An emergency can fall anywhere between two ticks of the clock.
		time.Sleep(rand.N(time.Second))
		sent := time.Now()
		must(fmt.Fprintf(c.cable, "\r\n+CTSDSR: 13,%d,0,4100000,0,16\r\n0000\r\n", 4100101+i%20))
		into.red.add(s.waitPanel("the red panel", func(rgb uint32) bool { return rgb == red }).Sub(sent))
		into.tone.add(s.room.Onset(sent).Sub(sent))
		s.Key(c.closing...)
		s.waitPanel("the calm panel", calm)
	}
	c.Kill()
}

func measureAlarm(s *stand) {
	dir := s.journal(200, 0)
	var floor, desk alarms
	for s.b.Loop() {
		for range turns {
			s.timeAlarms(&floor, s.startFloor(), func() {})
			s.timeAlarms(&desk, s.startDesk(dir), func() {})
		}
	}
	s.compare("red", "ms", desk.red.median(), floor.red.median())
	s.compare("tone", "ms", desk.tone.median(), floor.tone.median())
}

func measureAlarmUnderLoad(s *stand) {
	const units, eventsPerSecond, history = 500, 200, 500_000
	dir := s.journal(units, history)
	var floor, desk alarms
	for s.b.Loop() {
		for range turns {
			s.timeAlarms(&floor, s.startFloor(), func() {})
			c := s.startDesk(dir)
			stop := c.flood(units, eventsPerSecond)
			s.timeAlarms(&desk, c, func() { s.startReport(c) })
			stop()
		}
	}
	s.compare("red-p99", "ms", desk.red.percentile(99), floor.red.median())
	s.b.ReportMetric(floor.red.percentile(99), "floor-own-p99-ms")
	s.b.ReportMetric(desk.red.median(), "red-ms")
	s.b.ReportMetric(desk.tone.percentile(99), "tone-p99-ms")
	s.b.ReportMetric(desk.tone.median(), "tone-ms")
}

// startReport starts a report of the whole journal anew, and goes back to the
// board, which is more work to draw than the page of reports.
func (s *stand) startReport(c *contender) {
	const aFewPages = 2 << 20
	s.Key("ctrl+b", "8", "Escape")
	before := c.Usage().ReadBytes
	for deadline := time.Now().Add(time.Minute); c.Usage().ReadBytes < before+aFewPages; time.Sleep(100 * time.Millisecond) {
		if time.Now().After(deadline) {
			s.b.Fatal("no report reads the journal")
		}
	}
}

func measureIdle(s *stand) {
	const settle, length = 4 * time.Second, 10 * time.Second
	dir := s.journal(200, 0)
	type load struct{ cpu, wall, megabytes float64 }
	watch := func(into *load, c *contender) {
		time.Sleep(settle)
		before, began := c.Usage(), time.Now()
		time.Sleep(length)
		after := c.Usage()
		into.cpu += (after.CPU - before.CPU).Seconds()
		into.wall += time.Since(began).Seconds()
		into.megabytes = max(into.megabytes, float64(after.ResidentBytes)/1e6)
		c.Kill()
	}
	var floor, desk load
	for s.b.Loop() {
		for range turns {
			watch(&floor, s.startFloor())
			watch(&desk, s.startDesk(dir))
		}
	}
	s.compare("cpu", "%", 100*desk.cpu/desk.wall, 100*floor.cpu/floor.wall)
	s.compare("memory", "MB", desk.megabytes, floor.megabytes)
}

func measureStart(s *stand) {
	const starts = 5
	long := s.journal(200, *speedEvents)
	var empty, full timings
	start := func(into *timings, dir string) {
		c := s.startDesk(dir)
		into.add(c.startedIn)
		c.Kill()
	}
	for s.b.Loop() {
		for range starts {
			start(&empty, s.b.TempDir())
			start(&full, long)
		}
	}
	s.b.ReportMetric(empty.median(), "empty-ms")
	s.b.ReportMetric(full.median(), "full-ms")
	s.b.ReportMetric(full.median()/empty.median(), "full/empty")
}

func measureMonth(s *stand) {
	const days = 30
	for s.b.Loop() {
		cmd := s.command("month", s.b.TempDir(), fmt.Sprint(days))
		// Fyne keeps a text's texture for a minute, which here would be weeks.
		cmd.Env = append(cmd.Env, "FYNE_CACHE=1s")
		lines := bufio.NewScanner(must(cmd.StdoutPipe()))
		month := s.start(cmd)
		for day := 1; day <= days; day++ {
			if !lines.Scan() {
				s.b.Fatalf("the month ended on day %d", day)
			}
			var events, heapBytes, goroutines float64
			must(fmt.Sscan(lines.Text(), &events, &heapBytes, &goroutines))
			if day == 1 || day == days/2 || day == days {
				s.b.ReportMetric(heapBytes/1e6, fmt.Sprintf("heap-MB-day%02d", day))
				s.b.ReportMetric(float64(month.Usage().ResidentBytes)/1e6, fmt.Sprintf("memory-MB-day%02d", day))
				s.b.ReportMetric(goroutines, fmt.Sprintf("goroutines-day%02d", day))
				s.b.ReportMetric(events, "events")
			}
		}
		month.Kill()
	}
}
