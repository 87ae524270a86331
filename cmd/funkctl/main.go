// Funkctl is Funktisch on the console: a desk without a window, and tools for
// journals, shift files and radios.
package main

import (
	"encoding/json"
	"os"

	"github.com/alecthomas/kong"

	"funktisch/cmd/internal/cli"
)

type commands struct {
	Listen   listenCommand   `cmd:"" help:"Run the desk without a window."`
	State    stateCommand    `cmd:"" help:"Show the board, the queue and the alarms of a journal or a shift."`
	Report   reportCommand   `cmd:"" help:"Report on a period of a journal or a shift, or print an incident."`
	Export   exportCommand   `cmd:"" help:"Write a stretch of the journal as a shift file."`
	Import   importCommand   `cmd:"" help:"Turn another system's status log or assignment list into a shift file."`
	Decode   decodeCommand   `cmd:"" help:"Turn a radio's bytes into JSON lines."`
	PZC      pzcCommand      `cmd:"" name:"pzc" help:"Look up a PZC by number or by words."`
	Simulate simulateCommand `cmd:"" help:"Make up a shift, as a file or as a radio on a pseudo-terminal."`
	Room     roomCommand     `cmd:"" help:"Set up and serve a room of several desks."`
	Doctor   doctorCommand   `cmd:"" help:"Check the data folder, the disk and the radios."`
	Backup   backupCommand   `cmd:"" help:"Back the journal and the settings up, also while a desk runs."`
	Restore  restoreCommand  `cmd:"" help:"Go on from a backup. What is there is kept beside it."`
	Verify   verifyCommand   `cmd:"" help:"Read every event of the journal and of its backups."`

	Version kong.VersionFlag `help:"Print the version."`
}

func main() {
	ctx := cli.Parse(&commands{}, "funkctl", "Funktisch on the console.")
	ctx.FatalIfErrorf(ctx.Run())
}

func printJSON(v any) error {
	out := json.NewEncoder(os.Stdout)
	out.SetEscapeHTML(false)
	out.SetIndent("", "  ")
	return out.Encode(v)
}
