package room_test

import (
	"bytes"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"testing"
	"time"

	"funktisch/dispatch"
	"funktisch/dispatch/desk"
	"funktisch/dispatch/room"
	"funktisch/dispatch/room/roomtest"
)

func (s *site) stores(text string) (found bool) {
	err := filepath.WalkDir(filepath.Join(s.dir, "store"), func(path string, _ fs.DirEntry, err error) error {
		data, _ := os.ReadFile(path) // a folder has none
		found = found || bytes.Contains(data, []byte(text))
		return err
	})
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		s.t.Fatal(err)
	}
	return found
}

func (p *place) callFrom(address string) {
	must(p.Do(dispatch.EditIncident(p.open(), dispatch.DetailChanges{Place: &address})))
	agree(p)
}

func TestErasedPrivatePartsLeaveTheServersFiles(t *testing.T) {
	s := newSite(t)
	a := s.desks(false)[0]
	a.callFrom("Altweg 1")
	before := time.Now()
	a.callFrom("Neuweg 2")
	if !s.stores("Altweg") {
		t.Fatal("the address cannot be seen in the files even before it is erased")
	}
	if err := s.server.Erase(t.Context(), before); err != nil || s.stores("Altweg") || !s.stores("Neuweg") {
		t.Fatalf("erasing: %v; old address stored: %t", err, s.stores("Altweg"))
	}

	b := s.place(false).start()
	b.await("both incidents", func(s *desk.Snapshot) bool { return len(s.State.Incidents) == 2 && s.Room.Connected })
	if open := b.state().OpenIncidents(); open[0].Details.Place != "" || open[1].Details.Place != "Neuweg 2" {
		t.Fatalf("a new desk gets %q and %q", open[0].Details.Place, open[1].Details.Place)
	}

	// A stream that is filled again does not start the period anew.
	if err := errors.Join(b.Close(), s.server.Close(), os.RemoveAll(filepath.Join(s.dir, "store"))); err != nil {
		t.Fatal(err)
	}
	before = time.Now()
	s.serve(filepath.Join(s.dir, "store"))
	roomtest.Await(t, "the stream to be filled", func() bool { return s.stores("Neuweg") })
	roomtest.Await(t, "its erasure", func() bool { return s.server.Erase(t.Context(), before) == nil && !s.stores("Neuweg") })
}

func TestHistoryThatAFounderBringsIsErasedByItsOwnAge(t *testing.T) {
	s := newSite(t)
	founder := s.place(false)
	workAlone(founder, 2)
	agree(founder.start())
	if err := s.server.Erase(t.Context(), time.Now().Add(-72*time.Hour)); err != nil || s.stores("Hall 0001") || !s.stores("Hall 0002") {
		t.Fatalf("erasing: %v; the older address is stored: %t", err, s.stores("Hall 0001"))
	}
}

func FuzzJoinFile(f *testing.F) {
	for _, path := range must(room.Init(f.TempDir(), []string{"127.0.0.1:4222"})) {
		f.Add(must(os.ReadFile(path)))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		path := filepath.Join(t.TempDir(), "any.room")
		if err := os.WriteFile(path, data, 0o600); err != nil {
			t.Fatal(err)
		}
		file, err := room.ReadFile(path, room.ForDesk, room.ForWallboard, room.ForServer)
		if _, named := errors.AsType[*room.Error](err); !named && (err != nil || len(file.Servers) == 0) {
			t.Fatalf("got %+v and %v", file, err)
		}
	})
}
