package training

import (
	"os"
	"time"

	"funktisch/dispatch/training"
	"funktisch/gui/internal/files"
	"funktisch/gui/internal/kit"
	"funktisch/gui/internal/view"
)

const chooserID = "training/exercises"

// A Chooser offers the shipped exercises, a copy of each, and any other file.
type Chooser struct {
	// Zone is for times that name none.
	Zone   *time.Location
	Choose func(*training.Exercise)

	shipped []*training.Exercise
	list    kit.List
	picker  *files.Picker
	saver   files.Saver
}

// Start gives the keyboard to the list.
func (c *Chooser) Start(f *view.Frame) {
	c.shipped = training.Shipped(c.Zone)
	f.Focus(chooserID)
}

// Cancel leads from the files back to the list, and reports whether it has.
func (c *Chooser) Cancel(f *view.Frame) bool {
	picking := c.picker != nil
	c.picker = nil
	f.Focus(chooserID)
	return picking
}

// Draw draws the chooser.
func (c *Chooser) Draw(f *view.Frame, r kit.Rect) {
	r.W = min(r.W, 1000)
	if c.picker != nil {
		c.picker.Draw(f, r)
		return
	}
	n := len(c.shipped) + 1
	take := func(i int) {
		if c.list.Show(i); i < len(c.shipped) {
			c.Choose(c.shipped[i])
		} else {
			c.pick(f)
		}
	}
	const gap = 6
	height := min((r.H-files.SaverHeight-44)/float32(n)-gap, 84)
	f.List(r.Row(float32(n)*(height+gap), 12), &c.list, kit.Rows{
		ID: chooserID, Len: n, Height: height, Gap: gap, Click: take,
		Key: func(k kit.Key) bool {
			if i := int(k.Rune - '1'); i >= 0 && i < n {
				take(i)
				return true
			}
			return kit.OnEnter(func() { take(c.list.Cursor) })(k) || c.list.Move(k)
		},
		Draw: func(i int, card kit.Rect, hovered bool) { c.drawCard(f, card, i, hovered) },
	})
	x := c.shipped[min(c.list.Cursor, len(c.shipped)-1)]
	f.Heading(&r, f.T("training.copy_heading", x.Title.In(f.Language.Tag())))
	c.saver.Draw(f, r, files.Saving{ID: "training/copy", Label: f.T("training.copy"), Name: x.Name + ".toml", Save: func(path string) error {
		source, _ := training.Source(x.Name)
		return os.WriteFile(path, source, 0o644)
	}})
}

func (c *Chooser) drawCard(f *view.Frame, card kit.Rect, i int, hovered bool) {
	if hovered {
		f.Fill(card, f.Hover)
	} else {
		f.Fill(card, f.Card)
	}
	if i == c.list.Cursor {
		f.Outline(card, f.Accent, 2)
	}
	card = card.Inset(20, 0).Middle(52)
	f.Text(card.CutLeft(42), string('1'+rune(i)), kit.Style{Size: 28, Color: f.Faint, Bold: true})
	title, text := f.T("training.file"), f.T("training.file_text")
	if i < len(c.shipped) {
		x := c.shipped[i]
		title, text = x.Title.In(f.Language.Tag()), x.Summary.In(f.Language.Tag())
		f.Trail(&card, outline(f, x), f.Minor(), view.Pad)
	}
	f.Text(card.CutTop(28), title, kit.Style{Size: kit.Large, Bold: true})
	f.Text(card, text, f.Quiet())
}

func (c *Chooser) pick(f *view.Frame) {
	picker := &files.Picker{Endings: []string{".toml", ".jsonl", ".csv", ".tsv", ".txt", ".xlsx"}}
	picker.Choose = func(path string) {
		f.Background(func() func() {
			x, err := training.Open(path, c.Zone)
			return func() {
				if err != nil {
					picker.Fail(f.Problem(err))
				} else if c.picker == picker {
					c.Choose(x)
				}
			}
		})
	}
	c.picker = picker
	picker.Start(f)
}
