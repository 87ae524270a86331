// Package bits reads and writes fields that do not end on byte boundaries,
// most significant bit first.
package bits

// Reader reads fields from a payload. Past the end it returns zeros and
// remembers that, so a parser checks Short once instead of after every field.
type Reader struct {
	data     []byte
	at, size int
}

// NewReader reads the first size bits of data.
func NewReader(data []byte, size int) Reader {
	return Reader{data: data, size: max(0, min(size, len(data)*8))}
}

// Uint reads a field of up to 31 bits.
func (r *Reader) Uint(width int) int {
	start := r.at
	if r.Skip(width); r.Short() {
		return 0
	}
	n := 0
	for i := start; i < r.at; i++ {
		n = n<<1 | int(r.data[i/8]>>(7-i%8)&1)
	}
	return n
}

// Int reads a field in two's complement.
func (r *Reader) Int(width int) int {
	n := r.Uint(width)
	return n - n>>(width-1)<<width
}

// Byte reads eight bits.
func (r *Reader) Byte() byte { return byte(r.Uint(8)) }

// Flag reads one bit.
func (r *Reader) Flag() bool { return r.Uint(1) == 1 }

// Skip passes over a field.
func (r *Reader) Skip(width int) { r.at += width }

// Short reports whether a field reached past the end.
func (r *Reader) Short() bool { return r.at > r.size }

// Rest returns what is unread and its size in bits. The reader must stand on a
// byte boundary.
func (r *Reader) Rest() (data []byte, size int) {
	if r.Short() {
		return nil, 0
	}
	return r.data[r.at/8 : (r.size+7)/8], r.size - r.at
}

// Writer builds a payload. The zero value is empty.
type Writer struct {
	Data []byte
	Size int // in bits
}

// Put appends the lowest width bits of n.
func (w *Writer) Put(width, n int) {
	for i := width - 1; i >= 0; i-- {
		if w.Size%8 == 0 {
			w.Data = append(w.Data, 0)
		}
		w.Data[w.Size/8] |= byte(n>>i&1) << (7 - w.Size%8)
		w.Size++
	}
}
