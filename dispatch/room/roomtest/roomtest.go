// Package roomtest helps to test rooms on the loopback interface.
package roomtest

import (
	"fmt"
	"math/rand/v2"
	"net"
	"sync"
	"testing"
	"time"

	"funktisch/dispatch/room"
)

// Addresses returns addresses for servers, each with its next port free too. They
// lie below the ports that the system hands out, so that they stay free while a
// server restarts.
func Addresses(n int) (addresses []string) {
	for len(addresses) < n {
		port := 10_000 + 2*rand.IntN(10_000)
		var free int
		for _, p := range []int{port, port + 1} {
			if l, err := net.Listen("tcp", fmt.Sprint("127.0.0.1:", p)); err == nil {
				defer l.Close()
				free++
			}
		}
		if free == 2 {
			addresses = append(addresses, fmt.Sprint("127.0.0.1:", port))
		}
	}
	return addresses
}

// Await waits until something is so, for as long as a loaded machine may need.
func Await(tb testing.TB, what string, so func() bool) {
	tb.Helper()
	for deadline := time.Now().Add(2 * time.Minute); !so(); time.Sleep(5 * time.Millisecond) {
		if time.Now().After(deadline) {
			tb.Fatal("gave up waiting for ", what)
		}
	}
}

// A Cable carries one computer's connections to a room's servers.
type Cable struct {
	// File is the join file for that computer.
	File *room.File

	mu    sync.Mutex
	cut   bool
	conns []net.Conn
}

// NewCable lays a cable to the servers of a join file.
func NewCable(tb testing.TB, file *room.File) *Cable {
	tb.Helper()
	c := &Cable{File: new(*file)}
	c.File.Servers = nil
	for _, server := range file.Servers {
		l, err := net.Listen("tcp", "127.0.0.1:0")
		if err != nil {
			tb.Fatal(err)
		}
		tb.Cleanup(func() { _ = l.Close(); c.Cut(); c.Mend() })
		c.File.Servers = append(c.File.Servers, l.Addr().String())
		go c.carry(l, server)
	}
	return c
}

func (c *Cable) carry(l net.Listener, server string) {
	for {
		near, err := l.Accept()
		if err != nil {
			return
		}
		far, err := net.Dial("tcp", server)
		if err != nil {
			_ = near.Close()
			continue
		}
		c.mu.Lock()
		c.conns = append(c.conns, near, far)
		c.mu.Unlock()
		go c.pass(near, far)
		go c.pass(far, near)
	}
}

func (c *Cable) pass(from, to net.Conn) {
	buffer := make([]byte, 32<<10)
	for {
		n, err := from.Read(buffer)
		c.mu.Lock()
		cut := c.cut
		c.mu.Unlock()
		if err == nil && !cut {
			_, err = to.Write(buffer[:n])
		}
		if err != nil {
			if !cut {
				_ = to.Close()
			}
			return
		}
	}
}

// Cut loses all bytes from now on and tells neither end, as a pulled plug does.
func (c *Cable) Cut() {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.cut = true
}

// Mend lets new connections through. Those that have lost bytes are closed.
func (c *Cable) Mend() {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.cut {
		for _, conn := range c.conns {
			_ = conn.Close()
		}
		c.cut, c.conns = false, nil
	}
}
