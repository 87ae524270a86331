package kit

import (
	"image"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
)

// Without a graphics card a picture costs by the pixel: nothing where the
// window's background shows, a little in a square shape, and several times that
// in every pixel of a round one. This file draws the same picture with few of
// the dear pixels.

// Corners holds the radii of the left and the right corners of a shape.
type Corners struct{ Left, Right float32 }

// Fill draws a card.
func (p *Painter) Fill(r Rect, c Color) { p.Shape(r, c, Corners{Radius, Radius}) }

// Shape draws a filled rectangle.
func (p *Painter) Shape(r Rect, c Color, corners Corners) {
	p.fill(p.pixels(r), c, Corners{corners.Left * p.zoom, corners.Right * p.zoom})
}

// Outline draws the edge of a card.
func (p *Painter) Outline(r Rect, c Color, width float32) {
	p.rectangle(p.pixels(r), Color{}, c, max(snap(width*p.zoom), 1), Corners{Radius * p.zoom, Radius * p.zoom})
}

// Dot draws a disc in the middle of an area.
func (p *Painter) Dot(r Rect, diameter float32, c Color) {
	p.Shape(Rect{r.X + (r.W-diameter)/2, r.Y + (r.H-diameter)/2, diameter, diameter}, c, Corners{diameter / 2, diameter / 2})
}

// fill draws a large round shape as a square one between small round ends. They
// overlap, so a colour that is not opaque has to be drawn in one piece.
func (p *Painter) fill(r image.Rectangle, c Color, corners Corners) {
	end := 2 * int(snap(max(corners.Left, corners.Right)))
	switch {
	case c.A != 0xFF:
		p.rectangle(r, c, Color{}, 0, corners)
	case end == 0:
		if !p.uncover(r, c) {
			p.rectangle(r, c, Color{}, 0, corners)
		}
	case r.Dy() > 10*end:
		p.fill(image.Rect(r.Min.X, r.Min.Y, r.Max.X, r.Min.Y+end), c, corners)
		p.fill(image.Rect(r.Min.X, r.Max.Y-end, r.Max.X, r.Max.Y), c, corners)
		p.fill(image.Rect(r.Min.X, r.Min.Y+end/2, r.Max.X, r.Max.Y-end/2), c, Corners{})
	case r.Dx() > 6*end:
		middle := r
		if corners.Left > 0 {
			p.rectangle(image.Rect(r.Min.X, r.Min.Y, r.Min.X+end, r.Max.Y), c, Color{}, 0, Corners{corners.Left, corners.Left})
			middle.Min.X += end / 2
		}
		if corners.Right > 0 {
			p.rectangle(image.Rect(r.Max.X-end, r.Min.Y, r.Max.X, r.Max.Y), c, Color{}, 0, Corners{corners.Right, corners.Right})
			middle.Max.X -= end / 2
		}
		p.fill(middle, c, Corners{})
	default:
		p.rectangle(r, c, Color{}, 0, corners)
	}
}

func (p *Painter) rectangle(r image.Rectangle, fill, edge Color, edgeWidth float32, corners Corners) {
	if r.Empty() {
		return
	}
	s := p.shapes.next()
	if s.FillColor != fill || s.StrokeColor != edge {
		s.FillColor, s.StrokeColor, p.changed = fill, edge, true
	}
	set(p, &s.StrokeWidth, edgeWidth)
	set(p, &s.TopLeftCornerRadius, corners.Left)
	set(p, &s.BottomLeftCornerRadius, corners.Left)
	set(p, &s.TopRightCornerRadius, corners.Right)
	set(p, &s.BottomRightCornerRadius, corners.Right)
	p.placeOn(s, r)
}

// uncover shows a panel by leaving the ground out, and reports whether it could.
// Panels cover most of the window, so its background has their colour, and the
// ground is laid only into the gaps between them.
func (p *Painter) uncover(r image.Rectangle, c Color) bool {
	const worthwhile = 100 * 100 // pixels
	if c != p.Panel || r.Empty() || r.Dx()*r.Dy() < worthwhile || slices.ContainsFunc(p.objects, func(o fyne.CanvasObject) bool {
		s, ok := o.(*canvas.Rectangle)
		return boundsOf(o).Overlaps(r) && (!ok || s.FillColor != c)
	}) {
		return false
	}
	var ground []image.Rectangle
	for _, g := range p.ground {
		ground = append(ground, without(g, r)...)
	}
	p.ground = ground
	return true
}

func boundsOf(o fyne.CanvasObject) image.Rectangle {
	from, to := o.Position(), o.Position().Add(o.Size())
	return image.Rect(int(from.X), int(from.Y), int(to.X), int(to.Y))
}

// without returns the parts of r that lie above, below and beside a hole.
func without(r, hole image.Rectangle) []image.Rectangle {
	if hole = hole.Intersect(r); hole.Empty() {
		return []image.Rectangle{r}
	}
	return slices.DeleteFunc([]image.Rectangle{
		image.Rect(r.Min.X, r.Min.Y, r.Max.X, hole.Min.Y),
		image.Rect(r.Min.X, hole.Max.Y, r.Max.X, r.Max.Y),
		image.Rect(r.Min.X, hole.Min.Y, hole.Min.X, hole.Max.Y),
		image.Rect(hole.Max.X, hole.Min.Y, r.Max.X, hole.Max.Y),
	}, image.Rectangle.Empty)
}

// layGround puts the ground behind all that has been drawn.
func (p *Painter) layGround() {
	front := len(p.objects)
	for _, r := range p.ground {
		p.rectangle(r, p.Ground, Color{}, 0, Corners{})
	}
	p.objects = slices.Concat(p.objects[front:], p.objects[:front])
}
