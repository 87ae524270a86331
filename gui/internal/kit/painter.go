package kit

import (
	"image"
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
	// ground holds what no panel covers yet; see [Painter.uncover].
	ground  []image.Rectangle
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
func (p *Painter) paint(size fyne.Size, draw func()) bool {
	last := p.objects
	p.objects, p.targets, p.labels = make([]fyne.CanvasObject, 0, len(last)), nil, p.labels[:0]
	p.shapes.used, p.texts.used, p.changed = 0, 0, false
	p.ground = []image.Rectangle{image.Rect(0, 0, int(size.Width)+1, int(size.Height)+1)}
	draw()
	for _, draw := range p.later {
		draw()
	}
	p.later = nil
	p.layGround()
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
func (p *Painter) pixels(r Rect) image.Rectangle {
	at := func(x, y float32) image.Point { return image.Pt(int(snap(x*p.zoom)), int(snap(y*p.zoom))) }
	return image.Rectangle{Min: at(r.X, r.Y), Max: at(r.X+r.W, r.Y+r.H)}
}

func (p *Painter) placeOn(o fyne.CanvasObject, r image.Rectangle) {
	p.place(o, fyne.NewPos(float32(r.Min.X), float32(r.Min.Y)), fyne.NewSize(float32(r.Dx()), float32(r.Dy())))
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
