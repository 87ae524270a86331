package main

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"strings"

	"funktisch/cmd/internal/cli"
	"funktisch/dispatch/training"
	"funktisch/dispatch/words"
	"funktisch/gui"
)

type trainCommand struct {
	Shift string `arg:"" optional:"" help:"A shift file, a status log, an assignment list, an exercise file or a shipped exercise's name. With none, the window lists the exercises."`
	List  bool   `xor:"task" help:"Print the shipped exercises."`
	Copy  string `xor:"task" placeholder:"FILE" help:"Write the named shipped exercise to a new file, to edit."`
	Check bool   `xor:"task" help:"Only read the file, and say what it holds or what is wrong with it."`
	cli.ZoneFlag
}

func (c *trainCommand) Run(p *program) error {
	zone, err := c.Location()
	switch {
	case err != nil:
		return err
	case c.Copy != "":
		return c.copy()
	case c.List:
		for _, x := range training.Shipped(zone) {
			fmt.Printf("%-18s %s\n", x.Name, x.Summary.In(p.language))
		}
		return nil
	case c.Check && c.Shift == "":
		return errors.New("--check needs a file to read")
	}
	x, err := training.Open(cmp.Or(c.Shift, training.Names()[0]), zone)
	if err != nil {
		return err
	}
	if c.Check {
		fmt.Println(words.Join(x.Title.In(p.language), words.Span(x.End.Sub(x.Start)), words.In(p.language).N("training.calls", x.Calls())))
		return nil
	}
	return p.run(func() (gui.Session, error) {
		session, err := training.Start(x, p.speaker)
		if err != nil {
			return gui.Session{}, fmt.Errorf("cannot start the training: %w", err)
		}
		return gui.Training(session, c.Shift == ""), nil
	})
}

func (c *trainCommand) copy() error {
	source, ok := training.Source(c.Shift)
	if !ok {
		return fmt.Errorf("--copy needs the name of a shipped exercise: %s", strings.Join(training.Names(), ", "))
	}
	file, err := os.OpenFile(c.Copy, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o644)
	if errors.Is(err, fs.ErrExist) {
		return fmt.Errorf("%s exists and may hold your changes: choose another name", c.Copy)
	} else if err != nil {
		return err
	}
	_, err = file.Write(source)
	return errors.Join(err, file.Close())
}
