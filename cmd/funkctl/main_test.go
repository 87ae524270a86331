package main

import (
	"bufio"
	"bytes"
	"encoding/json"
	"os"
	"os/exec"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"github.com/rogpeppe/go-internal/testscript"
)

func TestMain(m *testing.M) { testscript.Main(m, map[string]func(){"funkctl": main}) }

func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{Dir: "testdata", RequireExplicitExec: true})
}

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func TestDecodeGivesEveryCaseItsEvents(t *testing.T) {
	file := must(os.Open("../../radio/testdata/pei.jsonl"))
	defer file.Close()
	for cases := bufio.NewScanner(file); cases.Scan(); {
		var c struct {
			ID, Raw string
			Expect  []map[string]any
		}
		if err := json.Unmarshal(cases.Bytes(), &c); err != nil {
			t.Fatal(err)
		}
		var latin1 []byte
		for _, r := range c.Raw {
			latin1 = append(latin1, byte(r))
		}
		decode := exec.Command("funkctl", "decode")
		decode.Stdin = bytes.NewReader(latin1)
		var got []map[string]any
		for line := range bytes.Lines(must(decode.Output())) {
			var event map[string]any
			if err := json.Unmarshal(line, &event); err != nil {
				t.Fatal(err)
			}
			if slices.Contains([]any{"status", "call", "position", "text", "report"}, event["kind"]) {
				got = append(got, event)
			}
		}
		if diff := cmp.Diff(c.Expect, got, cmpopts.EquateEmpty(), cmpopts.EquateApprox(0, 0.00002)); diff != "" {
			t.Errorf("%s:\n%s", c.ID, diff)
		}
	}
}
