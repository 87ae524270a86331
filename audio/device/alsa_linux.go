package device

/*
#cgo pkg-config: alsa
void funktisch_hush_thread(void);
int funktisch_reload_alsa(void);
*/
import "C"

// hushThread drops what C code prints to stderr on the calling thread, and
// what ALSA and PortAudio print on any. It replaces C's stderr stream and
// leaves descriptor 2 alone, so Go's output and crash reports are untouched.
func hushThread() { C.funktisch_hush_thread() }

// reloadALSA makes ALSA read its configuration again. That says whether a
// sound server is the default device, and ALSA would otherwise keep the first
// answer for as long as the process lives.
//
// It reports whether PortAudio can be initialised with it: on a configuration
// with neither "default" nor "dmix", version 19.6 fails an assertion and takes
// the process down.
func reloadALSA() (usable bool) { return C.funktisch_reload_alsa() != 0 }
