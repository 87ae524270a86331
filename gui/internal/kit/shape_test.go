package kit

import (
	"image/color"
	"math/rand/v2"
	"slices"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"
)

func TestCardsLookAsIfEachWereDrawnWholeOnTheGround(t *testing.T) {
	type card struct {
		Rect
		color Color
	}
	var cards []card
	window := test.NewTempApp(t).NewWindow("")
	sheet := NewSheet(window, func() (Palette, float32) { return Dark, 1 }, func(p *Painter, _ Rect) {
		for _, c := range cards {
			p.Fill(c.Rect, c.color)
		}
	})
	window.Resize(fyne.NewSize(designWidth, designHeight))

	rng := rand.New(rand.NewPCG(1, 1))
	upTo := func(n int) float32 { return float32(1 + rng.IntN(n)) }
	for range 5 {
		cards = nil
		for i := range 16 {
			cards = append(cards, card{Rect{upTo(1600), upTo(900), upTo(600), upTo(300)}, []Color{Dark.Panel, Dark.Card}[i%2]})
		}
		sheet.Redraw()
		shot := window.Canvas().Capture()
		for range 20_000 {
			x, y, want := upTo(designWidth)-0.5, upTo(designHeight)-0.5, Dark.Ground
			if slices.ContainsFunc(cards, func(c card) bool {
				return c.Inset(-2, -2).contains(x, y) && !c.Inset(Radius, 1).contains(x, y) && !c.Inset(1, Radius).contains(x, y)
			}) {
				continue // an edge may be soft
			}
			for _, c := range cards {
				if c.contains(x, y) {
					want = c.color
				}
			}
			// The three colours are far apart in blue, and blending rounds a little.
			if got := color.NRGBAModel.Convert(shot.At(int(x), int(y))).(Color); got.B < want.B-3 || got.B > want.B+3 {
				t.Fatalf("the pixel at %v, %v is %v, not %v, with the cards %v", x, y, got, want, cards)
			}
		}
	}
}
