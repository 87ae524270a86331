package radio

import (
	"errors"
	"reflect"

	"go.bug.st/serial"
	"golang.org/x/sys/windows"
)

// handleOf reads by reflection what the serial library does not give out.
func handleOf(port serial.Port) (windows.Handle, error) {
	field := reflect.Indirect(reflect.ValueOf(port)).FieldByName("handle")
	if field.Kind() != reflect.Uintptr {
		return 0, errors.New("this version of the serial library hides the port's handle")
	}
	return windows.Handle(field.Uint()), nil
}

// Read asks for no more than has arrived, or else for one byte. The library
// counts on the driver to end a longer read at the first byte. One that waits
// for the buffer to fill instead, as Wine's does, would hold an emergency back.
func (p *libraryPort) Read(b []byte) (int, error) {
	var status windows.ComStat
	if handle, err := handleOf(p.Port); err == nil {
		var lineFaults uint32
		_ = windows.ClearCommError(handle, &lineFaults, &status) // the read tells of a port that is gone
	}
	return p.Port.Read(b[:min(len(b), max(1, int(status.CBInQue)))])
}

// setFlowControl sets what the serial library has no switch for: RTS/CTS, and
// a time limit on writes.
func setFlowControl(port serial.Port, rtscts bool) error {
	handle, err := handleOf(port)
	if err != nil {
		return err
	}

	var timeouts windows.CommTimeouts
	if err := windows.GetCommTimeouts(handle, &timeouts); err != nil {
		return err
	}
	timeouts.WriteTotalTimeoutConstant = uint32(commandTimeout.Milliseconds())
	if err := windows.SetCommTimeouts(handle, &timeouts); err != nil || !rtscts {
		return err
	}

	const outxCTSFlow, rtsControlMask = 0x0004, 0x3000
	var state windows.DCB
	if err := windows.GetCommState(handle, &state); err != nil {
		return err
	}
	state.Flags = state.Flags&^rtsControlMask | windows.RTS_CONTROL_HANDSHAKE | outxCTSFlow
	return windows.SetCommState(handle, &state)
}
