package desk

import (
	"errors"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"reflect"
	"slices"

	"funktisch/dispatch"
	"funktisch/dispatch/room"
	"funktisch/dispatch/site"
)

// What a data folder holds for a room. With the first file in it the desk is one
// of a room, and with the second it runs a server.
const (
	joinedFile   = "joined" + room.Extension
	servedFile   = "served" + room.Extension
	serverFolder = "server"
	keysFolder   = "room"
)

// keptFile returns a join file of the data folder, or nil if it has none.
func keptFile(dir, name string, holder room.Holder) (*room.File, error) {
	f, err := room.ReadFile(filepath.Join(dir, name), holder)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}
	return f, err
}

// deskName returns what the other desks call this one.
func deskName(settings site.Settings, file *room.File) string {
	if settings.Name == "" && file.Name != string(room.ForDesk) {
		return file.Name
	}
	return settings.Name
}

// offerRules puts a desk's own rules in force unless it has a seat in a room,
// whose rules it must not overwrite at each start.
func offerRules(desk string, rules dispatch.Rules) dispatch.Command {
	return func(s *dispatch.State) ([]dispatch.Fact, error) {
		if _, seated := s.Seat(desk); seated {
			return nil, nil
		}
		return dispatch.SetRules(rules)(s)
	}
}

// withRules returns settings that give the rules of a room.
func withRules(s site.Settings, rules dispatch.Rules) site.Settings {
	if reflect.DeepEqual(s.Rules(), rules) {
		return s
	}
	shipped := dispatch.DefaultRules(rules.Region)
	s.Notarzt, s.Limits, s.Types = rules.Notarzt, site.Limits(rules.Limits), maps.Clone(rules.Types)
	s.EmergencyGroup = uint32(rules.EmergencyGroup)
	s.Status = site.Status{Table: rules.Region, Acknowledge: rules.Acknowledge, Invite: rules.Invite, BreakAtOnce: slices.Clone(rules.BreakAtOnce)}
	for value, key := range rules.Values {
		if shipped.Values[value] != key {
			if s.Status.Values == nil {
				s.Status.Values = map[dispatch.Status]site.Value{}
			}
			s.Status.Values[key] = site.Value(value)
		}
	}
	if !slices.Equal(rules.Instructions, shipped.Instructions) {
		for _, in := range rules.Instructions {
			s.Status.Instructions = append(s.Status.Instructions, site.Instruction{Letter: in.Letter, Value: site.Value(in.Value), Text: in.Text})
		}
	}
	return s
}

// Join takes the desk into the room of a join file, for good: the data folder
// keeps a copy. A server's file makes the desk run that server instead. Like all
// that follows, it may wait for the disk.
func (s *Station) Join(path string) error {
	f, err := room.ReadFile(path, room.ForDesk)
	if e, ok := errors.AsType[*room.Error](err); ok && e.Trouble == room.NotForDesk {
		if served, errServed := room.ReadFile(path, room.ForServer); errServed == nil {
			return s.serve(served)
		}
	}
	if err != nil {
		return err
	}
	s.reconfigure.Lock()
	defer s.reconfigure.Unlock()
	known, err := s.journal.Membership()
	if err == nil && known.Room != f.Room {
		err = f.Admits(s.originOf(known))
	}
	if err != nil {
		return err
	}
	if err := f.Save(filepath.Join(s.dir, joinedFile)); err != nil {
		return err
	}
	s.file = f
	return s.join(f, deskName(s.Settings(), f))
}

// Leave makes the desk a lone one again. It keeps its journal and the room's rules.
func (s *Station) Leave() error {
	if err := s.Configure(func(*site.Settings) {}); err != nil {
		return err
	}
	s.reconfigure.Lock()
	defer s.reconfigure.Unlock()
	if err := s.leave(); err != nil {
		return err
	}
	s.file = nil
	return s.forget(joinedFile)
}

// Found makes a room whose one server runs in this desk, and joins it. The join
// files for the other desks are in KeysFolder.
func (s *Station) Found(address string) error {
	paths, err := room.Init(s.KeysFolder(), []string{address})
	if err != nil {
		return err
	}
	if err := s.Join(paths[0]); err != nil {
		return err
	}
	own, err := room.Invite(s.KeysFolder(), "founder-"+s.run)
	if err != nil {
		return err
	}
	// Its own file, so that revoking the shared one does not lock the founder out.
	f, err := room.ReadFile(own, room.ForDesk)
	if err == nil {
		f.Name = ""
		err = f.Save(own)
	}
	if err == nil {
		err = s.Join(own)
	}
	return errors.Join(err, os.Remove(own))
}

// KeysFolder returns where Found writes a room's keys and join files.
func (s *Station) KeysFolder() string { return filepath.Join(s.dir, keysFolder) }

// Serving returns the address of the server that the desk is set to run, or "",
// and why it does not run.
func (s *Station) Serving() (address string, err error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.served, s.serveErr
}

func (s *Station) serve(f *room.File) error {
	s.reconfigure.Lock()
	defer s.reconfigure.Unlock()
	if err := s.stopServer(); err != nil {
		return err
	}
	if err := s.startServer(f); err != nil {
		s.noteServer("", nil)
		return err
	}
	return f.Save(filepath.Join(s.dir, servedFile))
}

// StopServing ends the server that the desk runs, also for later starts.
func (s *Station) StopServing() error {
	s.reconfigure.Lock()
	defer s.reconfigure.Unlock()
	return errors.Join(s.stopServer(), s.forget(servedFile))
}

func (s *Station) startServer(f *room.File) (err error) {
	s.server, err = room.Serve(f, filepath.Join(s.dir, serverFolder), os.Stderr)
	s.noteServer(f.Server.Listen, err)
	return err
}

func (s *Station) stopServer() (err error) {
	if s.server != nil {
		err, s.server = s.server.Close(), nil
	}
	s.noteServer("", nil)
	return err
}

func (s *Station) noteServer(address string, err error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.served, s.serveErr, s.running = address, err, s.server
}

// resumeServer starts the server of the data folder beside the desk, which must
// neither wait for it nor fail with it.
func (s *Station) resumeServer() {
	f, err := keptFile(s.dir, servedFile, room.ForServer)
	if err != nil {
		s.noteServer(servedFile, err)
	}
	if f == nil {
		return
	}
	s.reconfigure.Lock()
	go func() {
		defer s.reconfigure.Unlock()
		_ = s.startServer(f) // Serving reports it
	}()
}

func (s *Station) forget(name string) error {
	if err := os.Remove(filepath.Join(s.dir, name)); !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	return nil
}
