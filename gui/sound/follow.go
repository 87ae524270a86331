package sound

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"time"

	"funktisch/audio"
	"funktisch/dispatch"
	"funktisch/dispatch/desk"
	"funktisch/dispatch/site"
)

// lookEvery is how often the settings and the recordings are looked at.
const lookEvery = 500 * time.Millisecond

// A Desk is what the sound system follows.
type Desk interface {
	Snapshot() *desk.Snapshot
	Do(dispatch.Command) ([]dispatch.Fact, error)
}

// RecordingPath returns the place of a recording that an alarm names.
func RecordingPath(dir, file string) string {
	return filepath.Join(dir, "recordings", filepath.Base(file))
}

// Follow keeps the system in step with a desk and its settings from now on.
// Dir is the data folder; a desk that has none is neither listened in on nor recorded.
func (s *System) Follow(d Desk, settings func() site.Settings, dir string) {
	s.follower.stop()
	s.follower = start(func(ctx context.Context) {
		recorder := recorder{monitor: s.Monitor(), desk: d, dir: dir, running: map[dispatch.EventID]*audio.Recording{}}
		defer func() { _ = recorder.follow(nil) }() // the window that would show a fault is gone
		ticker := time.NewTicker(lookEvery)
		defer ticker.Stop()
		for {
			snapshot, set := d.Snapshot(), settings().Sound
			set.Listen = set.Listen && dir != ""
			s.configure(set)
			var accepted []dispatch.Alarm
			for _, a := range snapshot.State.Alarms {
				if set.Listen && !a.Accepted.IsZero() && a.AcceptedAt == snapshot.Desk {
					accepted = append(accepted, a)
				}
			}
			if listening := len(accepted) > 0; listening != recorder.listening {
				recorder.listening = listening
				s.Monitor().SetListening(listening)
			}
			if !set.Record {
				accepted = nil
			}
			err := recorder.follow(accepted)
			s.note(func(status *Status) { status.Recording, status.RecordErr = len(recorder.running) > 0, err })
			select {
			case <-ctx.Done():
				return
			case <-snapshot.Outdated:
			case <-ticker.C:
			}
		}
	})
}

// A recorder keeps one recording running for each accepted alarm.
type recorder struct {
	monitor   *audio.Monitor
	desk      Desk
	dir       string
	listening bool
	running   map[dispatch.EventID]*audio.Recording
}

// follow starts and ends recordings, and returns what is wrong with any.
func (r *recorder) follow(alarms []dispatch.Alarm) (fault error) {
	wanted := map[dispatch.EventID]bool{}
	for _, a := range alarms {
		wanted[a.ID] = true
		var err error
		if recording := r.running[a.ID]; recording != nil {
			err = recording.Err()
		} else {
			err = r.begin(a)
		}
		if err != nil {
			fault = err
		}
	}
	for id, recording := range r.running {
		if !wanted[id] {
			delete(r.running, id)
			if err := recording.Close(); err != nil {
				fault = err
			}
		}
	}
	return fault
}

// begin starts a new file, also for an alarm whose first one a crash has ended.
func (r *recorder) begin(a dispatch.Alarm) error {
	name := fmt.Sprintf("%s-%d.wav", time.Now().UTC().Format("2006-01-02-150405.000"), len(r.running)+1)
	path := RecordingPath(r.dir, name)
	if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
		return err
	}
	recording, err := r.monitor.Record(path)
	if err != nil {
		return err
	}
	r.running[a.ID] = recording
	_, err = r.desk.Do(func(*dispatch.State) ([]dispatch.Fact, error) {
		return []dispatch.Fact{&dispatch.AlarmRecorded{AlarmRef: a.Ref(), File: name}}, nil
	})
	return err
}
