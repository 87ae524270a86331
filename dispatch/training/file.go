package training

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"strconv"
	"strings"
	"time"

	"github.com/pelletier/go-toml/v2"
	"github.com/pelletier/go-toml/v2/unstable"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"funktisch/assets"
	"funktisch/dispatch/shift"
	"funktisch/dispatch/words"
)

// Limits of an exercise file.
const (
	maxFileSize = 256 << 10
	maxEntries  = 500
	maxSpeech   = 600 // characters
	maxBriefing = 3000
	maxMinutes  = 12 * 60
)

// An Error names what is wrong with an exercise file, and where.
type Error struct {
	Path string
	Line int // 0 if it is not one line's fault
	// cause ends the key of the text that takes the args.
	cause string
	args  []any
}

func (e *Error) Error() string { return e.In("en") }

// In gives place, cause and remedy in a language.
func (e *Error) In(tag string) string {
	l, place := words.In(tag), e.Path
	if e.Line > 0 {
		place = l.T("problem.line", e.Path, e.Line)
	}
	return place + ": " + l.T("training.error."+e.cause, e.args...)
}

// Open reads a shipped exercise by its name, an exercise file, or whatever
// [shift.Open] reads. Zone is for times that name none.
func Open(name string, zone *time.Location) (*Exercise, error) {
	info, statErr := os.Stat(name)
	if source, ok := Source(name); ok && (statErr != nil || info.IsDir()) {
		return parse(name, source, zone)
	}
	switch ending := strings.ToLower(filepath.Ext(name)); {
	case ending == "" && errors.Is(statErr, fs.ErrNotExist):
		return nil, &Error{Path: name, cause: "no_such", args: []any{strings.Join(Names(), ", ")}}
	case ending == ".toml":
		source, err := readFile(name)
		if err != nil {
			return nil, &Error{Path: name, cause: "unreadable", args: []any{err}}
		}
		return parse(name, source, zone)
	}
	s, err := shift.Open(name, zone)
	if err != nil {
		return nil, err
	}
	return FromShift(filepath.Base(name), s, time.Time{}), nil
}

func readFile(name string) ([]byte, error) {
	file, err := os.Open(name)
	if err != nil {
		return nil, errors.Unwrap(err)
	}
	defer file.Close()
	// Notepad may have put a byte order mark in front, or saved as UTF-16.
	return io.ReadAll(io.LimitReader(transform.NewReader(file, unicode.BOMOverride(transform.Nop)), maxFileSize+1))
}

// Names lists the shipped exercises, in the order of teaching.
func Names() []string {
	files, _ := fs.Glob(assets.Exercises, "exercises/*.toml") // the pattern is well-formed
	for i, file := range files {
		_, files[i], _ = strings.Cut(strings.TrimSuffix(path.Base(file), ".toml"), "-")
	}
	return files
}

// Source returns the file of a shipped exercise.
func Source(name string) ([]byte, bool) {
	for i, shipped := range Names() {
		if shipped == name {
			source, err := assets.Exercises.ReadFile(fmt.Sprintf("exercises/%d-%s.toml", i+1, name))
			return source, err == nil
		}
	}
	return nil, false
}

// Shipped returns the shipped exercises. It panics on a fault in the embedded
// files, which any test would show.
func Shipped(zone *time.Location) []*Exercise {
	var all []*Exercise
	for _, name := range Names() {
		source, _ := Source(name)
		x, err := parse(name, source, zone)
		if err != nil {
			panic(err)
		}
		all = append(all, x)
	}
	return all
}

func parse(name string, source []byte, zone *time.Location) (*Exercise, error) {
	if len(source) > maxFileSize {
		return nil, &Error{Path: name, cause: "too_large", args: []any{maxFileSize >> 10}}
	}
	f := file{Start: "08:00", Limits: defaultLimits}
	err := toml.NewDecoder(bytes.NewReader(source)).DisallowUnknownFields().Decode(&f)
	if unknown, ok := errors.AsType[*toml.StrictMissingError](err); ok {
		line, _ := unknown.Errors[0].Position()
		return nil, &Error{name, line, "unknown_key", []any{strings.Join(unknown.Errors[0].Key(), ".")}}
	}
	if err != nil {
		fault := &Error{Path: name, cause: "syntax", args: []any{strings.TrimPrefix(err.Error(), "toml: ")}}
		if syntax, ok := errors.AsType[*toml.DecodeError](err); ok {
			fault.Line, _ = syntax.Position()
		}
		return nil, fault
	}
	b := &builder{path: name, source: source}
	x := b.build(f, zone)
	if b.err != nil {
		return nil, b.err
	}
	return x, nil
}

// lineOf finds a key such as "call.2.gvs" in a well-formed file or, if it is not
// there, the nearest thing that would hold it.
func lineOf(source []byte, key string) (line int) {
	var p unstable.Parser
	p.Reset(source)
	table, counts, longest := "", map[string]int{}, 0
	for p.NextExpression() {
		e := p.Expression()
		var parts []string
		var at unstable.Range
		for k := e.Key(); k.Next(); {
			parts, at = append(parts, string(k.Node().Data)), k.Node().Raw
		}
		name := strings.Join(parts, ".") + "."
		switch e.Kind {
		case unstable.ArrayTable:
			table = name + strconv.Itoa(counts[name]) + "."
			counts[name]++
			name = table
		case unstable.Table:
			table = name
		default:
			name = table + name
		}
		if strings.HasPrefix(key+".", name) && len(name) > longest {
			line, longest = p.Shape(at).Start.Line, len(name)
		}
	}
	return line
}
