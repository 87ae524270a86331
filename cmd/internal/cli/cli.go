// Package cli holds what the two programs' command lines have in common.
package cli

import (
	"fmt"
	"os"
	"time"

	"github.com/alecthomas/kong"

	"funktisch/dispatch/desk"
	"funktisch/dispatch/site"
)

// Version is the version of both programs, as in FyneApp.toml.
const Version = "0.1.0"

// Parse reads the command line into grammar, or exits with a message.
func Parse(grammar any, name, description string) *kong.Context {
	return kong.Parse(grammar,
		kong.Name(name), kong.Description(description), kong.Vars{"version": name + " " + Version},
		kong.ShortUsageOnError(), kong.Writers(os.Stdout, os.Stderr), kong.ConfigureHelp(kong.HelpOptions{Compact: true}))
}

// DataFlag names a data folder.
type DataFlag struct {
	Data string `placeholder:"DIR" help:"The data folder with the journal and the settings (default: the user's own)."`
}

// Dir returns the folder that was named, or else the default one.
func (f DataFlag) Dir() (string, error) {
	if f.Data != "" {
		return f.Data, nil
	}
	return site.DefaultDir()
}

// DeskFlags describes a live desk, with or without a window.
type DeskFlags struct {
	DataFlag
	Radio []string `placeholder:"PORT" sep:"none" help:"The radio's serial port, such as /dev/ttyUSB0 or COM3. Repeat it for more radios."`
	Units string   `placeholder:"TABLE" help:"A roster to load, as CSV or xlsx. The journal remembers it."`
	Send  bool     `help:"Allow the desk to transmit. Otherwise it only listens, unless the settings say so."`
	Room  string   `placeholder:"FILE" help:"A join file, to work as one desk of a room. The data folder remembers it."`
}

// Options returns the flags as a desk takes them.
func (f DeskFlags) Options() (desk.Options, error) {
	dir, err := f.Dir()
	return desk.Options{Dir: dir, Ports: f.Radio, Roster: f.Units, Send: f.Send, Room: f.Room}, err
}

// ZoneFlag names the time zone of a file that has none.
type ZoneFlag struct {
	Zone string `placeholder:"ZONE" default:"Europe/Vienna" help:"The time zone of a table's times (default: ${default})."`
}

// Location returns the zone.
func (f ZoneFlag) Location() (*time.Location, error) {
	zone, err := time.LoadLocation(f.Zone)
	if err != nil {
		return nil, fmt.Errorf("--zone %q is no time zone: use a name such as Europe/Berlin", f.Zone)
	}
	return zone, nil
}
