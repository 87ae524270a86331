package alarm

import (
	"slices"
	"strings"
	"time"

	"funktisch/dispatch"
	"funktisch/dispatch/words"
	"funktisch/gui/internal/kit"
	"funktisch/gui/internal/view"
	"funktisch/gui/sound"
)

// The keyboard's stops.
const (
	NoteID    = "records/note"
	RecordsID = "records"
)

// again is how much is heard once more.
const again = 10 * time.Second

// Records is where an accepted emergency is worked, with the talk group, the
// sound and notes of what is overheard, and where past ones are looked up.
type Records struct {
	// Toggle goes between the working and the emergency talk group. It may be nil.
	Toggle func()
	// Dir is the data folder, with the recordings, or empty.
	Dir string

	note kit.Field
	// noting is the alarm that the note was begun for.
	noting  dispatch.EventID
	list    kit.List
	notes   kit.List
	ticking bool
}

// Noting reports whether a note has been begun and not entered.
func (d *Records) Noting() bool { return d.note.Text != "" }

// Again plays the last seconds once more, or returns to the present.
func Again(f *view.Frame) {
	switch {
	case !f.SoundStatus().Wired:
		f.Notify(f.T("records.not_wired"))
	case f.Sound.Monitor().Replaying():
		f.Sound.Monitor().Again(0)
	default:
		f.Sound.Monitor().Again(again)
	}
}

// Draw draws the open alarm, if there is one, and else the past ones.
func (d *Records) Draw(f *view.Frame, r kit.Rect, open *dispatch.Alarm) {
	if d.note.Text == "" {
		if d.noting = ""; open != nil {
			d.noting = open.ID
		}
	}
	if d.noting == "" {
		d.drawPast(f, r)
		return
	}
	if open != nil { // all of it, of which the panel may have room for only the start
		drawFacts(f, &r, facts(f, open))
	}
	left, right := r.Column(0, 2, 20), r.Column(1, 2, 20)
	alarms := slices.Concat(f.State.Alarms, f.State.PastAlarms)
	if i := slices.IndexFunc(alarms, func(a dispatch.Alarm) bool { return a.ID == d.noting }); i >= 0 {
		d.drawNotes(f, left, alarms[i])
	}
	if !f.ReadOnly() {
		d.drawGroup(f, &right)
		d.drawSound(f, &right)
	}
}

func (d *Records) drawNotes(f *view.Frame, r kit.Rect, a dispatch.Alarm) {
	f.Text(f.Heading(&r, f.T("records.overheard", a.Unit)), f.Ctrl("N"), f.Minor().Right())
	f.Field(r.Row(kit.FieldHeight, 6), &d.note, kit.Input{
		ID: NoteID, Hint: f.T("records.note_hint"), Limit: 1000, ReadOnly: f.ReadOnly(),
		Key: kit.OnEnter(func() {
			if _, ok := f.Do(dispatch.NoteOverheard(a.ID, d.note.Text)); ok {
				d.note.Set("")
			}
		}),
	})
	notes := slices.Clone(a.Overheard)
	slices.Reverse(notes)
	lines := f.Wrap(strings.Join(notes, "\n"), kit.Style{}, r.W)
	f.List(r, &d.notes, kit.Rows{
		ID: "records/notes", Len: len(lines), Height: 23, More: f.MoreRows(len(lines)),
		Draw: func(i int, row kit.Rect, _ bool) { f.Text(row, lines[i], kit.Style{}) },
	})
}

func (d *Records) drawGroup(f *view.Frame, r *kit.Rect) {
	f.Heading(r, f.T("records.group"))
	l, row := f.Listening, r.Row(kit.FieldHeight, 2)
	text, style, label := f.T("records.working"), f.Quiet(), "records.to_emergency"
	switch {
	case l.NoGroup:
		text, style = f.T("records.no_group"), f.Warning()
	case l.Wanted && l.Through:
		text, style = f.T("records.through"), kit.Style{Color: f.Good, Bold: true}
	case l.Failed:
		text, style = f.T("records.failed"), f.Warning()
	case l.Wanted:
		text = f.T("records.switching")
	}
	if l.Wanted {
		label = "records.to_working"
	}
	if !l.NoGroup {
		f.TrailButtons(&row, kit.Button{Label: f.T(label), Key: f.Ctrl("T"), Do: d.Toggle, Style: kit.Style{Size: kit.Small}})
	}
	f.Text(row, text, style)
	if l.Unanswered {
		f.Paragraph(r, f.T("records.unanswered"), f.Minor().In(f.Caution).Strong())
	}
	r.CutTop(6)
}

