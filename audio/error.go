package audio

import "fmt"

// A Reason says in one word why a file is not played, for translation.
type Reason string

// The reasons for refusing a file.
const (
	ReasonUnreadable Reason = "unreadable" // missing, forbidden, or no regular file
	ReasonNotWAV     Reason = "not_wav"    // another kind of file
	ReasonDamaged    Reason = "damaged"    // cut short or inconsistent
	ReasonFormat     Reason = "format"     // a coding, rate or number of channels that is not supported
	ReasonTooLong    Reason = "too_long"   // over 10 s (the emergency: 30 s), or over 16 MiB
	ReasonFaint      Reason = "faint"      // silent, barely audible, or only a click
	ReasonGaps       Reason = "gaps"       // too much silence for the emergency
	ReasonEmergency  Reason = "emergency"  // no recording plays while an emergency rings
)

// A SoundError says why a sound file is not played.
type SoundError struct {
	Path   string
	Reason Reason
	Err    error // the details and the remedy, in English
}

func (e *SoundError) Error() string { return fmt.Sprintf("sound file %s: %v", e.Path, e.Err) }

func (e *SoundError) Unwrap() error { return e.Err }

// refuse returns an error that still lacks its path.
func refuse(reason Reason, format string, args ...any) *SoundError {
	return &SoundError{Reason: reason, Err: fmt.Errorf(format, args...)}
}

func (e *SoundError) at(path string) error {
	e.Path = path
	return e
}
