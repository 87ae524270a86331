package training

import (
	"bytes"
	"os"
	"slices"
	"time"

	"fyne.io/fyne/v2"

	"funktisch/dispatch/shift"
	"funktisch/dispatch/training"
	"funktisch/dispatch/words"
	"funktisch/gui/internal/files"
	"funktisch/gui/internal/kit"
	"funktisch/gui/internal/view"
)

const findingsID = "training/findings"

// A Debrief shows how a run went, and saves it. The zero value is ready.
type Debrief struct {
	debrief *training.Debrief
	run     *shift.Shift
	// name starts the files' names. It goes by the real clock, which tells two runs apart.
	name string
	// topic is the one that is shown, or empty for all.
	topic    training.Topic
	all      bool
	list     kit.List
	pdf, raw files.Saver
}

// Show takes a new debrief, or nil for one that is being worked out.
func (d *Debrief) Show(debrief *training.Debrief, run *shift.Shift) {
	if d.debrief, d.run, d.topic, d.list = debrief, run, "", (kit.List{}); debrief != nil {
		d.name = time.Now().Format("training-2006-01-02-1504")
		_, differing, mistakes := debrief.Tally("")
		d.all = differing+mistakes == 0
	}
}

// Resume gives the keyboard to the findings.
func (*Debrief) Resume(f *view.Frame) { f.Focus(findingsID) }

// Draw draws the debrief. Jump shows a finding's moment in the run.
func (d *Debrief) Draw(f *view.Frame, r kit.Rect, jump func(*shift.Shift, training.Finding, training.Row), buttons ...kit.Button) {
	if d.debrief == nil {
		f.Text(r, f.T("start.opening"), f.Quiet().Centered())
		return
	}
	row := r.Row(kit.FieldHeight, 8)
	buttonRow := row.CutRight(340)
	score := kit.Style{Size: 24, Bold: true}
	if _, _, mistakes := d.debrief.Tally(""); len(d.debrief.Findings) > 0 {
		score.Color = ink(f, mistakes > 0)
	}
	f.Lead(&row, d.debrief.Score(f.Language, ""), score, 20)
	f.Text(row, words.Join(d.debrief.Exercise.Title.In(f.Language.Tag()), d.debrief.Trainee, d.debrief.Span(f.Language)), f.Quiet())
	d.drawTopics(f, r.Row(60, 8))
	saving := r.CutBottom(files.SaverHeight)
	lesson := r.CutBottom(62)
	filter := r.Row(28, 2)

	findings := slices.DeleteFunc(slices.Clone(d.debrief.Findings), func(finding training.Finding) bool {
		return d.topic != "" && finding.Topic() != d.topic || !d.all && finding.Verdict == training.Right
	})
	d.drawFindings(f, r, findings, func(i int) {
		if d.list.Show(i); i < len(findings) {
			jump(d.run, findings[i], d.debrief.Row(f.Language, findings[i]))
		}
	})
	f.Trail(&filter, f.T("training.jump_hint"), f.Minor(), 0)
	f.Check(filter, kit.Check{ID: "training/filter", Label: f.T("training.only_mistakes"), On: !d.all, Toggle: func() { d.all, d.list = !d.all, kit.List{} }})
	if d.list.Cursor < len(findings) {
		lesson = lesson.Inset(8, 8)
		f.Paragraph(&lesson, d.debrief.Row(f.Language, findings[d.list.Cursor]).Lesson, kit.Style{})
	}
	d.drawSaving(f, saving)
	f.TrailButtons(&buttonRow, buttons...)
}

func ink(f *view.Frame, mistake bool) kit.Color {
	if mistake {
		return f.Caution
	}
	return f.Good
}

