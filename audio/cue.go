// Package audio decides what the desk sounds like: the cues, which of them
// wins when several are due, the WAV files that they come from, and listening
// in on the radio and recording it. It takes and renders samples and knows no
// sound card; package device connects it to one.
package audio

import (
	"fmt"
	"sync"

	"funktisch/assets"
)

// A Cue is a sound with one meaning. The greater cue has priority.
type Cue uint8

// The cues, from the least to the most important.
const (
	Silence   Cue = iota // no sound
	Test                 // the test tone
	Text                 // a text arrived
	Request              // a unit asks to speak
	Fault                // the radio or the journal is lost, or an alert did not arrive
	Urgent               // a unit asks to speak urgently
	Emergency            // a crew pressed the emergency button
)

var cueNames = [...]string{
	Silence: "silence", Test: "test", Text: "text", Request: "request",
	Fault: "fault", Urgent: "urgent", Emergency: "emergency",
}

// String returns the cue's name, which is also that of its WAV file.
func (c Cue) String() string {
	if c > Emergency {
		return fmt.Sprintf("Cue(%d)", uint8(c))
	}
	return cueNames[c]
}

// builtIn returns the embedded sounds by cue. They are part of the program, so
// one that cannot be read is a broken build, found at the start and not at the
// first alarm.
var builtIn = sync.OnceValue(func() (clips [Emergency + 1]*clip) {
	for c := Test; c <= Emergency; c++ {
		file, err := assets.Sounds.ReadFile("sounds/" + c.String() + ".wav")
		if err != nil {
			panic(fmt.Sprintf("audio: built-in sound %q: %v", c, err))
		}
		sound, refusal := readWAV(inMemory(file))
		if refusal != nil {
			panic(fmt.Sprintf("audio: built-in sound %q: %v", c, refusal.Err))
		}
		clips[c] = &sound
	}
	return clips
})
