package desk

import (
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"reflect"
	"regexp"
	"slices"
	"sync"

	"funktisch/dispatch"
	"funktisch/dispatch/journal"
	"funktisch/dispatch/room"
	"funktisch/dispatch/site"
	"funktisch/dispatch/upkeep"
	"funktisch/radio"
)

// traceLimit is the disk space of one radio's wire trace.
const traceLimit = 16 << 20

// Options is what the command line says of a live desk. It holds for one run,
// and goes before the settings.
type Options struct {
	Dir string
	// Ports replace the radios of the settings.
	Ports []string
	// Roster is the path of a table to load, or empty.
	Roster string
	// Room is the path of a join file, or empty. Like the roster, it is remembered.
	Room    string
	Send    bool
	Speaker Speaker
	OnEvent func(dispatch.Event)
	// AfterCrash says that nobody has asked for this start.
	AfterCrash bool
}

// A Station is a live desk together with its data folder and its settings.
type Station struct {
	*Desk
	dir     string
	journal *journal.Journal

	// reconfigure is held across I/O, and mu never is.
	reconfigure sync.Mutex
	traces      map[string]io.WriteCloser
	file        *room.File
	server      *room.Server
	caretaker   caretaker

	mu       sync.Mutex
	settings site.Settings
	running  *room.Server
	served   string
	serveErr error
}

// OpenStation starts the live desk of a data folder. If anything is wrong with
// the settings, the roster or the journal, nothing is changed.
func OpenStation(o Options) (*Station, error) {
	settings, err := site.LoadSettings(o.Dir)
	if err != nil {
		return nil, err
	}
	settings.Send, settings.Radios = settings.Send || o.Send, ChooseRadios(settings.Radios, o.Ports)
	if err := validateRadios(settings.Radios); err != nil {
		return nil, err
	}
	s := &Station{dir: o.Dir, settings: settings, traces: map[string]io.WriteCloser{}}
	if o.Room != "" {
		s.file, err = room.ReadFile(o.Room, room.ForDesk)
	} else {
		s.file, err = keptFile(o.Dir, joinedFile, room.ForDesk)
	}
	if err != nil {
		return nil, err
	}
	var first []dispatch.Command
	if o.Roster != "" {
		units, err := site.ReadRoster(o.Roster)
		if err != nil {
			return nil, err
		}
		first = append(first, dispatch.SetRoster(units))
	}
	if s.journal, err = journal.Open(o.Dir); err != nil {
		return nil, upkeep.Offer(err)
	}
	if err := s.start(o, first); err != nil {
		return nil, errors.Join(upkeep.Offer(err), s.closeFiles())
	}
	s.resumeServer()
	s.startCare(o.AfterCrash)
	return s, nil
}

func (s *Station) start(o Options, tables []dispatch.Command) error {
	radios, err := s.links(s.settings.Radios)
	if err == nil && o.Room != "" {
		err = s.file.Save(filepath.Join(s.dir, joinedFile))
	}
	if err != nil {
		return err
	}
	config := Config{Mode: Live, Journal: s.journal, Radios: radios, Send: s.settings.Send, Room: s.file, Speaker: o.Speaker, OnEvent: o.OnEvent}
	first := []dispatch.Command{dispatch.SetRules(s.settings.Rules())}
	if s.file != nil {
		// The seat comes before the roster: one that is named on the command line is meant for the room.
		config.Name = deskName(s.settings, s.file)
		first = []dispatch.Command{offerRules(s.journal.Desk(), s.settings.Rules()), takeSeat(s.journal.Desk(), config.Name)}
	}
	s.Desk, err = Start(config, append(first, tables...)...)
	return err
}

// ChooseRadios returns the radios on the given ports, with their settings where
// they have any, or all that are set up if no port is given.
func ChooseRadios(setUp []site.Radio, ports []string) []site.Radio {
	if len(ports) == 0 {
		return setUp
	}
	var radios []site.Radio
	for i, port := range ports {
		if slices.Contains(ports[:i], port) {
			continue
		}
		r := site.Radio{Port: port}
		if j := slices.IndexFunc(setUp, func(r site.Radio) bool { return r.Port == port }); j >= 0 {
			r = setUp[j]
		}
		radios = append(radios, r)
	}
	return radios
}

// LinkConfig returns the link's form of a radio's settings.
func LinkConfig(r site.Radio) radio.Config {
	c := radio.Config{Port: r.Port, Baud: r.Baud, RTSCTS: r.RTSCTS, SendOptions: r.SendOptions}
	if len(r.Setup) > 0 {
		c.Setup = r.Setup
	}
	return c
}

