package chrome

import (
	"funktisch/gui/internal/kit"
	"funktisch/gui/internal/traffic"
	"funktisch/gui/internal/view"
)

// FooterHeight is the height of the footer.
const FooterHeight = 76

// A Shortcut is a key and what it does.
type Shortcut struct {
	Key, Meaning string
	// Hint, if not empty, is the short form that stands in the footer.
	Hint string
}

// DrawFooter draws the journal's latest lines, and returns the room beside them.
func DrawFooter(f *view.Frame, r kit.Rect) kit.Rect {
	f.Fill(r, f.Palette.Panel)
	r = r.Inset(view.Pad, 8)
	traffic.DrawLatest(f, r.CutLeft(r.W*0.45))
	r.CutLeft(view.Pad)
	return r
}

// DrawHints draws the most used keys on one line or, while there is one, a notice.
func DrawHints(f *view.Frame, r kit.Rect, shortcuts []Shortcut, notice string) {
	if notice != "" {
		f.Fill(r, kit.Amber)
		f.Text(r.Inset(8, 0), notice, kit.Style{Size: 15, Color: kit.Black, Bold: true})
		return
	}
	for _, s := range shortcuts {
		if s.Hint != "" && f.Width(s.Key+" "+s.Hint, f.Minor().Strong()) < r.W {
			f.Lead(&r, s.Key, f.Minor().Strong(), 5)
			f.Lead(&r, s.Hint, f.Minor(), 16)
		}
	}
}
