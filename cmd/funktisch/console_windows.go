package main

import (
	"cmp"
	"strings"

	"fyne.io/fyne/v2/lang"
	"golang.org/x/sys/windows"

	"funktisch/dispatch/words"
)

// showWithoutConsole shows an error in a message box if nobody would see it otherwise.
func showWithoutConsole(err error, language string) {
	if handle, _ := windows.GetStdHandle(windows.STD_ERROR_HANDLE); handle != 0 && handle != windows.InvalidHandle {
		return
	}
	text := strings.ReplaceAll(words.In(cmp.Or(language, lang.SystemLocale().String())).Problem(err), "\x00", "")
	_, _ = windows.MessageBox(0, windows.StringToUTF16Ptr(text), windows.StringToUTF16Ptr("Funktisch"), windows.MB_ICONERROR) // nothing is left to tell of its failure
}
