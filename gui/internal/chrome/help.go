package chrome

import (
	"funktisch/gui/internal/kit"
	"funktisch/gui/internal/view"
)

// A Section is a group of keys in the help.
type Section struct {
	Title     string
	Shortcuts []Shortcut
}

// DrawHelp lists sections of keys in two columns: the first, and all others.
func DrawHelp(f *view.Frame, r kit.Rect, sections []Section) {
	const heading = 28 + 12
	rest := 0
	for _, section := range sections[1:] {
		rest += len(section.Shortcuts)
	}
	rowHeight := min(26, (r.H-heading)/float32(len(sections[0].Shortcuts)), (r.H-heading*float32(len(sections)-1))/float32(rest))
	column := r.Column(0, 2, 24)
	for i, section := range sections {
		if i == 1 {
			column = r.Column(1, 2, 24)
		}
		f.Heading(&column, section.Title)
		for _, s := range section.Shortcuts {
			row := column.CutTop(rowHeight)
			f.Text(row.CutLeft(190), s.Key, kit.Style{Size: 15, Bold: true})
			f.Text(row, s.Meaning, kit.Style{Size: 15})
		}
		column.CutTop(12)
	}
}
