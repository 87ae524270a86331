package kit

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/widget"
)

// The picture is laid out for 1920×1080 and zoomed to the window. Down to
// smallestZoom it shrinks with the window; below that the layout gets tighter
// instead, but never tighter than leastWidth×leastHeight.
const (
	designWidth, designHeight = 1920, 1080
	leastWidth, leastHeight   = 1600, 840
	smallestZoom              = 0.8
)

// A Sheet is the whole content of a window. Use it on Fyne's thread only.
type Sheet struct {
	widget.BaseWidget
	// OnKey sees each key first, and reports whether it has used it.
	OnKey func(Key) bool
	// OnSpareKey gets the keys that nothing else has used.
	OnSpareKey func(Key)

	canvas  fyne.Canvas
	draw    func(*Painter, Rect)
	painter Painter
	look    func() (Palette, float32)
	drawing bool
	drawnAt fyne.Size
	// marker is refreshed to ask for a repaint, which costs no cached texture.
	marker canvas.Rectangle

	focus, wanted, before string // ids of targets
	hovered               string
	dragged               *Target
	keys                  keyboard
}

// NewSheet makes a sheet the content of a window. For each picture, look gives
// the theme and a factor on the size of everything, and draw describes it.
func NewSheet(window fyne.Window, look func() (Palette, float32), draw func(p *Painter, area Rect)) *Sheet {
	s := &Sheet{canvas: window.Canvas(), look: look, draw: draw}
	s.painter = Painter{sheet: s, zoom: 1}
	s.painter.Palette, _ = look()
	s.ExtendBaseWidget(s)
	fyne.CurrentApp().Settings().SetTheme(fieldTheme{s})
	window.SetPadded(false)
	s.drawing = true // nothing can take the focus before the sheet is in the window
	window.SetContent(s)
	s.drawing = false
	s.canvas.Focus(s)
	s.Redraw()
	return s
}

// Redraw describes the picture anew, and has it repainted if it differs.
func (s *Sheet) Redraw() {
	size := s.Size()
	if s.drawing || size.Width < 100 || size.Height < 100 {
		return
	}
	s.drawing, s.drawnAt = true, size
	defer func() { s.drawing = false }()

	fit := min(size.Width/designWidth, size.Height/designHeight)
	p := &s.painter
	var scale float32
	p.Palette, scale = s.look()
	p.zoom = min(max(snap(fit*20)/20, smallestZoom)*scale, size.Width/leastWidth, size.Height/leastHeight)
	paint := func() bool {
		return p.paint(size, func() { s.draw(p, Rect{0, 0, size.Width / p.zoom, size.Height / p.zoom}) })
	}
	changed := paint()
	if s.settleFocus() {
		changed = paint() || changed
	}
	if changed {
		s.canvas.Refresh(&s.marker)
	}
}

// Labels returns the texts of the picture.
func (s *Sheet) Labels() []Label { return slices.Clone(s.painter.labels) }

// Pixel returns the place in the window of an area's middle.
func (s *Sheet) Pixel(r Rect) fyne.Position {
	return fyne.NewPos((r.X+r.W/2)*s.painter.zoom, (r.Y+r.H/2)*s.painter.zoom)
}

// CreateRenderer implements [fyne.Widget].
func (s *Sheet) CreateRenderer() fyne.WidgetRenderer { return renderer{s} }

type renderer struct{ *Sheet }

// Layout is also called before a repaint in which any text has changed its size.
func (r renderer) Layout(size fyne.Size) {
	if size != r.drawnAt {
		r.Redraw()
	}
}

func (r renderer) Refresh()                     { r.Redraw() }
func (r renderer) Objects() []fyne.CanvasObject { return r.painter.objects }
func (renderer) MinSize() fyne.Size             { return fyne.NewSize(1024, 540) }
func (renderer) Destroy()                       {}
