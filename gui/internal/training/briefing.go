package training

import (
	"strings"

	"funktisch/dispatch/training"
	"funktisch/dispatch/words"
	"funktisch/gui/internal/chrome"
	"funktisch/gui/internal/kit"
	"funktisch/gui/internal/view"
)

// BriefingID is what takes the keyboard on the briefing's page.
const BriefingID = "training/briefing"

// A Briefing tells the trainee what to expect. The zero value is ready.
type Briefing struct {
	text kit.List
}

// Draw draws the briefing beside the keys of a training, and the button that begins.
func (b *Briefing) Draw(f *view.Frame, r kit.Rect, x *training.Exercise, keys []chrome.Shortcut, begin, other kit.Button) {
	side := r.CutRight(min(r.W*0.36, 460))
	r.CutRight(40)
	r.W = min(r.W, 860)
	f.Text(r.Row(48, 0), x.Title.In(f.Language.Tag()), kit.Style{Size: 30, Bold: true})
	f.Text(r.Row(26, 16), words.Join(f.Date(x.Start.In(x.Zone))+" "+f.Clock(x.Start), outline(f, x)), f.Quiet())

	paragraphs := strings.Split(x.Briefing.In(f.Language.Tag()), "\n")
	if x.Recorded {
		paragraphs = []string{f.T("training.recorded"), f.T("training.recorded_calls")}
		if x.Calls() == 0 {
			paragraphs[1] = f.T("training.no_calls")
		}
	}
	const height = 27
	style := kit.Style{Size: 18}
	var lines []string
	for _, p := range paragraphs {
		lines = append(append(lines, f.Wrap(p, style, r.W)...), "")
	}
	f.List(r.Row(min(float32(len(lines))*height, r.H-56), 6), &b.text, kit.Rows{
		ID: BriefingID, Len: len(lines), Height: height,
		Key:  func(k kit.Key) bool { return kit.OnEnter(begin.Do)(k) || b.text.Scroll(k) },
		Draw: func(i int, row kit.Rect, _ bool) { f.Text(row, lines[i], style) },
	})
	row := r.Row(42, 0)
	f.LeadButton(&row, f.Primary(begin))
	f.LeadButton(&row, other)

	side.CutTop(12)
	f.Heading(&side, f.T("training.keys"))
	for _, key := range keys {
		meaning := side
		meaning.CutLeft(84)
		f.Text(kit.Rect{X: side.X, Y: side.Y, W: 84, H: speech.LineHeight()}, key.Key, speech.Strong())
		f.Paragraph(&meaning, key.Meaning, speech)
		side.CutTop(side.H - meaning.H + 8)
	}
}

func outline(f *view.Frame, x *training.Exercise) string {
	return words.Join(words.Span(x.End.Sub(x.Start)), f.N("training.calls", x.Calls()))
}
