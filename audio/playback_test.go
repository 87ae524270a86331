package audio

import (
	"os"
	"testing"
	"testing/synctest"
	"time"
)

func toneFile(seconds int) []byte {
	return riff(format(codingFloat, 1, 32, 8000), data(sine(500, 8000, seconds*8000)))
}

func TestAFileThatWasCutOffPlaysAsFarAsItGoes(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		heard := playBack(t, writeFile(t, toneFile(9)[:headerBytes+5*4*8000+1]), 5*time.Second)
		expectTone(t, second(heard, 4), 500, 0.5)
		playBack(t, writeFile(t, recordingFormat.header(0)), 0)
	})
}

func TestAFileThatFailsWhilePlayingEnds(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		m, path := NewMixer(), writeFile(t, toneFile(9))
		_, err := m.PlayFile(path)
		expectErr(t, err, nil)
		expectErr(t, os.Truncate(path, 0), nil)
		listen(m, 3)
		time.Sleep(time.Second)
		listen(m, 0.1)
		if playing, _ := m.PlayingFile(); playing != "" {
			t.Error("still playing")
		}
	})
}

func TestAnEmergencyEndsAFileForGood(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		m, path := NewMixer(), writeFile(t, toneFile(9))
		_, err := m.PlayFile(path)
		expectErr(t, err, nil)
		listen(m, 1)
		if playing, at := m.PlayingFile(); playing != path || at.Round(time.Millisecond) != time.Second {
			t.Errorf("playing %q at %v", playing, at)
		}

		m.SetAlarm(true)
		heard, _ := listen(m, 0.5)
		expectTone(t, heard, 500, 0)
		if _, err := m.PlayFile(path); reasonOf(err) != ReasonEmergency {
			t.Errorf("got %v", err)
		}
		m.SetAlarm(false)
		if heard, _ = listen(m, 2); peak(second(heard, 1)) != 0 {
			t.Error("the file plays on")
		}
		time.Sleep(readEvery)
	})
}
