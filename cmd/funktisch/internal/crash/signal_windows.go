package crash

import (
	"fmt"
	"os"

	"golang.org/x/sys/windows"
)

// reportSignals has nothing to do, since the exit code names an exception.
func reportSignals(*os.File) {}

// watchParent returns a function that names the exception of which the watched
// program has died, if any. Go reports none on a thread that a driver has started.
func watchParent() (verdict func() string) {
	parent, err := windows.OpenProcess(windows.SYNCHRONIZE|windows.PROCESS_QUERY_LIMITED_INFORMATION, false, uint32(os.Getppid()))
	return func() string {
		if err != nil {
			return ""
		}
		var code uint32
		_, _ = windows.WaitForSingleObject(parent, 10_000) // the code tells if it has not ended
		if windows.GetExitCodeProcess(parent, &code) != nil || code>>28 != 0xC || code == uint32(windows.STATUS_CONTROL_C_EXIT) {
			return ""
		}
		return fmt.Sprintf("\nException %#x\n", code)
	}
}
