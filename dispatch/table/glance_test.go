package table

import (
	"fmt"
	"testing"
)

func TestGlanceFindsTheHeaderOfAnUnknownTable(t *testing.T) {
	for text, want := range map[string]string{
		"Export, März\n\nNr;Wagen;Wann\n1;RTW 1, Hall;14.03.2026 14:00\n": `["Nr" "Wagen" "Wann"] ["1" "RTW 1, Hall" "14.03.2026 14:00"]`,
		",Call,Unit,3\n0,17,E1\n":         `["Call" "Unit" "3"] ["17" "E1" ""]`,
		"Wagen\tkm\nRTW 1\t1,5\nA\t2,5\n": `["Wagen" "km"] ["RTW 1" "1,5"]`,
		"1;2;3\n4;5;6\n":                  string(NoHistory),
		"":                                string(EmptyFile),
	} {
		var got string
		if g, err := GlanceAt("t.csv", []byte(text)); err != nil {
			got = string(err.(*Error).Problems[0].Cause) //nolint:errorlint // it is not wrapped
		} else {
			got = fmt.Sprintf("%q %q", g.Headers, g.Rows[0])
		}
		if got != want {
			t.Errorf("%q: got %s, want %s", text, got, want)
		}
	}
}
