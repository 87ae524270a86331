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

// DrawHelp lists sections of keys in two columns.
func DrawHelp(f *view.Frame, r kit.Rect, sections []Section) {
	const rowHeight = 26
	column, second := r.Column(0, 2, 24), false
	for _, section := range sections {
		if !second && float32(len(section.Shortcuts))*rowHeight+28 > column.H {
			column, second = r.Column(1, 2, 24), true
		}
		f.Heading(&column, section.Title)
		for _, s := range section.Shortcuts {
			row := column.CutTop(rowHeight)
			f.Text(row.CutLeft(170), s.Key, kit.Style{Size: 15, Bold: true})
			f.Text(row, s.Meaning, kit.Style{Size: 15})
		}
		column.CutTop(12)
	}
}
