package rig

import (
	"encoding/binary"
	"os"
	"path/filepath"
	"time"
)

// WaitPixel waits until seen is true of one pixel's colour, 0xRRGGBB, and
// returns when that was, to the millisecond. Unlike [Screen.WaitFor] it takes
// next to no processor time from the window.
func (s *Screen) WaitPixel(what string, x, y int, seen func(rgb uint32) bool) time.Time {
	s.tb.Helper()
	dump, err := os.Open(filepath.Join(s.dir, "Xvfb_screen0"))
	if err != nil {
		s.tb.Fatal(err)
	}
	defer dump.Close()
	var h xwdHeader
	if err := binary.Read(dump, binary.BigEndian, &h); err != nil {
		s.tb.Fatal(err)
	}
	var pixel [4]byte
	s.pollEvery(time.Millisecond, what, func() bool {
		if _, err := dump.ReadAt(pixel[:], int64(h.start()+y*int(h.LineBytes)+x*len(pixel))); err != nil {
			s.tb.Fatal(err)
		}
		return seen(binary.LittleEndian.Uint32(pixel[:]) & 0xFFFFFF)
	})
	return time.Now()
}
