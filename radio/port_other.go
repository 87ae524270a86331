//go:build !linux

package radio

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"slices"
	"strings"

	"go.bug.st/serial"
	"go.bug.st/serial/enumerator"
)

// libraryPort is a serial port of the serial library.
type libraryPort struct {
	serial.Port
	name   string
	listed bool // some virtual ports work without being in the system's list
}

func openPort(name string, baud int, rtscts bool) (io.ReadWriteCloser, error) {
	port, err := serial.Open(name, &serial.Mode{BaudRate: baud})
	if err != nil {
		return nil, explainOpen(name, err)
	}
	if err := setFlowControl(port, rtscts); err != nil {
		_ = port.Close() // nothing was written
		return nil, &faultError{FaultNotAPort, name, err}
	}
	return &libraryPort{Port: port, name: name, listed: isListed(name)}, nil
}

func explainOpen(name string, err error) error {
	if errors.Is(err, fs.ErrNotExist) {
		return &faultError{fault: FaultMissing, port: name}
	}
	if e, ok := errors.AsType[*serial.PortError](err); ok {
		faults := map[serial.PortErrorCode]Fault{
			serial.PortNotFound: FaultMissing, serial.PortBusy: FaultBusy, serial.PermissionDenied: FaultDenied,
		}
		if fault, ok := faults[e.Code()]; ok {
			return &faultError{fault: fault, port: name}
		}
	}
	return &faultError{FaultNotAPort, name, err}
}

func (p *libraryPort) discardOutput() {
	_ = p.ResetOutputBuffer() // it fails only on a port that is gone
}

func (p *libraryPort) present() bool { return !p.listed || isListed(p.name) }

func isListed(name string) bool {
	names, _ := serial.GetPortsList() // a failure lists nothing
	return slices.ContainsFunc(names, func(n string) bool { return strings.EqualFold(n, name) })
}

func listPorts() ([]PortInfo, error) {
	details, err := enumerator.GetDetailedPortsList()
	if err != nil {
		return nil, err
	}
	slices.SortFunc(details, func(a, b *enumerator.PortDetails) int {
		return cmp.Or(len(a.Name)-len(b.Name), strings.Compare(a.Name, b.Name)) // COM9 before COM10
	})
	var ports []PortInfo
	count := map[string]int{} // tells the ports of one device apart
	for _, d := range details {
		p := PortInfo{Name: d.Name, Description: d.Product, StableName: d.Name}
		if d.IsUSB {
			device := usbScheme + d.VID + ":" + d.PID + ":" + d.SerialNumber
			count[device]++
			p.StableName = fmt.Sprintf("%s:%d", device, count[device])
		}
		ports = append(ports, p)
	}
	return ports, nil
}
