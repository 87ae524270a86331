package gui

import (
	"errors"
	"fmt"
	"os"
	"runtime"

	"fyne.io/fyne/v2"
	"github.com/go-gl/glfw/v3.3/glfw"
)

// openDisplay makes sure that a window can be shown, and returns the size at
// which it opens. Fyne would run on without one.
func openDisplay() (size fyne.Size, err error) {
	if runtime.GOOS == "linux" && os.Getenv("DISPLAY") == "" {
		return size, errors.New("there is no display: start this on a desktop, or use funkctl listen and funkctl state on the console")
	}
	defer func() {
		// GLFW's binding only logs that it has no display, and panics at the next call.
		if fault := recover(); fault != nil {
			err = fmt.Errorf("cannot open the display (%v): check DISPLAY, or use funkctl listen on the console", fault)
		}
	}()
	if err := glfw.Init(); err != nil {
		return size, fmt.Errorf("cannot open the display: %w", err)
	}
	glfw.WindowHint(glfw.Visible, glfw.False)
	glfw.WindowHint(glfw.ContextVersionMajor, 2)
	glfw.WindowHint(glfw.ContextVersionMinor, 1)
	trial, err := glfw.CreateWindow(16, 16, "", nil, nil)
	glfw.DefaultWindowHints()
	if err != nil || trial == nil {
		return size, errors.Join(errors.New("this display has no OpenGL 2.1: install the graphics driver or Mesa; Remote Desktop often lacks it"), err)
	}
	defer trial.Destroy()
	// Fyne's window inherits these. It would clear both buffers for every picture, and uses neither.
	glfw.WindowHint(glfw.DepthBits, 0)
	glfw.WindowHint(glfw.StencilBits, 0)

	size = fyne.NewSize(1920, 1080)
	if monitor := glfw.GetPrimaryMonitor(); monitor != nil {
		_, _, width, height := monitor.GetWorkarea()
		room := fyne.NewSize(float32(width), float32(height))
		if runtime.GOOS == "windows" { // where Fyne follows the system's scale, and a title bar is certain
			scale, _ := monitor.GetContentScale()
			room = fyne.NewSize(room.Width/scale, room.Height/scale-32)
		}
		if room.Width > 0 && room.Height > 0 {
			size = size.Min(room)
		}
	}
	return size, nil
}