// drawFacts breaks the line between two facts, and not inside one.
func drawFacts(f *view.Frame, r *kit.Rect, facts []string) {
	style, line := kit.Style{Size: kit.Small}, ""
	for _, fact := range facts {
		if line != "" && f.Width(words.Join(line, fact), style) > r.W {
			f.Paragraph(r, line, style)
			line = ""
		}
		line = words.Join(line, fact)
	}
	f.Paragraph(r, line, style)
}

func (d *Records) drawSound(f *view.Frame, r *kit.Rect) {
	heading := f.Heading(r, f.T("records.listening"))
	status := f.SoundStatus()
	if !status.Wired {
		f.Paragraph(r, f.T("records.not_wired"), f.Minor())
		return
	}
	if status.Recording {
		f.Text(heading, f.T("event.recorded"), f.Minor().Strong().Right())
	}
	row, monitor := r.CutTop(kit.FieldHeight), f.Sound.Monitor()
	b := kit.Button{Label: f.T("records.again"), Key: f.T("key.shift") + "+F10", Do: func() { Again(f) }, Style: kit.Style{Size: kit.Small}}
	if monitor.Replaying() {
		b.Label = f.T("records.live")
	}
	f.TrailButtons(&row, b)
	const bars = 16
	for i := range bars {
		color := f.Control
		if monitor.Level()*bars > float32(i) {
			color = f.Good
		}
		f.Shape(row.Middle(16).Column(i, bars, 2), color, kit.Corners{})
	}
	d.tick(f)
}

// tick asks for the next picture soon, for what moves faster than the clock.
func (d *Records) tick(f *view.Frame) {
	if !d.ticking {
		d.ticking = true
		f.After(150*time.Millisecond, func() { d.ticking = false })
	}
}

func (d *Records) drawPast(f *view.Frame, r kit.Rect) {
	past := slices.Clone(f.State.PastAlarms)
	slices.Reverse(past)
	if len(past) == 0 {
		f.Text(r.CutTop(60), f.T("alarm.none"), f.Quiet().Centered())
		return
	}
	f.List(r, &d.list, kit.Rows{
		ID: RecordsID, Len: len(past), Height: 50, More: f.MoreRows(len(past)),
		Key: func(k kit.Key) bool { return kit.OnEnter(d.play(f, past[d.list.Cursor], 0))(k) || d.list.Move(k) },
		Draw: func(i int, row kit.Rect, _ bool) {
			a := past[i]
			f.RowGround(row, false, false, f.Focused(RecordsID) && i == d.list.Cursor)
			row = row.Inset(8, 2)
			d.drawRecordings(f, &row, a)
			top := row.CutTop(24)
			f.Lead(&top, f.Date(a.Raised.In(f.Now.Location()))+" "+f.Clock(a.Raised), f.Quiet(), 10)
			f.Lead(&top, string(a.Unit), kit.Style{Bold: true}, 10)
			finding := ""
			if a.Finding != "" {
				finding = f.T("finding." + string(a.Finding))
			}
			f.Text(top, words.Join(f.T("alarm_outcome."+string(a.Outcome)), finding, string(a.Staging), a.AcceptedBy), kit.Style{})
			f.Text(row, words.Join(a.Overheard...), f.Minor())
		},
	})
}

func (d *Records) drawRecordings(f *view.Frame, r *kit.Rect, a dispatch.Alarm) {
	for i, file := range a.Recordings {
		b := kit.Button{ID: "records/" + file, Label: f.T("player.play"), InRow: true, Do: d.play(f, a, i)}
		if b.Do == nil {
			continue
		}
		if path, at := f.Sound.PlayingFile(); path == sound.RecordingPath(d.Dir, file) {
			b.Label = f.T("records.stop", words.Stopwatch(at))
		}
		f.Button(r.CutRight(120).Middle(kit.FieldHeight), b)
		r.CutRight(6)
	}
}

// play returns the action that starts or stops one of an alarm's recordings, or nil.
func (d *Records) play(f *view.Frame, a dispatch.Alarm, i int) func() {
	if i >= len(a.Recordings) || d.Dir == "" || f.Sound == nil {
		return nil
	}
	path := sound.RecordingPath(d.Dir, a.Recordings[i])
	return func() {
		if playing, _ := f.Sound.PlayingFile(); playing == path {
			f.Sound.StopFile()
			return
		}
		f.Background(func() func() {
			_, err := f.Sound.PlayFile(path)
			return func() {
				if err != nil {
					f.Notify(f.Problem(err))
				}
			}
		})
	}
}
