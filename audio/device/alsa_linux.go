package device

/*
#cgo LDFLAGS: -ldl
void funktisch_hush_thread(void);
void funktisch_forget_alsa_configuration(void);
*/
import "C"

// hushThread drops what C code prints to stderr on the calling thread, and
// what ALSA and PortAudio print on any. It replaces C's stderr stream and
// leaves descriptor 2 alone, so Go's output and crash reports are untouched.
func hushThread() { C.funktisch_hush_thread() }

// forgetConfiguration makes ALSA read its configuration again. That says
// whether a sound server is the default device, and ALSA would otherwise keep
// the first answer for as long as the process lives.
func forgetConfiguration() { C.funktisch_forget_alsa_configuration() }
