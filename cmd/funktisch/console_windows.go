package main

import (
	"cmp"
	"io"
	"os"
	"strings"

	"fyne.io/fyne/v2/lang"
	"github.com/alecthomas/kong"
	"golang.org/x/sys/windows"

	"funktisch/dispatch/words"
)

// Windows gives a window program nowhere to print. So before main reads the
// command line, and perhaps exits, a trial reading finds out what it would have
// to say: help goes to the console that asked for it, and a mistake, as in a
// shortcut, to a message box.
func init() {
	if hasOutput(windows.STD_ERROR_HANDLE) {
		return
	}
	var c commands
	printed := false
	parser, err := kong.New(&c, kong.Writers(io.Discard, io.Discard), kong.Exit(func(int) { printed = true }))
	if err != nil {
		return
	}
	switch ctx, err := parser.Parse(os.Args[1:]); {
	case printed, err == nil && ctx.Command() == "sound":
		borrowConsole()
	case err != nil:
		showWithoutConsole(err, c.Lang)
	}
}

// borrowConsole prints to the console that started the program, if one did. A
// desk never does so: closing that console would end it.
func borrowConsole() {
	const parentProcess = ^uint32(0)
	redirected := hasOutput(windows.STD_OUTPUT_HANDLE)
	attach := windows.NewLazySystemDLL("kernel32.dll").NewProc("AttachConsole")
	if ok, _, _ := attach.Call(uintptr(parentProcess)); ok == 0 {
		return
	}
	console, err := os.OpenFile("CONOUT$", os.O_RDWR, 0)
	if err != nil {
		return
	}
	os.Stderr = console
	if !redirected {
		os.Stdout = console
	}
}

func hasOutput(which uint32) bool {
	handle, _ := windows.GetStdHandle(which)
	_, err := windows.GetFileType(handle)
	return err == nil
}

// showWithoutConsole shows an error in a message box if nobody would see it otherwise.
func showWithoutConsole(err error, language string) {
	if hasOutput(windows.STD_ERROR_HANDLE) {
		return
	}
	text := strings.ReplaceAll(words.In(cmp.Or(language, lang.SystemLocale().String())).Problem(err), "\x00", "")
	_, _ = windows.MessageBox(0, windows.StringToUTF16Ptr(text), windows.StringToUTF16Ptr("Funktisch"), windows.MB_ICONERROR) // nothing is left to tell of its failure
}
