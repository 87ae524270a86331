package radio

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"golang.org/x/sys/unix"
)

// ttyPort is a serial port on Go's poller. The serial library is not used
// here, because it forces RTS/CTS off and its writes cannot be interrupted.
type ttyPort struct {
	*os.File
	device os.FileInfo
}

var speeds = map[int]uint32{
	1200: unix.B1200, 2400: unix.B2400, 4800: unix.B4800, 9600: unix.B9600,
	19200: unix.B19200, 38400: unix.B38400, 57600: unix.B57600, 115200: unix.B115200,
	230400: unix.B230400, 460800: unix.B460800, 921600: unix.B921600,
}

func openPort(name string, baud int, rtscts bool) (io.ReadWriteCloser, error) {
	file, err := os.OpenFile(name, os.O_RDWR|unix.O_NOCTTY|unix.O_NONBLOCK, 0)
	if err != nil {
		return nil, explainOpen(name, err)
	}
	p := &ttyPort{File: file}
	if p.device, err = file.Stat(); err == nil {
		err = p.control(func(fd int) error { return configure(fd, baud, rtscts) })
	}
	if err != nil {
		_ = file.Close() // nothing was written
		return nil, explainOpen(name, err)
	}
	return p, nil
}

func explainOpen(name string, err error) error {
	switch {
	case errors.Is(err, fs.ErrNotExist), errors.Is(err, unix.ENODEV), errors.Is(err, unix.ENXIO):
		return &faultError{fault: FaultMissing, port: name}
	case errors.Is(err, fs.ErrPermission):
		return &faultError{fault: FaultDenied, port: name}
	case errors.Is(err, unix.EBUSY), errors.Is(err, unix.EWOULDBLOCK):
		return &faultError{fault: FaultBusy, port: name}
	case errors.Is(err, unix.ENOTTY), errors.Is(err, unix.EISDIR):
		return &faultError{fault: FaultNotAPort, port: name}
	}
	return &faultError{FaultNotAPort, name, err}
}

// configure sets raw 8N1, and keeps the bytes that have already arrived.
func configure(fd, baud int, rtscts bool) error {
	t, err := unix.IoctlGetTermios(fd, unix.TCGETS)
	if err != nil {
		return err
	}
	speed, ok := speeds[baud]
	if !ok {
		return fmt.Errorf("%d is no standard speed", baud)
	}
	// Two readers would each get half of the bytes.
	if err := unix.Flock(fd, unix.LOCK_EX|unix.LOCK_NB); err != nil {
		return err
	}
	t.Iflag, t.Oflag, t.Lflag = 0, 0, 0
	t.Cflag = speed | unix.CS8 | unix.CREAD | unix.CLOCAL
	if rtscts {
		t.Cflag |= unix.CRTSCTS
	}
	t.Cc[unix.VMIN], t.Cc[unix.VTIME] = 1, 0
	if err := unix.IoctlSetTermios(fd, unix.TCSETS, t); err != nil {
		return err
	}
	// This also keeps out programs that take no lock. On a pseudo-terminal
	// it would outlive the process and keep out the next desk.
	if isPseudoTerminal(fd) {
		return nil
	}
	return unix.IoctlSetInt(fd, unix.TIOCEXCL, 0)
}

func isPseudoTerminal(fd int) bool {
	var system unix.Statfs_t
	return unix.Fstatfs(fd, &system) == nil && system.Type == unix.DEVPTS_SUPER_MAGIC
}

// control avoids File.Fd, which would make reads and writes uninterruptible.
func (p *ttyPort) control(f func(fd int) error) error {
	conn, err := p.SyscallConn()
	if err != nil {
		return err
	}
	if closed := conn.Control(func(fd uintptr) { err = f(int(fd)) }); closed != nil {
		return closed
	}
	return err
}

func (p *ttyPort) discardOutput() {
	// It fails only on a port that is gone, and its output with it.
	_ = p.control(func(fd int) error { return unix.IoctlSetInt(fd, unix.TCFLSH, unix.TCOFLUSH) })
}

func (p *ttyPort) present() bool {
	now, err := os.Stat(p.Name())
	return err == nil && os.SameFile(now, p.device)
}

func listPorts() ([]PortInfo, error) { return listPortsUnder("/") }

// listPortsUnder reads sysfs. The serial library opens ports to list them,
// which resets the speed of one that is in use.
func listPortsUnder(root string) ([]PortInfo, error) {
	devices, err := filepath.Glob(filepath.Join(root, "sys/class/tty/*/device"))
	if err != nil {
		return nil, err
	}
	links, _ := filepath.Glob(filepath.Join(root, "dev/serial/by-id/*")) // the pattern is as sound as the last
	byName := map[string]string{}
	for _, link := range links {
		if target, err := os.Readlink(link); err == nil {
			byName[filepath.Base(target)] = link
		}
	}
	var ports []PortInfo
	for _, device := range devices {
		dir := filepath.Dir(device)
		if uart, _ := os.ReadFile(filepath.Join(dir, "type")); strings.TrimSpace(string(uart)) == "0" {
			continue // a placeholder without hardware
		}
		name := filepath.Join(root, "dev", filepath.Base(dir))
		p := PortInfo{Name: name, StableName: name}
		if link, ok := byName[filepath.Base(dir)]; ok {
			p.StableName = link
			p.Description = strings.ReplaceAll(strings.TrimPrefix(filepath.Base(link), "usb-"), "_", " ")
		}
		ports = append(ports, p)
	}
	return ports, nil
}
