// Funktisch is the dispatcher's radio desk, as a window.
package main

import (
	"github.com/alecthomas/kong"

	"funktisch/cmd/internal/cli"
)

type commands struct {
	Start     startCommand     `cmd:"" default:"withargs" hidden:""`
	Demo      demoCommand      `cmd:"" help:"Work a simulated shift. It touches no live data."`
	Desk      deskCommand      `cmd:"" help:"Work the live desk."`
	Replay    replayCommand    `cmd:"" help:"Play a shift file or a status log."`
	Wallboard wallboardCommand `cmd:"" help:"Show the supervisor's wallboard, which can change nothing."`
	Train     trainCommand     `cmd:"" help:"Work an exercise or a recorded shift, and get a debrief."`
	Sound     soundCommand     `cmd:"" help:"List the sound devices and play the test tone."`

	Lang    string           `enum:",de,en" default:"" placeholder:"de|en" help:"The window's language (default: the system's)."`
	Version kong.VersionFlag `help:"Print the version."`
}

func main() {
	var c commands
	ctx := cli.Parse(&c, "funktisch", "The dispatcher's radio desk. With no command: the start page the first time, later the desk.")
	watchIfWatcher(c.Lang)
	err := ctx.Run(&program{language: c.Lang})
	if err != nil {
		showWithoutConsole(err, c.Lang)
	}
	ctx.FatalIfErrorf(err)
}
