package radio

import (
	"fmt"
	"strings"
)

// PortInfo describes a serial port.
type PortInfo struct {
	Name        string // such as /dev/ttyUSB0 or COM3
	Description string // the USB device's name, if known
	// StableName finds a USB port again after replugging and rebooting, so
	// it is the better one to save. For any other port it equals Name.
	StableName string
}

// Ports lists this computer's serial ports, without disturbing those in use.
// A radio on USB often has two, of which one carries the PEI.
func Ports() ([]PortInfo, error) {
	ports, err := listPorts()
	if err != nil {
		return nil, fmt.Errorf("listing the serial ports: %w", err)
	}
	return ports, nil
}

// usbScheme starts a stable name on systems that have no path for one.
const usbScheme = "usb:"

// strangerPatience is how many tries a different device under the configured
// name is left alone. It may be another link's radio, which gets to claim it.
const strangerPatience = 5

// finder follows a USB device to whatever name it has now.
type finder struct {
	configured string
	list       func() ([]PortInfo, error)
	stable     string // of the device that was opened last
	strangers  int
}

func (f *finder) find() (string, error) {
	if f.stable == "" && !strings.HasPrefix(f.configured, usbScheme) {
		return f.configured, nil
	}
	ports, _ := f.list() // a failure leaves the configured name to try
	nameTaken := false
	for _, p := range ports {
		if p.StableName == f.stable || p.StableName == f.configured && p.Name != f.configured {
			f.strangers = 0
			return p.Name, nil
		}
		nameTaken = nameTaken || p.Name == f.configured
	}
	if f.strangers++; !nameTaken {
		f.strangers = 0
	}
	if nameTaken && f.strangers <= strangerPatience || strings.HasPrefix(f.configured, usbScheme) {
		return "", &faultError{fault: FaultMissing, port: f.configured}
	}
	return f.configured, nil
}

func (f *finder) opened(name string) {
	ports, _ := f.list() // without a list, the device is known by its name alone
	for _, p := range ports {
		if p.Name == name && p.StableName != name {
			f.stable = p.StableName
		}
	}
}
