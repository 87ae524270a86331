package shift

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"time"
	"unicode/utf8"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"funktisch/dispatch"
)

// Limits on a shift file, which is held in memory while it plays.
const (
	maxFileSize = 2 << 30
	maxLineSize = 64 << 20 // the header carries a whole state
)

// A Trouble is what is wrong with a shift file. Its value is a stable name that
// a window can translate.
type Trouble string

// The troubles.
const (
	Unreadable Trouble = "unreadable"
	NoHeader   Trouble = "no_header"
	BadLine    Trouble = "bad_line"
	TooNew     Trouble = "too_new"
	TooLarge   Trouble = "too_large"
)

// An Error names the trouble with a shift file, its place and the remedy.
type Error struct {
	Trouble Trouble
	Path    string
	Line    int
	Err     error
}

func (e *Error) Error() string {
	switch e.Trouble {
	case NoHeader:
		return fmt.Sprintf("%s, line %d: this is not the header of a shift file (%v): export the shift again", e.Path, e.Line, e.Err)
	case BadLine:
		return fmt.Sprintf("%s, line %d is damaged (%v): mend or delete that line in a copy, or export the shift again", e.Path, e.Line, e.Err)
	case TooNew:
		return e.Path + " was written by a newer version of Funktisch: install that version"
	case TooLarge:
		return e.Path + " is larger than 2 GiB or has a line over 64 MiB: export a shorter stretch with --from and --to"
	default:
		return fmt.Sprintf("cannot read %s (%v): check the name and the permissions", e.Path, e.Err)
	}
}

func (e *Error) Unwrap() error { return e.Err }

func unreadable(path string, err error) error {
	if p, ok := errors.AsType[*fs.PathError](err); ok {
		err = p.Err
	}
	return &Error{Trouble: Unreadable, Path: path, Err: err}
}

// Open reads a shift file, a status log or an assignment list. Zone is for times
// that name none, and for showing a shift whose file names none.
func Open(path string, zone *time.Location) (*Shift, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, unreadable(path, err)
	}
	defer file.Close()
	if info, err := file.Stat(); err == nil && info.Size() > maxFileSize {
		return nil, &Error{Trouble: TooLarge, Path: path}
	}
	return read(path, io.LimitReader(file, maxFileSize), zone)
}

func read(path string, r io.Reader, zone *time.Location) (*Shift, error) {
	in := bufio.NewReaderSize(r, 1<<16)
	s := &Shift{Opening: dispatch.NewState(), Zone: zone}
	if startsAsJSON(in) {
		if err := s.readLines(path, transform.NewReader(in, unicode.BOMOverride(transform.Nop))); err != nil {
			return nil, err
		}
	} else {
		data, err := io.ReadAll(in)
		if err != nil {
			return nil, unreadable(path, err)
		}
		return ReadTable(path, data, Mapping{Zone: zone})
	}
	s.enclose()
	return s, nil
}

// startsAsJSON looks past byte-order marks, UTF-16's zeros and white space.
func startsAsJSON(in *bufio.Reader) bool {
	start, _ := in.Peek(256) // a shorter file gives what it has
	for _, b := range start {
		if bytes.IndexByte([]byte("\xEF\xBB\xBF\xFE\xFF\x00 \t\r\n"), b) < 0 {
			return b == '{'
		}
	}
	return false
}

func (s *Shift) readLines(path string, r io.Reader) error {
	lines := bufio.NewScanner(r)
	lines.Buffer(nil, maxLineSize)
	ended := false // whether the last line had its line break
	lines.Split(func(data []byte, atEOF bool) (int, []byte, error) {
		advance, line, err := bufio.ScanLines(data, atEOF)
		ended = advance > 0 && data[advance-1] == '\n'
		return advance, line, err
	})
	var events decoder
	haveHeader := false
	for n := 1; lines.Scan() && !events.failed.Load(); n++ {
		// After a power cut a file may end in zeros; DOS tools end it with 1A.
		line := bytes.Trim(lines.Bytes(), " \t\r\x00\x1a")
		switch {
		case len(line) == 0:
		case !haveHeader:
			if trouble, err := s.readHeader(line); trouble != "" {
				return &Error{trouble, path, n, err}
			}
			haveHeader = true
		case !ended && isCutOff(line):
			s.CutAt, s.To = n, time.Time{}
		default:
			events.add(n, line)
		}
	}
	var bad *Error
	if s.Events, bad = events.finish(); bad != nil {
		bad.Path = path
		return bad
	}
	if errors.Is(lines.Err(), bufio.ErrTooLong) {
		return &Error{Trouble: TooLarge, Path: path}
	} else if lines.Err() != nil {
		return unreadable(path, lines.Err())
	}
	return nil
}

func isCutOff(line []byte) bool {
	return errors.Is(json.NewDecoder(bytes.NewReader(line)).Decode(new(json.RawMessage)), io.ErrUnexpectedEOF)
}

// decode refuses other encodings, whose letters JSON would silently replace.
func decode(line []byte, into any) error {
	if !utf8.Valid(line) {
		return errors.New("it is not saved as UTF-8")
	}
	return json.Unmarshal(line, into)
}

func (s *Shift) readHeader(line []byte) (Trouble, error) {
	var h header
	err := decode(line, &h)
	switch {
	case h.Version > formatVersion:
		return TooNew, nil
	case err != nil:
		return NoHeader, err
	case h.Version < 1:
		return NoHeader, errors.New(`it has no "funktisch_shift" version`)
	}
	if h.Zone != "" {
		if s.Zone, err = time.LoadLocation(h.Zone); err != nil {
			return NoHeader, err
		}
	}
	if h.State != nil {
		s.Opening = h.State
	}
	s.From, s.To = h.From, h.To
	return "", nil
}
