package training

import (
	"io"
	"time"

	"funktisch/dispatch/report/paper"
	"funktisch/dispatch/words"
)

// Columns returns the titles of the time, and of a [Row]'s parts up to its verdict.
func Columns(l words.Language) []string {
	titles := []string{"time", "about", "what", "got", "want", "verdict"}
	for i, name := range titles {
		titles[i] = l.T("training.column." + name)
	}
	return titles
}

// WritePDF sets the debrief on A4 pages.
func (d *Debrief) WritePDF(w io.Writer, l words.Language) error {
	doc := paper.New(paper.Options{
		Title: l.T("training.debrief") + ": " + d.Exercise.Title.In(l.Tag()), Subtitle: d.Span(l),
		Footer: l.T("training.footer"), Language: l.Tag(), Created: time.Now(),
	})
	doc.Heading(l.T("training.result"))
	doc.Strong(d.Score(l, ""))
	scores := [][2]string{{l.T("training.trainee"), d.Trainee}}
	for _, topic := range Topics() {
		scores = append(scores, [2]string{l.T("training.topic." + string(topic)), d.Score(l, topic)})
	}
	doc.Fields(scores...)
	for _, topic := range Topics() {
		doc.Heading(l.T("training.topic." + string(topic)))
		d.setTopic(doc, l, topic)
	}
	return doc.Write(w)
}

// setTopic sets a topic's findings, and below them each lesson once.
func (d *Debrief) setTopic(doc *paper.Document, l words.Language, topic Topic) {
	var table paper.Table
	for _, title := range Columns(l) {
		table.Columns = append(table.Columns, paper.Column{Title: title})
	}
	var lessons []string
	taught := map[string]bool{"": true}
	for _, f := range d.Findings {
		if f.Topic() != topic {
			continue
		}
		r, at := d.Row(l, f), f.At.In(d.Exercise.Zone).Format(time.TimeOnly)
		table.Rows = append(table.Rows, paper.Row{Cells: []string{at, r.About, r.What, r.Got, r.Want, r.Verdict}, Strong: f.Verdict.Mistake()})
		if !taught[r.Lesson] {
			taught[r.Lesson], lessons = true, append(lessons, at+"  "+r.Lesson)
		}
	}
	doc.Table(table)
	for _, lesson := range lessons {
		doc.Note(lesson)
	}
}
