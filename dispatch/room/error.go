package room

import "fmt"

// A Trouble is what is wrong with a room or its files. Its value is a stable
// name that a window can translate.
type Trouble string

// The troubles.
const (
	BadFile         Trouble = "bad_file"
	NotForDesk      Trouble = "not_for_desk"
	NotForServer    Trouble = "not_for_server"
	NotForWallboard Trouble = "not_for_wallboard"
	BadAddress      Trouble = "bad_address"
	BadCount        Trouble = "bad_count"
	BadName         Trouble = "bad_name"
	NoKeys          Trouble = "no_keys"
	CannotServe     Trouble = "cannot_serve"
	Unreachable     Trouble = "unreachable"
	Refused         Trouble = "refused"
	Untrusted       Trouble = "untrusted"
	NoMajority      Trouble = "no_majority"
	NotStoring      Trouble = "not_storing"
	CatchingUp      Trouble = "catching_up"
	OtherHistory    Trouble = "other_history"
)

var explanations = map[Trouble]string{
	BadFile:         "this is no usable join file: choose one that funkctl room init or invite has written",
	NotForDesk:      "this join file is not for a desk: choose desk.room, or one that funkctl room invite has written",
	NotForServer:    "this join file is not for a server: choose server-1.room or its like",
	NotForWallboard: "this join file is not for a wallboard: choose wallboard.room, with which it can neither write nor read patient data",
	BadAddress:      "this is no address for a server: give HOST:PORT as the desks reach it, and mind that a server also uses PORT+1",
	BadCount:        "a room has one server, or three to five: more than half of them must run, so two are worse than one",
	BadName:         "this name cannot be used: a desk's name has up to 40 letters, digits, - and _",
	NoKeys:          "the keys of a room are not here: name the folder that funkctl room init has written",
	CannotServe:     "the server cannot start: check that the address is this computer's, and that no other program uses its ports or its folder",
	Unreachable:     "no server of the room answers: check the network, and that a server runs",
	Refused:         "the room refuses this join file, which may have been revoked: ask for a new one",
	Untrusted:       "the server does not belong to this room: check the address, or ask for a new join file",
	NoMajority:      "the room's servers are choosing a leader, or more than half of them are down: start them",
	NotStoring:      "the room does not store this desk's events: check the servers' disks",
	CatchingUp:      "the desk is catching up with the room",
	OtherHistory:    "the room and this desk each have incidents of their own, whose numbers would collide: join with a new data folder",
}

// An Error names the trouble with a room, its place and the remedy.
type Error struct {
	Trouble Trouble
	// Place is a file, a name or an address, or empty.
	Place string
	Err   error
}

func (e *Error) Error() string {
	text := explanations[e.Trouble]
	if e.Place != "" {
		text = e.Place + ": " + text
	}
	if e.Err != nil {
		text += fmt.Sprintf(" (%v)", e.Err)
	}
	return text
}

func (e *Error) Unwrap() error { return e.Err }
