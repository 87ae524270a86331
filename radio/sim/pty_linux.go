package sim

import (
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/creack/pty"
	"golang.org/x/sys/unix"
)

// pseudoTerminal also holds the port's side open. Otherwise reading would fail
// whenever the desk closes the port.
type pseudoTerminal struct {
	*os.File
	port *os.File
}

// OpenPTY returns the path of a new raw pseudo-terminal, which a desk opens as
// its serial port, and the other end, for Terminal.Serve. The desk may close
// and reopen the port. Closing the end is like pulling a USB cable.
func OpenPTY() (path string, end io.ReadWriteCloser, err error) {
	master, port, err := pty.Open()
	if err != nil {
		return "", nil, fmt.Errorf("opening a pseudo-terminal: %w", err)
	}
	defer func() { _ = master.Close() }() // its duplicate lives on
	file, err := interruptible(master)
	if err == nil {
		if err = makeRaw(port); err == nil {
			return port.Name(), &pseudoTerminal{file, port}, nil
		}
		err = errors.Join(err, file.Close())
	}
	return "", nil, fmt.Errorf("preparing a pseudo-terminal: %w", errors.Join(err, port.Close()))
}

// interruptible returns a duplicate on which Close and deadlines end a read or
// write. The pty package leaves its files blocking.
func interruptible(f *os.File) (*os.File, error) {
	fd, err := unix.FcntlInt(f.Fd(), unix.F_DUPFD_CLOEXEC, 0)
	if err != nil {
		return nil, err
	}
	if err := unix.SetNonblock(fd, true); err != nil {
		return nil, errors.Join(err, unix.Close(fd))
	}
	return os.NewFile(uintptr(fd), f.Name()), nil
}

func makeRaw(port *os.File) error {
	t, err := unix.IoctlGetTermios(int(port.Fd()), unix.TCGETS)
	if err != nil {
		return err
	}
	t.Iflag, t.Oflag, t.Lflag = 0, 0, 0
	t.Cc[unix.VMIN], t.Cc[unix.VTIME] = 1, 0
	return unix.IoctlSetTermios(int(port.Fd()), unix.TCSETS, t)
}

func (p *pseudoTerminal) Close() error { return errors.Join(p.File.Close(), p.port.Close()) }
