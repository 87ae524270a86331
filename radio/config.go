package radio

import (
	"errors"
	"fmt"
	"io"
	"regexp"
	"strings"
)

// DefaultBaud is the speed that most radios are set to.
const DefaultBaud = 38400

// Config describes one radio and where its news goes.
//
// Permit, OnEvent and OnHealth are called from the goroutine of Run, in order.
// They must return quickly and must not wait for Send, SelectGroup or Answer.
type Config struct {
	// Port is a port's Name or StableName.
	Port string
	// Baud is the speed that is set in the radio. Zero means 38400.
	Baud   int
	RTSCTS bool
	// Setup is sent after every connect and restart. Nil means DefaultSetup.
	Setup []string
	// SendOptions are further fields of AT+CTSDS (area, priority,
	// encryption), such as "0,0,1".
	SendOptions string

	// Trace gets every byte from the radio and, as comment lines between
	// frames, what was sent. It must not block; see OpenTrace.
	Trace io.Writer
	// Open replaces the serial port. Close must interrupt Read and Write.
	Open func() (io.ReadWriteCloser, error)

	// Permit is asked immediately before the bytes of each part and each
	// retry of a message are written. If it is nil, the link only listens,
	// which includes selecting a talk group and answering a call.
	Permit   func(to ISSI) error
	OnEvent  func(Event)
	OnHealth func(Health)
}

// DefaultSetup returns the commands that make a radio forward everything that
// the desk reads. The three routes of an emergency come first.
func DefaultSetup() []string {
	return []string{
		"ATE0",
		`AT+CSCS="8859-1"`,
		"AT+CTSP=2,2,20",
		"AT+CTSP=2,0,0",
		"AT+CTSP=1,3,10",
		"AT+CTSP=1,3,130",
		"AT+CTSP=1,3,137",
		"AT+CTSP=1,3,2",
		"AT+CTSP=1,3,9",
		"AT+CTSP=1,3,138",
		"AT+CTSP=1,3,140",
		"AT+CTSP=1,1,11",
	}
}

var (
	// Basic commands can be chained without a separator, as in ATE0Z, so
	// only the harmless ones are let through.
	basicCommand    = regexp.MustCompile(`^AT(E[01]?|V1|Q0|X\d|&[CDK]\d)*$`)
	extendedCommand = regexp.MustCompile(`^AT[+#$%^*][A-Z0-9]+(\?|=[^;]*)?$`)
	transmitCommand = regexp.MustCompile(`\+(CMGS|CMSS|CTXD)`)
	sendOptions     = regexp.MustCompile(`^[0-9,]{0,32}$`)
)

// Validate reports the first setting that a Link would refuse.
func (c Config) Validate() error {
	if c.Port == "" && c.Open == nil {
		return errors.New("no port is set for the radio; choose one, such as /dev/ttyUSB0 or COM3")
	}
	if c.Baud != 0 && (c.Baud < 1200 || c.Baud > 921600) {
		return fmt.Errorf("%d is no speed of a radio; use the one that is set in it, usually 38400", c.Baud)
	}
	if !sendOptions.MatchString(c.SendOptions) {
		return fmt.Errorf("the send options %q must be numbers and commas, such as 0,0,1", c.SendOptions)
	}
	for i, command := range c.Setup {
		if problem := checkCommand(command); problem != "" {
			return fmt.Errorf("set-up command %d, %q, %s", i+1, command, problem)
		}
	}
	return nil
}

func checkCommand(command string) (problem string) {
	plain := normalise(command)
	switch {
	case len(command) > 200 || strings.ContainsFunc(command, func(r rune) bool { return r < ' ' || r > '~' }):
		return "must be one line of at most 200 printable ASCII characters"
	case strings.HasPrefix(plain, "ATZ"):
		return "reboots or hangs some radios; remove it"
	case transmitCommand.MatchString(plain):
		return "would transmit; remove it"
	case !basicCommand.MatchString(plain) && !extendedCommand.MatchString(plain):
		return "is not allowed; write one setting a line, such as ATE0 or AT+CTSP=2,2,20"
	}
	return ""
}

// normalise spells a command as the radio understands it.
func normalise(command string) string {
	return strings.ToUpper(strings.ReplaceAll(command, " ", ""))
}

func (c Config) withDefaults() Config {
	if c.Baud == 0 {
		c.Baud = DefaultBaud
	}
	if c.Setup == nil {
		c.Setup = DefaultSetup()
	}
	if c.OnEvent == nil {
		c.OnEvent = func(Event) {}
	}
	if c.OnHealth == nil {
		c.OnHealth = func(Health) {}
	}
	return c
}
