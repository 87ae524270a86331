// Package radio is the link to a TETRA radio on a serial port. A Link opens the
// port, sets the radio up, watches it, reconnects and sends. A Decoder turns
// the radio's bytes into events, on a Link or from a file.
package radio

import (
	"time"

	"funktisch/radio/pei"
	"funktisch/radio/sds"
)

// ISSI is a radio's or a group's short subscriber identity. In an event, zero
// means that the radio did not give one.
type ISSI = pei.ISSI

// Event is something that the radio heard: a Status, Text, Report, Position,
// Call, CallConnected, Talker, CallEnded or Unreadable.
type Event interface{ event() }

// Status is a status key pressed on a radio. What the value means is for the
// site to say, except for the emergency.
type Status struct {
	From, To ISSI
	Value    uint16
}

// Emergency reports whether s is the status of the emergency button.
func (s Status) Emergency() bool { return s.Value == 0 }

// Text is a text message, given once, when all its parts are in.
type Text struct {
	From, To ISSI
	Text     string
	// Incomplete is set if parts never came. "[…]" marks their places.
	Incomplete bool
	// Receipts are the reports that the desk owes, one for each part that
	// asked. None are owed to a group, or where the radio answers itself.
	Receipts []Receipt
}

// Receipt says which reports a sender asked for. ReceiptMessage builds them.
type Receipt struct {
	Ref            uint8
	Received, Read bool
}

// Report tells what became of the text part that was sent with Ref. One that
// is neither delivered nor failed is still on its way.
type Report struct {
	From          ISSI
	Ref, Delivery uint8
	AckWanted     bool // answer with AckMessage
}

// Delivered reports whether the text reached the receiver.
func (r Report) Delivered() bool { return r.Delivery < 0x20 }

// Read reports whether somebody has opened the text.
func (r Report) Read() bool { return r.Delivery == sds.Read }

// Failed reports whether the network or the receiver has given up.
func (r Report) Failed() bool { return r.Delivery >= 0x40 && r.Delivery < 0x60 }

// Position is where a radio is.
type Position struct {
	From      ISSI
	Fix       bool          // false: the radio does not know where it is
	Lat, Lon  float64       // degrees, WGS 84
	Age       time.Duration // at most this old on arrival; zero if unknown
	Accuracy  float64       // metres; negative if unknown
	Speed     float64       // km/h; negative if unknown
	Heading   float64       // degrees from north; negative if unknown
	Emergency bool
}

// Call is an incoming voice call. Later events name it by its Instance.
type Call struct {
	From, To  ISSI
	Instance  int
	Emergency bool
}

// CallConnected means that speech can flow.
type CallConnected struct{ Instance int }

// Talker says who speaks in a call. From is zero when the talker has stopped,
// which a radio need not report, or has given way to one with no identity.
type Talker struct {
	From     ISSI
	Instance int
}

// CallEnded means that a call was released.
type CallEnded struct{ Instance int }

// Unreadable is a frame that was damaged or in an unsupported format. Cause is
// in English and never quotes the frame, so it may be logged.
type Unreadable struct {
	From  ISSI
	Cause string
}

func (Status) event()        {}
func (Text) event()          {}
func (Report) event()        {}
func (Position) event()      {}
func (Call) event()          {}
func (CallConnected) event() {}
func (Talker) event()        {}
func (CallEnded) event()     {}
func (Unreadable) event()    {}
