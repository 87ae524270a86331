package wall

import (
	"context"
	"crypto/rand"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"time"

	"funktisch/dispatch"
	"funktisch/dispatch/desk"
)

const (
	heartbeatFile = "heartbeat.json"
	// heartbeatSize is what each beat is padded to. It is written over the last
	// one, which needs no space on a full disk and no rename, which Windows
	// refuses while a reader has the file open.
	heartbeatSize = 256

	beatEvery = time.Second
	// goneAfter forgives two missed beats.
	goneAfter = 3 * beatEvery
)

// A beat is a desk's word that it was working at some time. A journal cannot
// give that: a quiet night and a dead desk write the same nothing.
type beat struct {
	At time.Time `json:"at"`
	// Run differs for each start of the desk.
	Run        string `json:"run"`
	Desk       string `json:"desk"`
	Radios     uint8  `json:"radios"`
	RadiosDown uint8  `json:"radios_down"`
	Saving     bool   `json:"saving"`
	CutOff     bool   `json:"cut_off,omitempty"`
}

// A Desk is a live desk, as its heartbeat sees it.
type Desk interface {
	Snapshot() *desk.Snapshot
	Do(dispatch.Command) ([]dispatch.Fact, error)
}

// Heartbeat tells the followers of a data folder each second that its desk
// works, until ctx ends or the desk is closed. A desk that hangs holds it up.
func Heartbeat(ctx context.Context, d Desk, dir string) {
	run := rand.Text()
	ticker := time.NewTicker(beatEvery)
	defer ticker.Stop()
	for {
		// A command that asks for nothing goes the way that a crew's signal goes.
		if _, err := d.Do(func(*dispatch.State) ([]dispatch.Fact, error) { return nil, nil }); err != nil {
			return
		}
		s := d.Snapshot()
		all, down := radios(s)
		b := beat{
			At: time.Now().UTC(), Run: run, Desk: s.Desk,
			Radios: uint8(all), RadiosDown: uint8(down), Saving: s.SaveErr == nil, CutOff: s.Room != nil && !s.Room.Connected,
		}
		_ = b.write(dir) // the wall shows a beat that is missing, and the next may succeed
		select {
		case <-ctx.Done():
			return
		case <-ticker.C:
		}
	}
}

func (b beat) write(dir string) error {
	data, err := json.Marshal(b)
	if err != nil {
		return err
	}
	file, err := os.OpenFile(filepath.Join(dir, heartbeatFile), os.O_CREATE|os.O_WRONLY, 0o600)
	if err != nil {
		return err
	}
	_, err = fmt.Fprintf(file, "%-*s\n", heartbeatSize-1, data)
	return errors.Join(err, file.Close())
}

// readBeat finds none in a file that is missing, or is caught in the middle of a write.
func readBeat(dir string) (b beat, ok bool) {
	file, err := os.Open(filepath.Join(dir, heartbeatFile))
	if err != nil {
		return beat{}, false
	}
	defer file.Close()
	err = json.NewDecoder(io.LimitReader(file, heartbeatSize)).Decode(&b)
	return b, err == nil && !b.At.IsZero()
}
