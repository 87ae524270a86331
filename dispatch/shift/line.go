package shift

import (
	"bytes"
	"math"
	"reflect"
	"strconv"
	"unicode/utf8"

	"funktisch/dispatch"
)

// decodeEvent reads a line of a shift file. Most are as [Write] left them, and can
// be cut apart in far less time than a JSON decoder takes. Any other line, and any
// doubt, goes to the decoder.
func decodeEvent(line []byte) (dispatch.Event, error) {
	if r, ok := cutRecord(line); ok {
		if fact := cutCommonFact(r); fact != nil {
			return dispatch.Event{ID: r.ID, At: r.At.UTC(), Desk: r.Desk, Operator: r.Operator, Fact: fact}, nil
		}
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

// A cutter takes values off the front of JSON, each behind the key given. It leaves
// alone what is not there or not plain, so that a rest remains.
type cutter []byte

func (c *cutter) text(key string) []byte {
	value, found := bytes.CutPrefix(*c, []byte(key))
	for i := 0; found && i < len(value) && value[i] >= ' ' && value[i] != '\\'; i++ {
		if value[i] == '"' {
			*c = value[i+1:]
			return value[:i]
		}
	}
	return nil
}

// number takes one without a sign or an exponent. A limit asks for a whole one.
func (c *cutter) number(key string, limit float64) float64 {
	value, found := bytes.CutPrefix(*c, []byte(key))
	end := 0
	for found && end < len(value) && (value[end] >= '0' && value[end] <= '9' || value[end] == '.' && limit == 0) {
		end++
	}
	if end == 0 || value[0] < '1' || value[end-1] == '.' {
		return 0
	}
	n, err := strconv.ParseFloat(string(value[:end]), 64)
	if err != nil || limit > 0 && n > limit {
		return 0
	}
	*c = value[end:]
	return n
}

func cutRecord(line []byte) (r dispatch.Record, ok bool) {
	c := cutter(line)
	r.ID = dispatch.EventID(c.text(`{"id":"`))
	if r.At.UnmarshalText(c.text(`,"at":"`)) != nil || r.ID == "" || r.At.IsZero() {
		return r, false
	}
	r.Desk, r.Operator, r.Kind = string(c.text(`,"desk":"`)), string(c.text(`,"operator":"`)), string(c.text(`,"kind":"`))
	rest, hasBody := bytes.CutPrefix(c, []byte(`,"body":`))
	rest, ends := bytes.CutSuffix(rest, []byte(`}`))
	body, private, hasPrivate := bytes.Cut(rest, []byte(`,"private":`))
	r.Body, r.Private = body, private
	return r, hasBody && ends && len(body) > 0 && hasPrivate == (len(private) > 0) && utf8.Valid(line)
}

// cutCommonFact reads a plain status or position, which are most of any shift, or returns nil.
func cutCommonFact(r dispatch.Record) dispatch.Fact {
	body, private := cutter(r.Body), cutter(r.Private)
	from := dispatch.Sender{Unit: dispatch.CallSign(body.text(`{"unit":"`))}
	from.ISSI, from.Value = dispatch.ISSI(body.number(`,"issi":`, math.MaxUint32)), uint16(body.number(`,"value":`, math.MaxUint16))
	switch {
	case from.Unit == "":
	case r.Kind == (*dispatch.StatusSet)(nil).Kind():
		f := &dispatch.StatusSet{Sender: from, Status: dispatch.Status(body.text(`,"status":"`))}
		f.Incident, f.Supersedes = dispatch.IncidentNumber(body.text(`,"incident":"`)), dispatch.EventID(body.text(`,"supersedes":"`))
		if string(body) == "}" && len(private) == 0 {
			return f
		}
	case r.Kind == (*dispatch.PositionReported)(nil).Kind():
		f := &dispatch.PositionReported{Sender: from}
		f.Lat, f.Lon = private.number(`{"lat":`, 0), private.number(`,"lon":`, 0)
		if string(body) == "}" && string(private) == "}" && f.Lat != 0 {
			return f
		}
	}
	return nil
}

// isForeign reports whether a fact is of a kind that this version does not know.
// Only such a one carries its kind in its value.
func isForeign(fact dispatch.Fact) bool {
	return reflect.New(reflect.TypeOf(fact).Elem()).Interface().(dispatch.Fact).Kind() != fact.Kind()
}
