package radio

import (
	"encoding/json"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"go.uber.org/goleak"
)

func TestMain(m *testing.M) { goleak.VerifyTestMain(m) }

func decode(reads ...[]byte) (events []Event) {
	emit := func(e Event) { events = append(events, e) }
	var d Decoder
	for _, b := range reads {
		d.Feed(b, time.Time{}, emit)
	}
	d.Flush(emit)
	return events
}

// example is a line of testdata/pei.jsonl.
type example struct {
	ID     string
	Raw    string
	Expect []map[string]any
}

func (e example) bytes() (latin1 []byte) {
	for _, r := range e.Raw {
		latin1 = append(latin1, byte(r))
	}
	return latin1
}

func examples(tb testing.TB) (all []example) {
	tb.Helper()
	data, err := os.ReadFile("testdata/pei.jsonl")
	if err != nil {
		tb.Fatal(err)
	}
	for line := range strings.Lines(string(data)) {
		var e example
		if err := json.Unmarshal([]byte(line), &e); err != nil {
			tb.Fatal(err)
		}
		all = append(all, e)
	}
	return all
}

func asExpected(events []Event) (all []map[string]any) {
	for _, event := range events {
		switch e := event.(type) {
		case Status:
			all = append(all, map[string]any{"kind": "status", "from": float64(e.From), "value": float64(e.Value), "emergency": e.Emergency()})
		case Text:
			all = append(all, map[string]any{"kind": "text", "from": float64(e.From), "text": e.Text})
		case Report:
			all = append(all, map[string]any{"kind": "report", "from": float64(e.From), "ref": float64(e.Ref), "delivery": float64(e.Delivery)})
		case Call:
			all = append(all, map[string]any{"kind": "call", "from": float64(e.From), "emergency": e.Emergency})
		case Position:
			m := map[string]any{"kind": "position", "from": float64(e.From), "lat": nil, "lon": nil, "emergency": e.Emergency}
			if all = append(all, m); e.Fix {
				m["lat"], m["lon"] = e.Lat, e.Lon
			}
		}
	}
	return all
}

func TestExamplesHoweverSplit(t *testing.T) {
	all := examples(t)
	if len(all) != 40 {
		t.Fatalf("%d examples, want 40", len(all))
	}
	for _, e := range all {
		for name, variant := range map[string]*strings.Replacer{
			"as given": strings.NewReplacer(),
			"LF only":  strings.NewReplacer("\r\n", "\n"),
			"CR only":  strings.NewReplacer("\r\n", "\r"),
			"noise":    strings.NewReplacer("+CT", "\x00\xfe+C8+CT"),
		} {
			raw := []byte(variant.Replace(string(e.bytes())))
			splits := [][][]byte{slices.Collect(slices.Chunk(raw, 1))}
			for at := range raw {
				splits = append(splits, [][]byte{raw[:at], raw[at:]})
			}
			for _, reads := range splits {
				if diff := cmp.Diff(e.Expect, asExpected(decode(reads...)), cmpopts.EquateApprox(0, 0.00002), cmpopts.EquateEmpty()); diff != "" {
					t.Fatalf("%s, %s, read as %q (-want +got):\n%s", e.ID, name, reads, diff)
				}
			}
		}
	}
}

