package training

import (
	"cmp"
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode/utf8"

	"funktisch/dispatch"
	"funktisch/dispatch/catalog"
)

// A builder makes an exercise of a file, and keeps the first fault that it meets.
type builder struct {
	path   string
	source []byte
	x      *Exercise
	err    *Error
}

// require notes a fault at a key unless ok holds, and returns ok.
func (b *builder) require(ok bool, key, cause string, args ...any) bool {
	if !ok && b.err == nil {
		b.err = &Error{b.path, lineOf(b.source, key), cause, args}
	}
	return ok
}

func (b *builder) build(f file, zone *time.Location) *Exercise {
	b.require(f.Title != Text{}, "title", "missing", "title.de")
	b.within("minutes", f.Minutes, 1, maxMinutes)
	entries := len(f.Job) + len(f.Call) + len(f.Request) + len(f.Text) + len(f.Emergency) + len(f.Outage)
	b.require(entries <= maxEntries, "", "too_many", maxEntries)
	clock, err := time.Parse("15:04", f.Start)
	b.require(err == nil, "start", "time_of_day", f.Start)
	b.within("limits.accept", f.Limits.Accept, 1, 3600)
	b.within("limits.urgent_request", f.Limits.Urgent, 1, 3600)
	b.within("limits.request", f.Limits.Request, 1, 3600)
	b.within("limits.alert", f.Limits.Alert, 1, 3600)
	b.within("limits.checklist", f.Limits.Checklist, 1, 3600)
	if b.err != nil {
		return nil
	}
	year, month, day := time.Now().In(zone).Date()
	start := time.Date(year, month, day, clock.Hour(), clock.Minute(), 0, 0, zone).UTC()
	b.x = &Exercise{
		Name: filepath.Base(b.path), Start: start, End: start.Add(time.Duration(f.Minutes) * time.Minute), Zone: zone, Limits: f.Limits,
		Title: b.text("title", f.Title, 100), Summary: b.text("summary", f.Summary, 200), Briefing: b.text("briefing", f.Briefing, maxBriefing),
	}
	b.board(f)
	for i, c := range f.Call {
		b.call(fmt.Sprint("call.", i), c)
	}
	b.traffic(f)
	slices.SortStableFunc(b.x.calls, func(a, b call) int { return a.at.Compare(b.at) })
	slices.SortStableFunc(b.x.cues, func(a, b cue) int { return a.at.Compare(b.at) })
	return b.x
}

func (b *builder) call(key string, f fileCall) {
	c := call{
		id: cmp.Or(f.ID, key), at: b.at(key, f.At), says: b.needed(key+".says", f.Says, maxSpeech),
		place: b.speech(key+".place", f.Place, 120), callback: b.speech(key+".callback", f.Callback, 40),
		answer: answer{
			notarzt: f.Notarzt, classes: f.GVS, major: f.Major, duplicate: f.Duplicate,
			alertWithin: seconds(f.AlertWithin), lesson: b.text(key+".lesson", f.Lesson, maxSpeech),
		},
	}
	b.require(!b.hasCall(c.id), key+".id", "id_twice", c.id)
	b.within(key+".alert_within", f.AlertWithin, 0, 4*3600)
	for _, class := range f.GVS {
		b.within(key+".gvs", int(class), 0, 7)
	}
	b.scene(key, f.fileScene, c)
}

func (b *builder) hasCall(id string) bool {
	return slices.ContainsFunc(b.x.calls, func(c call) bool { return c.id == id })
}

// scene completes a call with what the crews find, and adds it.
func (b *builder) scene(key string, f fileScene, c call) {
	c.report = b.speech(key+".report", f.Report, maxSpeech)
	for _, p := range f.Patients {
		code, err := catalog.ParseCode(p.PZC)
		indication, listed := catalog.PZC().Find(code.RMI)
		b.require(err == nil && listed && indication.Allows(code.Urgency), key+".patients", "pzc", p.PZC)
		says := cmp.Or(b.speech(key+".patients", p.Says, maxSpeech), sayPZC(code, indication.Label, ""))
		c.patients = append(c.patients, patient{code, says})
	}
	b.x.calls = append(b.x.calls, c)
}

