package kit

// A Rect is an area in design units: pixels of a 1920×1080 window. The Cut
// methods take a strip off it and return that strip.
type Rect struct{ X, Y, W, H float32 }

// CutTop takes a strip off the top.
func (r *Rect) CutTop(h float32) Rect {
	h = max(min(h, r.H), 0)
	r.Y, r.H = r.Y+h, r.H-h
	return Rect{r.X, r.Y - h, r.W, h}
}

// CutBottom takes a strip off the bottom.
func (r *Rect) CutBottom(h float32) Rect {
	h = max(min(h, r.H), 0)
	r.H -= h
	return Rect{r.X, r.Y + r.H, r.W, h}
}

// CutLeft takes a strip off the left.
func (r *Rect) CutLeft(w float32) Rect {
	w = max(min(w, r.W), 0)
	r.X, r.W = r.X+w, r.W-w
	return Rect{r.X - w, r.Y, w, r.H}
}

// CutRight takes a strip off the right.
func (r *Rect) CutRight(w float32) Rect {
	w = max(min(w, r.W), 0)
	r.W -= w
	return Rect{r.X + r.W, r.Y, w, r.H}
}

// Row takes a strip off the top, and a gap below it.
func (r *Rect) Row(h, gap float32) Rect {
	row := r.CutTop(h)
	r.CutTop(gap)
	return row
}

// Inset shrinks the area on all sides.
func (r Rect) Inset(dx, dy float32) Rect {
	return Rect{r.X + dx, r.Y + dy, max(r.W-2*dx, 0), max(r.H-2*dy, 0)}
}

// Middle returns a strip of the given height, centred in the area.
func (r Rect) Middle(h float32) Rect { return Rect{r.X, r.Y + (r.H-h)/2, r.W, h} }

// Column returns the i-th of n equal columns.
func (r Rect) Column(i, n int, gap float32) Rect {
	w := (r.W - gap*float32(n-1)) / float32(n)
	return Rect{r.X + float32(i)*(w+gap), r.Y, w, r.H}
}

func (r Rect) contains(x, y float32) bool {
	return x >= r.X && x < r.X+r.W && y >= r.Y && y < r.Y+r.H
}

// Overlaps reports whether two areas share any room.
func (r Rect) Overlaps(o Rect) bool {
	return r.X < o.X+o.W && o.X < r.X+r.W && r.Y < o.Y+o.H && o.Y < r.Y+r.H
}
