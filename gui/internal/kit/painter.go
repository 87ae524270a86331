package kit

import (
	"math"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
)

// Radius rounds the corners of cards and controls.
const Radius = 5

// A Painter takes down one picture, back to front.
type Painter struct {
	Palette
	sheet *Sheet
	zoom  float32

	shapes  pool[canvas.Rectangle]
	texts   pool[canvas.Text]
	objects []fyne.CanvasObject
	targets []Target
	labels  []Label
	later   []func()
	changed bool
	fitted  map[fitting]string
	widths  map[fitting]float32
}

// A pool hands out the objects of the last picture again, in the same order.
type pool[T any] struct {
	all  []*T
	used int
}

func (p *pool[T]) next() *T {
	if p.used == len(p.all) {
		p.all = append(p.all, new(T))
	}
	p.used++
	return p.all[p.used-1]
}

// paint takes down a picture and reports whether it differs from the last.
func (p *Painter) paint(draw func()) bool {
	last := p.objects
	p.objects, p.targets, p.labels = make([]fyne.CanvasObject, 0, len(last)), nil, p.labels[:0]
	p.shapes.used, p.texts.used, p.changed = 0, 0, false
	draw()
	for _, draw := range p.later {
		draw()
	}
	p.later = nil
	return p.changed || !slices.Equal(last, p.objects)
}

// Overlay draws a card on top of the rest of the picture, and then its content.
func (p *Painter) Overlay(r Rect, content func()) {
	p.later = append(p.later, func() {
		p.labels = slices.DeleteFunc(p.labels, func(l Label) bool { return l.Rect.Overlaps(r) })
		p.Target(Target{Rect: r, Click: func() {}})
		p.Fill(r.Inset(-1, -1), p.Faint)
		p.Fill(r, p.Card)
		content()
	})
}

func snap(v float32) float32 { return float32(math.Round(float64(v))) }

// pixels returns an area on whole pixels, so that edges stay sharp.
func (p *Painter) pixels(r Rect) (fyne.Position, fyne.Size) {
	x, y := snap(r.X*p.zoom), snap(r.Y*p.zoom)
	return fyne.NewPos(x, y), fyne.NewSize(snap((r.X+r.W)*p.zoom)-x, snap((r.Y+r.H)*p.zoom)-y)
}

func (p *Painter) place(o fyne.CanvasObject, at fyne.Position, size fyne.Size) {
	if o.Position() != at || o.Size() != size {
		o.Move(at)
		o.Resize(size)
		p.changed = true
	}
	p.objects = append(p.objects, o)
}

// set changes a property only if it differs.
func set[T comparable](p *Painter, property *T, value T) {
	if *property != value {
		*property, p.changed = value, true
	}
}

// Corners holds the radii of the left and the right corners of a shape.
type Corners struct{ Left, Right float32 }

// Fill draws a card.
func (p *Painter) Fill(r Rect, c Color) {
	const strip = 4 * Radius
	round := Corners{Radius, Radius}
	if r.H < 5*strip {
		p.Shape(r, c, round)
		return
	}
	// Round corners cost for every pixel of a shape, so a tall one has them on two strips.
	p.Shape(Rect{r.X, r.Y, r.W, strip}, c, round)
	p.Shape(Rect{r.X, r.Y + r.H - strip, r.W, strip}, c, round)
	p.Shape(r.Inset(0, strip/2), c, Corners{})
}

// Shape draws a filled rectangle.
func (p *Painter) Shape(r Rect, c Color, corners Corners) { p.shape(r, c, Color{}, 0, corners) }

// Outline draws the edge of a card.
func (p *Painter) Outline(r Rect, c Color, width float32) {
	p.shape(r, Color{}, c, max(snap(width*p.zoom), 1), Corners{Radius, Radius})
}

// Dot draws a disc in the middle of an area.
func (p *Painter) Dot(r Rect, diameter float32, c Color) {
	p.Shape(Rect{r.X + (r.W-diameter)/2, r.Y + (r.H-diameter)/2, diameter, diameter}, c, Corners{diameter / 2, diameter / 2})
}

func (p *Painter) shape(r Rect, fill, edge Color, edgeWidth float32, corners Corners) {
	if r.W <= 0 || r.H <= 0 {
		return
	}
	s := p.shapes.next()
	if s.FillColor != fill || s.StrokeColor != edge {
		s.FillColor, s.StrokeColor, p.changed = fill, edge, true
	}
	set(p, &s.StrokeWidth, edgeWidth)
	set(p, &s.TopLeftCornerRadius, corners.Left*p.zoom)
	set(p, &s.BottomLeftCornerRadius, corners.Left*p.zoom)
	set(p, &s.TopRightCornerRadius, corners.Right*p.zoom)
	set(p, &s.BottomRightCornerRadius, corners.Right*p.zoom)
	at, size := p.pixels(r)
	p.place(s, at, size)
}