func (b *builder) traffic(f file) {
	for i, r := range f.Request {
		key := fmt.Sprint("request.", i)
		c := b.sender(key, r.fileSender)
		c.key, c.says = dispatch.Request{Urgent: r.Urgent}.Key(), b.speech(key+".says", r.Says, maxSpeech)
		b.x.cues = append(b.x.cues, c)
	}
	for i, t := range f.Text {
		key := fmt.Sprint("text.", i)
		c := b.sender(key, t.fileSender)
		c.text = b.needed(key+".says", t.Says, dispatch.MaxTextLength)
		b.x.cues = append(b.x.cues, c)
	}
	for i, e := range f.Emergency {
		key := fmt.Sprint("emergency.", i)
		c := b.sender(key, e.fileSender)
		if !b.require(e.Danger != nil, key, "missing", "danger") {
			continue
		}
		c.emergency = stockEmergency(*e.Danger)
		c.emergency.lesson = b.text(key+".lesson", e.Lesson, maxSpeech)
		if len(e.Overheard) > 0 {
			c.emergency.overheard, c.emergency.says = nil, ""
		}
		c.emergency.says = cmp.Or(b.speech(key+".says", e.Says, maxSpeech), c.emergency.says)
		for _, line := range e.Overheard {
			c.emergency.overheard = append(c.emergency.overheard, b.needed(key+".overheard", line, maxSpeech))
		}
		b.x.cues = append(b.x.cues, c)
	}
	for i, o := range f.Outage {
		key := fmt.Sprint("outage.", i)
		c := cue{at: b.at(key, o.At), outage: b.span(key+".lasts", o.Lasts)}
		b.require(c.outage > 0, key+".lasts", "span", o.Lasts)
		b.x.cues = append(b.x.cues, c)
	}
}

func (b *builder) sender(key string, f fileSender) cue {
	b.require(f.Unit != "" || f.Call != "", key, "missing", "unit")
	b.require(f.Call == "" || b.hasCall(f.Call), key+".call", "no_call", f.Call)
	if f.Unit != "" {
		b.unit(key+".unit", f.Unit)
	}
	return cue{at: b.at(key, f.At), unit: f.Unit, call: f.Call}
}

func (b *builder) unit(key string, name dispatch.CallSign) bool {
	return b.require(b.x.opening.Unit(name) != nil, key, "no_unit", name)
}

var minutesAndSeconds = regexp.MustCompile(`^(\d{1,3}):([0-5]\d)$`)

func (b *builder) span(key, text string) time.Duration {
	m := minutesAndSeconds.FindStringSubmatch(text)
	if !b.require(text != "", key, "missing", lastPart(key)) || !b.require(m != nil, key, "span", text) {
		return 0
	}
	minutes, _ := strconv.Atoi(m[1]) // the pattern admits only numbers
	rest, _ := strconv.Atoi(m[2])
	return seconds(60*minutes + rest)
}

func (b *builder) at(key, text string) time.Time {
	at := b.x.Start.Add(b.span(key+".at", text))
	b.require(at.Before(b.x.End), key+".at", "after_end", text)
	return at
}

func (b *builder) within(key string, n, least, most int) {
	b.require(least <= n && n <= most, key, "range", lastPart(key), least, most)
}

// speech makes one line of a text, however the file breaks it.
func (b *builder) speech(key, text string, limit int) string {
	text = strings.Join(strings.Fields(text), " ")
	b.require(utf8.RuneCountInString(text) <= limit, key, "too_long", lastPart(key), limit)
	return text
}

func (b *builder) needed(key, text string, limit int) string {
	text = b.speech(key, text, limit)
	b.require(text != "", key, "missing", lastPart(key))
	return text
}

var blankLine = regexp.MustCompile(`\n\s*\n`)

// text is speech in both languages, and keeps paragraphs apart by a line break.
func (b *builder) text(key string, t Text, limit int) Text {
	for tag, text := range map[string]*string{"de": &t.DE, "en": &t.EN} {
		b.speech(key+"."+tag, *text, limit)
		paragraphs := blankLine.Split(strings.TrimSpace(*text), -1)
		for i, p := range paragraphs {
			paragraphs[i] = strings.Join(strings.Fields(p), " ")
		}
		*text = strings.Join(paragraphs, "\n")
	}
	return t
}

func lastPart(key string) string { return key[strings.LastIndexByte(key, '.')+1:] }
