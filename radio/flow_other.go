//go:build !linux && !windows

package radio

import (
	"errors"

	"go.bug.st/serial"
)

func setFlowControl(_ serial.Port, rtscts bool) error {
	if rtscts {
		return errors.New("RTS/CTS is available on Linux and Windows only")
	}
	return nil
}
