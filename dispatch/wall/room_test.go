package wall_test

import (
	"io"
	"testing"
	"time"

	"funktisch/dispatch/desk"
	"funktisch/dispatch/room"
	"funktisch/dispatch/room/roomtest"
	"funktisch/dispatch/wall"
)

func TestWallOfARoomSaysWhenItIsDeafOrCutOff(t *testing.T) {
	paths, err := room.Init(t.TempDir(), roomtest.Addresses(1))
	if err != nil {
		t.Fatal(err)
	}
	read := func(path string) *room.File {
		f, err := room.ReadFile(path, room.ForServer, room.ForWallboard)
		if err != nil {
			t.Fatal(err)
		}
		return f
	}
	server, err := room.Serve(read(paths[0]), t.TempDir(), io.Discard)
	if err != nil {
		t.Fatal(err)
	}
	defer server.Close()
	cable := roomtest.NewCable(t, read(paths[2]))
	watcher := desk.Watch(cable.File)
	defer watcher.Close()
	await := func(cause wall.Cause) {
		roomtest.Await(t, string(cause), func() bool { return wall.Look(watcher, time.UTC).Stale.Cause == cause })
	}
	await(wall.Deaf)
	cable.Cut()
	await(wall.CutOff)
	cable.Mend()
	await(wall.Deaf)
}
