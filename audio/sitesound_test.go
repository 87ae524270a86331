package audio

import (
	"bytes"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

// sox runs sox and returns what it prints. FILE in args stands for path.
func sox(t *testing.T, path, args string) []byte {
	t.Helper()
	words := strings.Fields("-R -D " + args)
	for i, word := range words {
		if word == "FILE" {
			words[i] = path
		}
	}
	var complaints bytes.Buffer
	cmd := exec.Command("sox", words...)
	cmd.Stderr = &complaints
	out, err := cmd.Output()
	if err != nil {
		t.Fatalf("sox %s: %v\n%s", args, err, &complaints)
	}
	return out
}

// synthesise returns the path of a file that sox makes from nothing.
func synthesise(t *testing.T, format, effects string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "sound.wav")
	sox(t, path, "-n "+format+" FILE "+effects)
	return path
}

func writeFile(t *testing.T, content []byte) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "sound.wav")
	if err := os.WriteFile(path, content, 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

// strength returns the amplitude of one pitch in what a mixer has rendered.
func strength(samples []float32, hz float64) float64 {
	return 4 * amplitude(samples, hz/defaultRateHz) / float64(len(samples))
}

func reasonOf(err error) Reason {
	if e, ok := errors.AsType[*SoundError](err); ok {
		return e.Reason
	}
	return ""
}

func TestWhatSoxWritesPlaysAtItsPitch(t *testing.T) {
	const tone = "synth 0.5 sine 1000 vol 0.3"
	paths := map[string]string{"piped": writeFile(t, sox(t, "", "-n -b 16 -t wav - "+tone))}
	for _, format := range []string{
		"-b 8 -r 8000", "-b 16 -r 11025", "-b 16 -r 44100 -c 2", "-b 24 -r 96000 -c 2", "-b 24 -t wavpcm",
		"-b 32 -r 192000 -c 6", "-e float -b 32", "-e float -b 64 -c 2", "-e a-law -r 8000", "-e u-law -r 22050 -c 2",
	} {
		paths[format] = synthesise(t, format, tone)
	}
	for format, path := range paths {
		m := NewMixer()
		if err := m.SetSound(Emergency, path); err != nil {
			t.Errorf("%s: %v", format, err)
		}
		m.SetAlarm(true)
		samples, _ := listen(m, 0.4)
		if got, want := strength(samples, 1000), float64(peak(builtIn()[Emergency].samples)); got < 0.9*want {
			t.Errorf("%s: the tone has %.2f of %.2f", format, got, want)
		}
	}
}

func TestEveryCodeOfG711IsReadAsSoxReadsIt(t *testing.T) {
	codes := make([]byte, 256)
	for i := range codes {
		codes[i] = byte(i)
	}
	for _, coding := range []uint16{codingALaw, codingMuLaw} {
		file := riff(format(coding, 1, 8, 8000), data(codes))
		got, _ := readWAV(inMemory(file))
		want, _ := readWAV(inMemory(sox(t, writeFile(t, file), "FILE -e signed -b 16 -t wav -")))
		if diff := cmp.Diff(want.samples, got.samples); diff != "" || len(got.samples) != len(codes) {
			t.Errorf("coding %d (-sox +ours):\n%s", coding, diff)
		}
	}
}

func TestALateAndSoftEmergencyIsMadePromptAndLoud(t *testing.T) {
	m := NewMixer()
	m.SetAlarm(true)
	listen(m, 0.1)
	if err := m.SetSound(Emergency, synthesise(t, "-b 16", "synth 0.5 sine 1000 vol 0.02 pad 8 12")); err != nil {
		t.Fatal(err)
	}
	samples, _ := listen(m, 1.1)
	if first, second := strength(samples[480:960], 1000), strength(samples[len(samples)-960:], 1000); min(first, second) < 0.6 {
		t.Errorf("%.2f after 10 ms and %.2f in the second round", first, second)
	}
	if err := m.SetSound(Emergency, ""); err != nil || m.clips[Emergency].Load() != builtIn()[Emergency] {
		t.Errorf("the built-in sound is not restored: %v", err)
	}
}

func TestEveryBuiltInSoundWouldBeAcceptedFromASite(t *testing.T) {
	for c := Test; c <= Emergency; c++ {
		if err := NewMixer().SetSound(c, "../assets/sounds/"+c.String()+".wav"); err != nil {
			t.Error(err)
		}
	}
}

func TestARefusedFileLeavesTheBuiltInSound(t *testing.T) {
	const tone = "synth 1 sine 1000"
	good := synthesise(t, "-b 16", tone)
	whole, err := os.ReadFile(good)
	if err != nil {
		t.Fatal(err)
	}
	for name, c := range map[string]struct {
		cue  Cue
		path string
		want Reason
	}{
		"missing":         {Emergency, good + ".gone", ReasonUnreadable},
		"a folder":        {Emergency, t.TempDir(), ReasonUnreadable},
		"empty":           {Emergency, writeFile(t, nil), ReasonNotWAV},
		"AIFF":            {Emergency, synthesise(t, "-t aiff", tone), ReasonNotWAV},
		"half copied":     {Emergency, writeFile(t, whole[:len(whole)/2]), ReasonDamaged},
		"ADPCM":           {Emergency, synthesise(t, "-e ima-adpcm", tone), ReasonFormat},
		"big-endian":      {Emergency, synthesise(t, "-b 16 -B", tone), ReasonFormat},
		"31 s":            {Emergency, synthesise(t, "-r 8000 -b 8", "synth 31 sine 1000"), ReasonTooLong},
		"11 s for a text": {Text, synthesise(t, "-r 8000 -b 8", "synth 11 sine 1000"), ReasonTooLong},
		"no samples":      {Emergency, writeFile(t, riff(mono16, chunk("data", nil))), ReasonFaint},
		"nearly silent":   {Emergency, synthesise(t, "-b 16", tone+" vol 0.005"), ReasonFaint},
		"a click":         {Emergency, synthesise(t, "-b 16", "synth 0.005 sine 1000 pad 0 1"), ReasonFaint},
		"opposite phases": {Emergency, synthesise(t, "-b 16 -c 2", tone+" remix 1 1i"), ReasonFaint},
		"mains hum":       {Emergency, synthesise(t, "-b 16", "synth 1 sine 50"), ReasonFaint},
		"too high":        {Emergency, synthesise(t, "-b 16", "synth 1 sine 18000"), ReasonFaint},
		"a long pause":    {Emergency, synthesise(t, "-b 16", tone+" pad 2@0.5"), ReasonGaps},
		"rare ticks":      {Emergency, synthesise(t, "-b 16", "synth 0.03 sine 1000 pad 0 0.8 repeat 4"), ReasonGaps},
	} {
		m := NewMixer()
		if err := m.SetSound(c.cue, good); err != nil {
			t.Fatal(err)
		}
		err := m.SetSound(c.cue, c.path)
		if reasonOf(err) != c.want || !strings.Contains(err.Error(), c.path) {
			t.Errorf("%s: got %v, want the reason %s", name, err, c.want)
		}
		if m.clips[c.cue].Load() != builtIn()[c.cue] {
			t.Errorf("%s: the built-in sound is not restored", name)
		}
	}
}
