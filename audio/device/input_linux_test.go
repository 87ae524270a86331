package device

import (
	"context"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"funktisch/audio"
	"funktisch/audio/audiotest"
)

const voiceHz = 1000 // the pitch of no cue

// desk starts a room and a mixer that plays in it.
func desk(t *testing.T) (*audiotest.Room, *audio.Mixer, <-chan Health) {
	t.Helper()
	room := audiotest.NewRoom(t)
	audiotest.Setenv(t, room.Env())
	mixer, speaker := play(t, "")
	await(t, speaker, works)
	return room, mixer, speaker
}

func capture(t *testing.T, mixer *audio.Mixer, name string) (reports <-chan Health, stop func()) {
	t.Helper()
	return background(t, func(ctx context.Context, report func(Health)) { Capture(ctx, mixer.Monitor(), name, report) })
}

func expectNoNews(t *testing.T, speaker <-chan Health) {
	t.Helper()
	if len(speaker) > 0 {
		t.Errorf("the output reported %+v", <-speaker)
	}
}

func TestTheInputIsHeardRecordedAndPlayedBack(t *testing.T) {
	room, mixer, speaker := desk(t)
	monitor := mixer.Monitor()
	radio, stop := capture(t, mixer, "")
	await(t, radio, works)
	path := filepath.Join(t.TempDir(), "call.wav")
	recording, err := monitor.Record(path)
	if err != nil {
		t.Fatal(err)
	}

	mixer.Mute(time.Hour)
	monitor.SetListening(true)
	room.Speak(audiotest.Tone(voiceHz, time.Minute))
	room.WaitForTone(voiceHz)
	mixer.SetAlarm(true)
	room.WaitFor(audio.Emergency)
	room.WaitForTone(voiceHz)
	mixer.SetAlarm(false)

	if err := recording.Close(); err != nil {
		t.Error(err)
	}
	stop()
	control(func() {
		if len(system.lines) != 1 || system.lines[0].dir != output {
			t.Error("the input is still open")
		}
	})
	room.WaitFor(audio.Silence)
	monitor.Again(time.Minute)
	room.WaitForTone(voiceHz)
	monitor.SetListening(false)
	room.WaitFor(audio.Silence)
	if _, err := mixer.PlayFile(path); err != nil {
		t.Fatal(err)
	}
	room.WaitForTone(voiceHz)
	expectNoNews(t, speaker)
}

func TestALostInputComesBackAndTheOutputIsNoneTheWorse(t *testing.T) {
	room, mixer, speaker := desk(t)
	mixer.Monitor().SetListening(true)
	radio, _ := capture(t, mixer, "")
	await(t, radio, works)

	resume := room.StallInput()
	if h := await(t, radio, fails); h.Cause != CauseStopped {
		t.Errorf("got %+v", h)
	}
	mixer.Play(audio.Request)
	room.WaitFor(audio.Request)
	resume()
	await(t, radio, works)
	expectNoNews(t, speaker)

	room.Kill()
	await(t, radio, fails)
	await(t, speaker, fails)
	room.Restart()
	await(t, radio, works)
	room.Speak(audiotest.Tone(voiceHz, time.Minute))
	room.WaitForTone(voiceHz)
}

func TestAnInputPluggedInLaterIsFoundButNotWhileAnAlarmRings(t *testing.T) {
	room, mixer, speaker := desk(t)
	mixer.SetAlarm(true)
	mixer.Monitor().SetListening(true)
	room.Plug("radio")
	makeSearchDue()
	radio, _ := capture(t, mixer, "radio")
	if h := await(t, radio, fails); h.Cause != CauseMissing || h.Fallback {
		t.Errorf("got %+v", h)
	}

	mixer.SetAlarm(false)
	await(t, radio, works)
	room.Speak(audiotest.Tone(voiceHz, time.Minute))
	room.WaitForTone(voiceHz)
	expectNoNews(t, speaker)

	got, err := Inputs()
	if want := []Info{{Name: "default", Default: true}, {Name: "radio"}}; err != nil || !slices.Equal(got, want) {
		t.Errorf("Inputs() = %v, %v", got, err)
	}
}