func TestEvents(t *testing.T) {
	noFix := Position{From: 7, Accuracy: -1, Speed: -1, Heading: 337.5, Emergency: true}
	for input, want := range map[string][]Event{
		"+CTICN: 12,0,0,0,7,1,1,0,1,1,0,1000,14\n+CTCC: 12,1\n+CTXG: 12,3,0,0,0,8\n+CTXG: 12,0,0,0\n+CDTXC: 12,0\n+CTCR: 12,13\n": {
			Call{From: 7, To: 1000, Instance: 12}, CallConnected{12}, Talker{8, 12}, Talker{0, 12}, CallEnded{12},
		},
		"+CTICN: 3,0,0\n":                       {Call{Instance: 3}},
		"+CTICN: 3\n":                           {Unreadable{}},
		"+CTICN: 1,0,0,0,41":                    nil,
		"+CTICN: 1,0,0,0,7,1,1,0,1,1,0,1000,15": {Call{From: 7, To: 1000, Instance: 1, Emergency: true}},

		"+CTSDSR: 13,2,16\n0000\n":              {Status{To: 2}},
		"+CTSDSR: 13,16777215,0,2,0,16\n8003\n": {Unreadable{}},
		"+CTSDSR: 13,41x5,0,2,0,16\n0000\n":     {Unreadable{}, Status{To: 2}},
		"+CTSDSR: 13,7,0,2,0,8\n00\n":           {Unreadable{From: 7}},
		"+CTSDSR: 9,7,0,2,0,16\n0000\n":         {Unreadable{From: 7}},
		"+CTSDSR: 12,7,0,2,0,16\n8301\n":        {Unreadable{From: 7}},

		"+CTSDSR: 12,7,0,2,0,32\n8218022A\n":          {Report{From: 7, Ref: 42, Delivery: 2, AckWanted: true}},
		"+CTSDSR: 12,7,0,2,0,32\n8220012A\n":          nil,
		"+CTSDSR: 12,7,0,2,0,40\n820E2A0141\n":        {Text{From: 7, To: 2, Text: "A", Receipts: []Receipt{{42, true, true}}}},
		"+CTSDSR: 12,7,0,2,0,40\n820A2A0141\n":        {Text{From: 7, To: 2, Text: "A", Receipts: []Receipt{{42, false, true}}}},
		"+CTSDSR: 12,7,0,16777215,0,40\n820E2A0141\n": {Text{From: 7, To: 16777215, Text: "A"}},

		"+CTSDSR: 12,7,0,2,0,88\n8C02010302010A30000000\n+CTSDSR: 12,7,0,2,0,92\n8C0202030202000007FFE02\n": {noFix},
	} {
		if diff := cmp.Diff(want, decode([]byte(input)), cmpopts.IgnoreFields(Unreadable{}, "Cause")); diff != "" {
			t.Errorf("%q (-want +got):\n%s", input, diff)
		}
	}
}

func TestReportVerdicts(t *testing.T) {
	for delivery, want := range map[uint8][2]bool{
		0x00: {true, false}, 0x02: {true, false}, 0x1F: {true, false}, 0x20: {}, 0x3F: {}, 0x40: {false, true}, 0x5F: {false, true}, 0x60: {},
	} {
		if r := (Report{Delivery: delivery}); [2]bool{r.Delivered(), r.Failed()} != want || r.Read() != (delivery == 2) {
			t.Errorf("%02X: delivered %v, failed %v", delivery, r.Delivered(), r.Failed())
		}
	}
}

func FuzzDecoder(f *testing.F) {
	for _, e := range examples(f) {
		f.Add(e.bytes())
	}
	f.Fuzz(func(t *testing.T, input []byte) {
		events := decode(input, []byte("+CTSDSR: 13,7654321,0,2,0,16\r\n0000\r\n"))
		if !slices.ContainsFunc(events, func(e Event) bool { s, _ := e.(Status); return s == Status{From: 7654321, To: 2} }) {
			t.Errorf("the emergency after it was lost: %v", events)
		}
	})
}

func BenchmarkDecode(b *testing.B) {
	names := map[string]string{"status-unknown-value": "status", "position-west": "position", "text-transfer": "text"}
	for _, e := range examples(b) {
		if name, ok := names[e.ID]; ok {
			b.Run(name, func(b *testing.B) {
				var d Decoder
				input, now := e.bytes(), time.Now()
				b.ReportAllocs()
				for b.Loop() {
					d.Feed(input, now, func(Event) {})
				}
			})
		}
	}
}
