// Floor is the least that Fyne and PortAudio need to show and sound an alarm:
// 200 tiles, a clock and an open sound stream. The benchmarks measure the desk
// against it. Any line on its port raises the alarm, and any key ends it.
package main

import (
	"bufio"
	"fmt"
	"image/color"
	"log"
	"math"
	"os"
	"sync/atomic"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/app"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"github.com/gordonklaus/portaudio"
)

var (
	grey = color.NRGBA{R: 0x27, G: 0x2C, B: 0x36, A: 0xFF}
	red  = color.NRGBA{R: 0xD9, G: 0x1A, B: 0x26, A: 0xFF}
)

func main() {
	if len(os.Args) != 2 {
		log.Fatal("usage: floor PORT")
	}
	port, err := os.Open(os.Args[1])
	if err != nil {
		log.Fatal(err)
	}
	var ringing atomic.Bool
	if err := sound(&ringing); err != nil {
		log.Fatal(err)
	}

	window := app.New().NewWindow("Floor")
	panel, clock := canvas.NewRectangle(grey), canvas.NewText("00:00:00", color.White)
	panel.SetMinSize(fyne.NewSize(384, 0))
	tiles := container.NewGridWithColumns(10)
	for i := range 200 {
		tiles.Add(container.NewStack(canvas.NewRectangle(grey), canvas.NewText(fmt.Sprint("RTW ", i+1), color.White)))
	}
	window.SetContent(container.NewBorder(clock, nil, panel, nil, tiles))
	window.Resize(fyne.NewSize(1920, 1080))

	paint := func(c color.Color) {
		panel.FillColor = c
		panel.Refresh()
	}
	window.Canvas().SetOnTypedKey(func(*fyne.KeyEvent) {
		ringing.Store(false)
		paint(grey)
	})
	go func() {
		for lines := bufio.NewScanner(port); lines.Scan(); {
			ringing.Store(true)
			fyne.Do(func() { paint(red) })
		}
	}()
	go func() {
		for now := range time.Tick(time.Second) {
			fyne.Do(func() {
				clock.Text = now.Format(time.TimeOnly)
				clock.Refresh()
			})
		}
	}()
	window.ShowAndRun()
}

// sound keeps a stream open, which plays a tone while the alarm rings.
func sound(ringing *atomic.Bool) error {
	if err := portaudio.Initialize(); err != nil {
		return err
	}
	device, err := portaudio.DefaultOutputDevice()
	if err != nil {
		return err
	}
	// The binding passes a stream's number as a pointer, and Go's runtime ends
	// the process on one below 4096. A refused call uses a number up.
	for range 4096 {
		_, _ = portaudio.OpenStream(portaudio.StreamParameters{})
	}
	p := portaudio.LowLatencyParameters(nil, device)
	var phase float64
	stream, err := portaudio.OpenStream(p, func(buffer []float32) {
		clear(buffer)
		if ringing.Load() {
			for i := range buffer {
				phase += 2 * math.Pi * 1000 / p.SampleRate / float64(p.Output.Channels)
				buffer[i] = float32(math.Sin(phase) / 2)
			}
		}
	})
	if err != nil {
		return err
	}
	return stream.Start()
}