func validateRadios(radios []site.Radio) error {
	for _, r := range radios {
		if err := LinkConfig(r).Validate(); err != nil {
			return fmt.Errorf("settings of the radio on %s: %w", r.Port, err)
		}
	}
	return nil
}

var notInFileName = regexp.MustCompile(`[^A-Za-z0-9]+`)

// TracePath returns the file that holds a radio's wire trace.
func (s *Station) TracePath(port string) string {
	return filepath.Join(s.dir, "trace-"+notInFileName.ReplaceAllString(filepath.Base(port), "-")+".pei")
}

func (s *Station) links(radios []site.Radio) ([]radio.Config, error) {
	var configs []radio.Config
	for _, r := range radios {
		c := LinkConfig(r)
		if path := s.TracePath(r.Port); r.Trace {
			if s.traces[path] == nil {
				trace, err := radio.OpenTrace(path, traceLimit)
				if err != nil {
					return nil, err
				}
				s.traces[path] = trace
			}
			c.Trace = s.traces[path]
		}
		configs = append(configs, c)
	}
	return configs, nil
}

// Dir returns the data folder.
func (s *Station) Dir() string { return s.dir }

// Settings returns the settings in force. In a room, the rules among them are the room's.
func (s *Station) Settings() site.Settings {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.shared(s.settings.Clone())
}

func (s *Station) shared(settings site.Settings) site.Settings {
	if now := s.Snapshot(); now.Room != nil {
		return withRules(settings, now.State.Rules)
	}
	return settings
}

// Configure makes a change to the settings in force and to the saved ones, so
// that what the command line has overridden stays out of the file. It may wait
// for the disk and for a port to close.
func (s *Station) Configure(change func(*site.Settings)) error {
	s.reconfigure.Lock()
	defer s.reconfigure.Unlock()
	saved, err := site.LoadSettings(s.dir)
	if err != nil {
		return err
	}
	saved, settings := s.shared(saved), s.Settings()
	before := settings.Clone().Rules()
	change(&saved)
	change(&settings)
	if err := validateRadios(settings.Radios); err != nil {
		return err
	}
	radios, err := s.links(settings.Radios)
	if err != nil {
		return err
	}
	if err := saved.Save(s.dir); err != nil {
		return err
	}
	s.mu.Lock()
	s.settings = settings
	s.mu.Unlock()
	s.SetRadios(radios, settings.Send)
	if s.file == nil || !reflect.DeepEqual(before, settings.Rules()) {
		_, err = s.Do(dispatch.SetRules(settings.Rules()))
	}
	if s.file != nil && err == nil {
		_, err = s.Do(takeSeat(s.id, deskName(settings, s.file)))
	}
	return err
}

// Probe looks for a radio on a port, as [radio.Probe] does, and sets up the one
// that it finds. Meanwhile the desk's own link, if it has one there, lets go.
func (s *Station) Probe(ctx context.Context, port string, progress func(baud int, rtscts bool)) (radio.Config, radio.Health, error) {
	set := ChooseRadios(s.Settings().Radios, []string{port})[0]
	found, health, err := s.probe(ctx, set, progress)
	if err == nil {
		set.Baud, set.RTSCTS = found.Baud, found.RTSCTS
		err = s.Configure(func(settings *site.Settings) { settings.SetRadio(set) })
	}
	return found, health, err
}

func (s *Station) probe(ctx context.Context, set site.Radio, progress func(int, bool)) (radio.Config, radio.Health, error) {
	if err := s.attachAll(func(settings *site.Settings) { settings.RemoveRadio(set.Port) }); err != nil {
		return radio.Config{}, radio.Health{}, err
	}
	found, health, err := radio.Probe(ctx, LinkConfig(set), progress)
	if err != nil {
		err = errors.Join(err, s.attachAll(func(*site.Settings) {}))
	}
	return found, health, err
}

// attachAll runs the radios of the settings, after a change that is not kept.
func (s *Station) attachAll(change func(*site.Settings)) error {
	s.reconfigure.Lock()
	defer s.reconfigure.Unlock()
	settings := s.Settings()
	change(&settings)
	radios, err := s.links(settings.Radios)
	if err == nil {
		s.SetRadios(radios, settings.Send)
	}
	return err
}

// Close stops the desk and gives the data folder up.
func (s *Station) Close() error {
	s.caretaker.close()
	s.reconfigure.Lock()
	defer s.reconfigure.Unlock()
	return errors.Join(s.Desk.Close(), s.stopServer(), s.closeFiles())
}

func (s *Station) closeFiles() error {
	errs := []error{s.journal.Close()}
	for _, trace := range s.traces {
		errs = append(errs, trace.Close())
	}
	return errors.Join(errs...)
}
