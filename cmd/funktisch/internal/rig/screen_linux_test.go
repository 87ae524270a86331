package rig

import (
	"image"
	"image/color"
	"os"
	"os/exec"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/app"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"
)

var (
	red   = color.RGBA{R: 0xD9, G: 0x1A, B: 0x26, A: 0xFF}
	green = color.RGBA{G: 0xC0, A: 0xFF}
	blue  = color.RGBA{B: 0xC0, A: 0xFF}
)

func TestMain(m *testing.M) {
	if os.Getenv("FUNKTISCH_TEST_WINDOW") != "" {
		showWindow()
		return
	}
	os.Exit(m.Run())
}

// showWindow shows a field above a lamp, which turns red on F12 and green when
// the right words are entered.
func showWindow() {
	w := app.New().NewWindow("rig")
	lamp, field := canvas.NewRectangle(blue), widget.NewEntry()
	light := func(c color.Color, on bool) {
		if on {
			lamp.FillColor = c
			lamp.Refresh()
		}
	}
	w.Canvas().SetOnTypedKey(func(e *fyne.KeyEvent) { light(red, e.Name == fyne.KeyF12) })
	field.OnSubmitted = func(text string) { light(green, text == "-Hall 12A") }
	w.SetContent(container.NewBorder(field, nil, nil, nil, lamp))
	w.Resize(fyne.NewSize(300, 200))
	w.CenterOnScreen()
	w.ShowAndRun()
}

func TestAWindowIsSeenAndGetsKeysAndClicks(t *testing.T) {
	screen := NewScreen(t, 800, 600)
	cmd := exec.CommandContext(t.Context(), os.Args[0])
	cmd.Env = append(append(os.Environ(), screen.Env()...), "FUNKTISCH_TEST_WINDOW=1", "HOME="+t.TempDir())
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = cmd.Wait() }) // killed with the context
	lamp := func(want color.RGBA) func(image.Image) bool {
		return func(shot image.Image) bool { return shot.At(20, 150) == want }
	}

	screen.WaitWindow()
	screen.Key("F12") // the pointer is outside the window
	screen.WaitFor("the red lamp", lamp(red))

	screen.Click(150, 20)
	screen.Type("-Hall 12")
	screen.KeyDown("shift")
	screen.Key("a")
	screen.KeyUp("shift")
	screen.Key("Return")
	screen.WaitFor("the green lamp", lamp(green))
}
