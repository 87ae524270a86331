package audio

import "math"

// A filter is a Butterworth section of the second order.
type filter struct {
	b0, b1, a1, a2 float64 // b2 equals b0
	z1, z2         float64
}

func lowPass(hz, rateHz float64) filter {
	k := math.Tan(math.Pi * min(hz/rateHz, 0.45))
	n := 1 / (1 + math.Sqrt2*k + k*k)
	return filter{b0: k * k * n, b1: 2 * k * k * n, a1: 2 * (k*k - 1) * n, a2: (1 - math.Sqrt2*k + k*k) * n}
}

func highPass(hz, rateHz float64) filter {
	f := lowPass(hz, rateHz)
	f.b0 = (1 - f.a1 + f.a2) / 4
	f.b1 = -2 * f.b0
	return f
}

func (f *filter) next(x float64) float64 {
	// The offset keeps silence from decaying into denormal numbers, which
	// are many times slower.
	y := f.b0*x + f.z1 + 1e-20
	f.z1, f.z2 = f.b1*x-f.a1*y+f.z2, f.b0*x-f.a2*y
	return y
}

// cubic interpolates between q and r, at x from 0 to 1.
func cubic(p, q, r, s, x float32) float32 {
	return q + x/2*(r-p+x*(2*p-5*q+4*r-s+x*(3*(q-r)+s-p)))
}

// A gain moves to its target over the time of a fade, because a step clicks.
type gain float32

func (g *gain) toward(target float32, step float64) float32 {
	most := float32(step / fadeSeconds)
	*g = gain(max(float32(*g)-most, min(float32(*g)+most, target)))
	return float32(*g)
}