func (d *Debrief) drawTopics(f *view.Frame, r kit.Rect) {
	topics := training.Topics()
	for i, topic := range topics {
		tile := r.Column(i, len(topics), view.Gap)
		hovered, _ := f.Target(kit.Target{ID: "training/topic/" + string(topic), Rect: tile, Click: func() {
			if d.list = (kit.List{}); d.topic == topic {
				d.topic = ""
			} else {
				d.topic = topic
			}
		}})
		f.Fill(tile, f.Card)
		f.RowGround(tile, topic == d.topic, hovered, topic == d.topic)
		tile = tile.Inset(view.Pad, 7)
		f.Text(tile.CutTop(22), f.T("training.topic."+string(topic)), kit.Style{Bold: true})
		right, differing, mistakes := d.debrief.Tally(topic)
		style := f.Minor()
		if right+differing+mistakes > 0 || topic == training.Silence {
			style = style.In(ink(f, mistakes > 0))
		}
		f.Text(tile, d.debrief.Score(f.Language, topic), style)
	}
}

// shares are the columns' parts of the width.
var shares = []float32{0.07, 0.25, 0.25, 0.17, 0.18, 0.08}

func drawCells(f *view.Frame, r kit.Rect, cells []string, style func(column int) kit.Style) {
	r = r.Inset(8, 0)
	width := r.W
	for i, text := range cells {
		cell := r.CutLeft(width * shares[i])
		cell.W -= view.Gap
		f.Text(cell, text, style(i))
	}
}

func (d *Debrief) drawFindings(f *view.Frame, r kit.Rect, findings []training.Finding, jump func(int)) {
	drawCells(f, r.CutTop(26), training.Columns(f.Language), func(int) kit.Style { return f.Minor() })
	if len(findings) == 0 {
		f.Text(r, f.T("training.no_findings"), f.Quiet().Centered())
	}
	f.List(r, &d.list, kit.Rows{
		ID: findingsID, Len: len(findings), Height: 30, Click: jump, More: f.MoreRows(len(findings)),
		Key: func(k kit.Key) bool {
			if step := k.Step(fyne.KeyLeft, fyne.KeyRight); step != 0 {
				topics := append([]training.Topic{""}, training.Topics()...)
				d.topic, d.list = topics[(slices.Index(topics, d.topic)+step+len(topics))%len(topics)], kit.List{}
				return true
			}
			return kit.OnEnter(func() { jump(d.list.Cursor) })(k) || d.list.Move(k)
		},
		Draw: func(i int, row kit.Rect, hovered bool) {
			finding, text := findings[i], d.debrief.Row(f.Language, findings[i])
			f.RowGround(row, i == d.list.Cursor, hovered, i == d.list.Cursor && f.Focused(findingsID))
			verdict := kit.Style{Size: 15, Bold: true}
			if finding.Verdict != training.Differs {
				verdict.Color = ink(f, finding.Verdict.Mistake())
			}
			styles := []kit.Style{speech.In(f.Muted), speech, speech, speech.Strong(), speech.In(f.Muted), verdict}
			drawCells(f, row, []string{f.Seconds(finding.At), text.About, text.What, text.Got, text.Want, text.Verdict}, func(i int) kit.Style { return styles[i] })
		},
	})
}

func (d *Debrief) drawSaving(f *view.Frame, r kit.Rect) {
	debrief, run, name, language := d.debrief, d.run, d.name, f.Language
	d.pdf.Draw(f, r.Column(0, 2, 24), files.Saving{ID: "training/pdf", Label: f.T("training.save_pdf"), Name: name + ".pdf", Save: func(path string) error {
		var pdf bytes.Buffer
		if err := debrief.WritePDF(&pdf, language); err != nil {
			return err
		}
		return os.WriteFile(path, pdf.Bytes(), 0o600) // a real shift's addresses are in it
	}})
	d.raw.Draw(f, r.Column(1, 2, 24), files.Saving{ID: "training/run", Label: f.T("training.save_run"), Name: name + ".jsonl", Save: func(path string) error {
		_, err := shift.Save(path, run.All(), shift.Stretch{Opening: run.Opening, From: run.From, To: run.To.Add(time.Microsecond), Zone: run.Zone})
		return err
	}})
}
