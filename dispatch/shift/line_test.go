package shift

import (
	"encoding/json"
	"reflect"
	"testing"

	"funktisch/dispatch"
)

func FuzzALineReadsAsJSONReadsIt(f *testing.F) {
	const start = `{"id":"1","at":"2026-03-14T18:00:00Z",`
	for _, rest := range []string{
		`"desk":"a","operator":"Eva","kind":"noted","body":{"unit":"RTW 1"},"private":{"text":"a \",\"private\":"}}`,
		`"operator":"E\u0076a","kind":"noted","body":{}}`,
		`"kind":"noted","body":{"unit":"RTW 1","private":{}}}`,
		`"kind":"noted","body":{},"desk":"late"}`,
		`"kind":"status.set","body":{"unit":"A","issi":41,"value":32771,"status":"1","incident":"7","supersedes":"x"}}`,
		`"kind":"status.set","body":{"unit":"A","value":65536,"status":"1"}}`,
		`"kind":"status.set","body":{"unit":"A","status":"9","by_hand":true},"private":{"text":"Tanken"}}`,
		`"kind":"position.reported","body":{"unit":"A","issi":41},"private":{"lat":47.25,"lon":11.5}}`,
		`"kind":"position.reported","body":{"unit":"A"},"private":{"lat":37.7,"lon":-122.4}}`,
		`"kind":"drone.launched","body":{"a":1,"private":2}}`,
	} {
		f.Add([]byte(start + rest))
	}
	f.Fuzz(func(t *testing.T, line []byte) {
		var r dispatch.Record
		if decode(line, &r) != nil {
			return
		}
		want, wantErr := r.Event()
		if got, err := decodeEvent(line); (err == nil) != (wantErr == nil) || !reflect.DeepEqual(got, want) {
			text, _ := json.Marshal(got)
			t.Fatalf("read as %s: %v", text, err)
		}
	})
}
