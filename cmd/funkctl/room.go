package main

import (
	"fmt"
	"os"

	"funktisch/dispatch/room"
)

type roomCommand struct {
	Init   roomInitCommand   `cmd:"" help:"Write a room's keys and join files, or move a room to other servers."`
	Invite roomInviteCommand `cmd:"" help:"Write a join file of its own for one more desk."`
	Revoke roomRevokeCommand `cmd:"" help:"Withdraw a join file."`
	Serve  roomServeCommand  `cmd:"" help:"Run one of a room's servers."`
}

type roomInitCommand struct {
	Dir    string   `arg:"" help:"The folder for the keys and the join files."`
	Server []string `required:"" placeholder:"HOST:PORT" help:"A server, as the desks reach it; it also uses PORT+1. Give one, or three to survive the loss of any."`
	// More takes the addresses that follow one --server.
	More []string `arg:"" optional:"" placeholder:"HOST:PORT" help:"Further servers."`
}

func (c *roomInitCommand) Run() error {
	paths, err := room.Init(c.Dir, append(c.Server, c.More...))
	if err != nil {
		return err
	}
	for _, path := range paths {
		fmt.Println(path)
	}
	fmt.Fprintf(os.Stderr, "Copy each file to its computer, and keep it like a key. Start a server with:\n  funkctl room serve %s --data DIR\n", paths[0])
	return nil
}

// nameInRoom names a join file in a room's folder.
type nameInRoom struct {
	Dir  string `arg:"" help:"The folder that init has written."`
	Name string `arg:"" help:"The desk's name, such as platz-2. A name that starts with \"wallboard\" is a wallboard's."`
}

type roomInviteCommand struct{ nameInRoom }

func (c *roomInviteCommand) Run() error {
	path, err := room.Invite(c.Dir, c.Name)
	if err == nil {
		fmt.Println(path)
	}
	return err
}

type roomRevokeCommand struct{ nameInRoom }

func (c *roomRevokeCommand) Run() error {
	ctx, stop := interruptible()
	defer stop()
	untold, err := room.Revoke(ctx, c.Dir, c.Name)
	switch {
	case err != nil:
		return err
	case untold != nil:
		fmt.Printf("%s is revoked in the servers' files in %s\n", c.Name, c.Dir)
		fmt.Fprintf(os.Stderr, "No running server was told: %v\nIt takes effect once a server is started with its new file.\n", untold)
	default:
		fmt.Printf("%s is revoked, and the running servers know it\n", c.Name)
	}
	return nil
}

type roomServeCommand struct {
	File string `arg:"" help:"This server's join file, such as server-1.room."`
	Data string `required:"" placeholder:"DIR" help:"The folder for the room's events, on a local disk."`
	RetentionFlag
}

func (c *roomServeCommand) Run() error {
	ctx, stop := interruptible()
	defer stop()
	file, err := room.ReadFile(c.File, room.ForServer)
	if err != nil {
		return err
	}
	server, err := room.Serve(file, c.Data, os.Stderr)
	if err != nil {
		return err
	}
	fmt.Fprintf(os.Stderr, "serving on %s, with the data in %s; Ctrl+C ends it\n", server.Address, c.Data)
	c.keepErasing(ctx, server, c.Data)
	stop()
	return server.Close()
}
