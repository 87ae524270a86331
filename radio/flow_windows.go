package radio

import (
	"errors"
	"reflect"

	"go.bug.st/serial"
	"golang.org/x/sys/windows"
)

// setFlowControl sets what the serial library has no switch for: RTS/CTS, and
// a time limit on writes. The library does not give out its handle, so that is
// read by reflection.
func setFlowControl(port serial.Port, rtscts bool) error {
	field := reflect.Indirect(reflect.ValueOf(port)).FieldByName("handle")
	if field.Kind() != reflect.Uintptr {
		return errors.New("this version of the serial library hides the port's handle")
	}
	handle := windows.Handle(field.Uint())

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
