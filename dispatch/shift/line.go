package shift

import (
	"bytes"
	"reflect"
	"unicode/utf8"

	"funktisch/dispatch"
)

// decodeEvent reads a line of a shift file. Most are as [Write] left them, and can
// be cut apart in far less time than a JSON decoder takes. Any other line, and any
// doubt, goes to the decoder.
func decodeEvent(line []byte) (dispatch.Event, error) {
	if r, ok := cutRecord(line); ok {
		// Reading a known kind checks that the cuts have left sound JSON.
		if e, err := r.Event(); err == nil && !isForeign(e.Fact) {
			return e, nil
		}
	}
	var r dispatch.Record
	if err := decode(line, &r); err != nil {
		return dispatch.Event{}, err
	}
	return r.Event()
}

func cutRecord(line []byte) (r dispatch.Record, ok bool) {
	rest := line
	text := func(key string) []byte {
		value, found := bytes.CutPrefix(rest, []byte(key))
		end := bytes.IndexByte(value, '"')
		if !found || end < 0 || bytes.ContainsFunc(value[:end], func(r rune) bool { return r < ' ' || r == '\\' }) {
			return nil
		}
		rest = value[end+1:]
		return value[:end]
	}
	r.ID = dispatch.EventID(text(`{"id":"`))
	if r.At.UnmarshalText(text(`,"at":"`)) != nil {
		return r, false
	}
	r.Desk, r.Operator, r.Kind = string(text(`,"desk":"`)), string(text(`,"operator":"`)), string(text(`,"kind":"`))
	rest, hasBody := bytes.CutPrefix(rest, []byte(`,"body":`))
	rest, ends := bytes.CutSuffix(rest, []byte(`}`))
	body, private, hasPrivate := bytes.Cut(rest, []byte(`,"private":`))
	r.Body, r.Private = body, private
	return r, hasBody && ends && len(body) > 0 && hasPrivate == (len(private) > 0) && utf8.Valid(line)
}

// isForeign reports whether a fact is of a kind that this version does not know.
// Only such a one carries its kind in its value.
func isForeign(fact dispatch.Fact) bool {
	return reflect.New(reflect.TypeOf(fact).Elem()).Interface().(dispatch.Fact).Kind() != fact.Kind()
}
