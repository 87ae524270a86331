//go:build !linux

package sim

import (
	"errors"
	"fmt"
	"io"
)

// OpenPTY needs Linux. Elsewhere it returns an error that matches
// errors.ErrUnsupported, and Terminal.Dial serves instead.
func OpenPTY() (path string, end io.ReadWriteCloser, err error) {
	return "", nil, fmt.Errorf("%w: a simulated serial port needs Linux; the demo has the same radio built in", errors.ErrUnsupported)
}
