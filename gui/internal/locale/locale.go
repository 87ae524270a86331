// Package locale makes the locale "C" English before Fyne reads it, which Fyne
// does as it is initialised, with three lines of complaint. Packages are
// initialised in the order of their paths, and this one's comes first.
package locale

import (
	"cmp"
	"os"
	"runtime"
	"strings"
)

func init() {
	locale := cmp.Or(os.Getenv("LC_ALL"), os.Getenv("LC_MESSAGES"), os.Getenv("LANG"), "C")
	if runtime.GOOS == "linux" && (locale == "C" || locale == "POSIX" || strings.HasPrefix(locale, "C.")) {
		_ = os.Setenv("LC_ALL", "en_US.UTF-8") // it fails only for a malformed name
	}
}
