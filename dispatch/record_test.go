package dispatch

import (
	"bytes"
	"encoding/json"
	"maps"
	"os"
	"testing"

	"github.com/google/go-cmp/cmp"
)

// The file holds a record of each kind with every field set. A line in it never
// changes; a new kind or field gets a new line.
func TestEveryReleasedRecordIsReadWhole(t *testing.T) {
	data, err := os.ReadFile("testdata/records-v1.jsonl")
	if err != nil {
		t.Fatal(err)
	}
	unseen := maps.Clone(factTypes)
	for line := range bytes.Lines(data) {
		var record Record
		if err := json.Unmarshal(line, &record); err != nil {
			t.Fatal(err)
		}
		e, err := record.Event()
		if err != nil || factTypes[record.Kind] == nil {
			t.Fatalf("%s is no longer read: %v", record.Kind, err)
		}
		delete(unseen, record.Kind)
		back, err := e.Record()
		if err != nil {
			t.Fatal(err)
		}
		if diff := cmp.Diff(generic(t, line), generic(t, asJSON(t, back))); diff != "" {
			t.Errorf("%s has changed:\n%s", record.Kind, diff)
		}
	}
	for kind := range unseen {
		t.Errorf("%s has no line in the file", kind)
	}
}

func generic(t *testing.T, data []byte) (v any) {
	t.Helper()
	if err := json.Unmarshal(data, &v); err != nil {
		t.Fatal(err)
	}
	return v
}
