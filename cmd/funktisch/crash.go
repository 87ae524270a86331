package main

import (
	"fmt"
	"os"
	"os/signal"
	"path/filepath"
	"syscall"
	"time"

	"funktisch/audio"
	"funktisch/cmd/funktisch/internal/crash"
	"funktisch/cmd/internal/cli"
	"funktisch/dispatch/desk"
	"funktisch/dispatch/upkeep"
	"funktisch/gui"
)

// lastCall is how long the window has to close after a signal to end.
const lastCall = 10 * time.Second

// watchIfWatcher does not return in the process that waits for a live desk's crash.
func watchIfWatcher(language string) {
	if !crash.IsWatcher() {
		return
	}
	if err := crash.Wait(cli.Version); err != nil {
		fmt.Fprintln(os.Stderr, err)
		showWithoutConsole(err, language)
		os.Exit(1)
	}
	os.Exit(0)
}

// openStation opens the live desk, and has it started again if it crashes.
func (p *program) openStation(o desk.Options) (*desk.Station, error) {
	o.AfterCrash = crash.Restarted()
	station, err := desk.OpenStation(o)
	if err != nil {
		return nil, err
	}
	// Not the roster and the join file: they are remembered, with what has changed since.
	args := []string{"desk", "--data=" + o.Dir, "--lang=" + p.language, fmt.Sprint("--send=", o.Send)}
	for _, port := range o.Ports {
		args = append(args, "--radio="+port)
	}
	dismiss, err := crash.Watch(filepath.Join(o.Dir, "crashes"), args)
	if err != nil {
		fmt.Fprintln(os.Stderr, "the desk will not start again by itself after a crash:", err)
		return station, nil
	}
	ending := make(chan os.Signal, 1)
	signal.Notify(ending, os.Interrupt, syscall.SIGTERM)
	go func() {
		<-ending
		dismiss()
		time.Sleep(lastCall) // the window closes on the same signal, unless it hangs
		if err := station.Close(); err != nil {
			fmt.Fprintln(os.Stderr, err)
		}
		os.Exit(1)
	}()
	p.dismiss = dismiss
	return station, nil
}

// liveOrRescue leaves a damaged journal to the start page, which offers the last backup.
func (p *program) liveOrRescue() (gui.Session, error) {
	session, err := p.Live()
	if _, damaged := upkeep.DamagedFolder(err); !damaged {
		return session, err
	}
	return p.orStartPage(session, err)
}

// orStartPage leaves a live desk that has not opened to the start page, audibly.
func (p *program) orStartPage(session gui.Session, err error) (gui.Session, error) {
	if p.problem = err; err != nil {
		fmt.Fprintln(os.Stderr, err)
		p.speaker.Play(audio.Fault)
	}
	return session, nil
}
