package main

import (
	"encoding/binary"
	"os"
	"path/filepath"
	"testing"

	"funktisch/assets"
)

func TestTheEmbeddedSoundsAreWhatTheGeneratorWrites(t *testing.T) {
	for name, samples := range cues() {
		path := filepath.Join(t.TempDir(), name+".wav")
		if err := write(path, samples); err != nil {
			t.Fatal(err)
		}
		want, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		got, err := assets.Sounds.ReadFile("sounds/" + name + ".wav")
		if err != nil || !alike(got, want) {
			t.Errorf(`%s.wav is out of date (%v); run "go generate ./assets"`, name, err)
		}
	}
}

// alike allows a sample to be off by one, as processors round differently.
func alike(a, b []byte) bool {
	if len(a) != len(b) {
		return false
	}
	for i := 0; i < len(a); i += 2 {
		if d := int16(binary.LittleEndian.Uint16(a[i:]) - binary.LittleEndian.Uint16(b[i:])); d < -1 || d > 1 {
			return false
		}
	}
	return true
}
