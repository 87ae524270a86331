// Package reports is the page of figures: a period, its report topic by topic,
// and the ways to save and print. All reading is done off the window's thread.
package reports

import (
	"context"
	"iter"
	"strings"
	"sync/atomic"
	"time"

	"fyne.io/fyne/v2"

	"funktisch/dispatch"
	"funktisch/dispatch/report"
	"funktisch/dispatch/report/present"
	"funktisch/gui/internal/files"
	"funktisch/gui/internal/kit"
	"funktisch/gui/internal/view"
)

const topicsID = "reports/topics"

// Page is the reports page. A report that is being compiled goes on while the
// dispatcher is elsewhere.
type Page struct {
	History func(from time.Time) (*dispatch.State, iter.Seq2[dispatch.Event, error])
	// Source names the desk or the file in a report's title.
	Source func(*view.Frame) string
	// Handover and Board make those printouts.
	Handover, Board func(*view.Frame)
	// Printed is the path of the last printout, for whoever has missed its notice.
	Printed string

	period period
	// run is the compilation under way, or nil.
	run *run
	// document is nil while there is none, and problem then says why.
	document *present.Document
	problem  string
	// slow says that the last report took too long to be made again unasked.
	slow bool

	topics kit.List
	topic  topic
	format int
	saver  files.Saver
}

type run struct {
	cancel   context.CancelFunc
	progress atomic.Pointer[report.Progress]
}

// Show is called when the page opens.
func (p *Page) Show(f *view.Frame) {
	if p.run == nil && !p.slow {
		p.compile(f)
	}
	f.Visit(presetsID)
}

// Cancel stops a compilation, and reports whether there was one.
func (p *Page) Cancel() bool {
	if p.run == nil {
		return false
	}
	p.run.cancel()
	p.run = nil
	return true
}

func (p *Page) compile(f *view.Frame) {
	p.Cancel()
	p.document, p.slow = nil, false
	options, problem := p.period.read(f)
	if p.problem = problem; problem != "" {
		return
	}
	ctx, cancel := context.WithCancel(context.Background())
	this, language, source, began := &run{cancel: cancel}, f.Language, p.Source(f), time.Now()
	p.run, options.Progress = this, func(now report.Progress) { this.progress.Store(&now) }
	history := p.History
	f.Background(func() func() {
		defer cancel()
		opening, events := history(options.From)
		var document *present.Document
		var problem string
		if r, err := report.Compile(ctx, opening, events, options); err != nil {
			problem = language.Problem(err)
		} else {
			document = present.New(r, language, source, time.Now().In(options.Zone))
		}
		return func() {
			if p.run == this {
				p.run, p.document, p.problem, p.slow = nil, document, problem, time.Since(began) > 2*time.Second
			}
		}
	})
}

// Draw draws the page.
func (p *Page) Draw(f *view.Frame, r kit.Rect) {
	if d := p.document; d != nil && d.Tag() != f.Language.Tag() {
		p.document = present.New(d.Report, f.Language, p.Source(f), d.Created)
	}
	row := r.Row(kit.FieldHeight, 14)
	action := kit.Button{ID: "reports/compile", Label: f.T("report.compile"), Do: func() { p.compile(f) }}
	if p.run != nil {
		action = kit.Button{ID: action.ID, Label: f.T("report.cancel"), Do: func() { p.Cancel() }}
	}
	button := row.CutRight(110)
	row.CutRight(8)
	p.period.draw(f, row, func() { p.compile(f) })
	f.Button(button, action)

	side := r.CutLeft(230)
	r.CutLeft(20)
	printouts, saving := side.CutBottom(28+2*(kit.FieldHeight+6)), r.CutBottom(files.SaverHeight)
	r.CutBottom(10)
	switch {
	case p.run != nil:
		drawProgress(f, r, p.run.progress.Load())
	case p.document != nil:
		p.drawTopics(f, side)
		p.topic.draw(f, r, p.document, p.topics.Cursor)
	case p.problem != "":
		f.Paragraph(&r, p.problem, f.Warning())
	default:
		f.Paragraph(&r, f.T("report.cancelled"), f.Quiet())
	}
	p.drawSaving(f, saving)
	if p.Printed != "" {
		f.Text(saving.CutBottom(22), f.T("report.print.saved", p.Printed), f.Minor())
	}
	f.Heading(&printouts, f.T("report.printouts"))
	f.Button(printouts.Row(kit.FieldHeight, 6), kit.Button{ID: "reports/handover", Label: f.T("report.print.handover"), Do: func() { p.Handover(f) }})
	f.Button(printouts.Row(kit.FieldHeight, 6), kit.Button{ID: "reports/board", Label: f.T("report.print.board"), Key: f.Ctrl("P"), Do: func() { p.Board(f) }})
}

func drawProgress(f *view.Frame, r kit.Rect, progress *report.Progress) {
	r = r.Inset(r.W/4, 0).Middle(44)
	bar := r.Row(10, 10)
	f.Fill(bar, f.Control)
	if progress != nil {
		f.Fill(bar.CutLeft(max(bar.W*float32(progress.Share), 10)), f.Accent)
		f.Text(r, f.T("report.reading", progress.Events, report.Stamp(progress.At, report.DateAndMinute)), f.Quiet().Centered())
	}
}

func (p *Page) drawTopics(f *view.Frame, r kit.Rect) {
	sections := p.document.Sections
	f.List(r, &p.topics, kit.Rows{
		ID: topicsID, Len: len(sections), Height: 31, Gap: 2,
		Draw: func(i int, row kit.Rect, hovered bool) {
			chosen := i == p.topics.Cursor
			f.RowGround(row, chosen, hovered, chosen && f.Focused(topicsID))
			f.Text(row.Inset(10, 0), sections[i].Title, kit.Style{Size: 15, Bold: chosen})
		},
		Click: func(i int) { p.topics.Show(i); f.Focus(topicsID) },
		// Up and down choose the topic, so the keys for pages turn those of its tables.
		Key: func(k kit.Key) bool {
			if k.Step(fyne.KeyPageUp, fyne.KeyPageDown) != 0 {
				return p.topic.list.Scroll(k)
			}
			return p.topics.Move(k)
		},
	})
}

func (p *Page) drawSaving(f *view.Frame, r kit.Rect) {
	formats := kit.Choice{ID: "reports/format", Chosen: p.format, Pick: func(i int) { p.format = i }}
	for _, ending := range present.Endings() {
		formats.Options = append(formats.Options, kit.Option{Label: strings.ToUpper(ending[1:]), Rune: rune(ending[1])})
	}
	left := r.CutLeft(280)
	r.CutLeft(8)
	f.Choice(left.Row(kit.FieldHeight, 6), formats)
	if f.SaveErr != nil {
		f.Paragraph(&left, f.T("report.unsaved"), kit.Style{Size: kit.Small, Color: f.Caution})
	}
	saving := files.Saving{ID: "reports/path", Label: f.T("report.save"), Name: f.T("report.title")}
	if d := p.document; d != nil {
		saving.Save = d.Save
		if !d.Report.From.IsZero() {
			saving.Name += d.Report.From.Format("-2006-01-02-1504") + d.Report.To.Format("--2006-01-02-1504")
		}
	}
	saving.Name += present.Endings()[p.format]
	p.saver.Draw(f, r, saving)
}
