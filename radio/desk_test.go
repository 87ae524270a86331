package radio

import (
	"bufio"
	"context"
	"io"
	"net"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"funktisch/radio/sim"
)

const unit ISSI = 4115614

// list is a slice that a test reads while a link appends to it.
type list[T any] struct {
	mu    sync.Mutex
	items []T
}

func (l *list[T]) add(item T) {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.items = append(l.items, item)
}

func (l *list[T]) all() []T {
	l.mu.Lock()
	defer l.mu.Unlock()
	return slices.Clone(l.items)
}

// desk runs a link until the test ends, and keeps what it reports.
type desk struct {
	*Link
	t       *testing.T
	events  list[Event]
	healths list[Health]
	stop    func()
}

func permitAll(ISSI) error { return nil }

func startDesk(t *testing.T, c Config) *desk {
	t.Helper()
	d := &desk{t: t}
	c.OnEvent, c.OnHealth = d.events.add, d.healths.add
	d.Link = NewLink(c)
	ctx, cancel := context.WithCancel(t.Context())
	var running sync.WaitGroup
	running.Go(func() { d.Run(ctx) })
	d.stop = func() { cancel(); running.Wait() }
	t.Cleanup(d.stop)
	return d
}

// startSim returns a desk that is up on a simulated terminal, in virtual time.
func startSim(t *testing.T, o sim.Options, c Config) (*desk, *sim.Terminal) {
	t.Helper()
	terminal := sim.New(o)
	c.Open = terminal.Dial
	d := startDesk(t, c)
	d.expect(5*time.Second, Up, "")
	return d, terminal
}

func (d *desk) latest() Health {
	all := d.healths.all()
	if len(all) == 0 {
		return Health{}
	}
	return all[len(all)-1]
}

func (d *desk) within(limit time.Duration, what string, done func() bool) {
	d.t.Helper()
	for start := time.Now(); !done(); time.Sleep(5 * time.Millisecond) {
		if time.Since(start) >= limit {
			d.t.Fatalf("not within %v: %s; the link is %+v", limit, what, d.latest())
		}
	}
}

func (d *desk) expect(limit time.Duration, state State, fault Fault) {
	d.t.Helper()
	d.within(limit, string(state)+" "+string(fault), func() bool {
		h := d.latest()
		return h.State == state && h.Fault == fault
	})
}

func (d *desk) send(limit time.Duration, m Message) error {
	ctx, cancel := context.WithTimeout(d.t.Context(), limit)
	defer cancel()
	return d.Send(ctx, m)
}

func (d *desk) route(name string) Route {
	routes := d.latest().Routes
	return routes[slices.IndexFunc(routes, func(r Route) bool { return r.Name == name })]
}

var manners = map[string]sim.Manner{"Motorola": sim.Motorola, "Sepura": sim.Sepura}

// scripted is a radio for habits that the simulator lacks. It answers with
// what script returns, where "|" ends a line and "~" waits a second.
func scripted(t *testing.T, script func(command string) string) func() (io.ReadWriteCloser, error) {
	t.Helper()
	return func() (io.ReadWriteCloser, error) {
		port, radio := net.Pipe()
		commands := make(chan string, 256)
		go func() {
			defer close(commands)
			for in := bufio.NewReader(radio); ; {
				command, err := in.ReadString('\r')
				if err != nil {
					return
				}
				if strings.HasPrefix(command, "AT+CMGS") {
					payload, _ := in.ReadString(0x1A)
					command += payload
				}
				commands <- strings.TrimSuffix(command, "\r")
			}
		}()
		go func() {
			for command := range commands {
				for i, text := range strings.Split(script(command), "~") {
					select {
					case <-time.After(time.Duration(min(i, 1)) * time.Second):
					case <-t.Context().Done():
					}
					if text != "" {
						_, _ = io.WriteString(radio, strings.ReplaceAll("|"+text+"|", "|", "\r\n"))
					}
				}
			}
		}()
		return port, nil
	}
}
