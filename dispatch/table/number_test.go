package table

import (
	"fmt"
	"testing"
)

// valueOf reads one cell, and gives its problem in place of a value.
func valueOf(t *testing.T, text string, read func(Row) any) string {
	t.Helper()
	table := mustRead(t, "Einheit\tWert\nA\t"+text)
	value := read(table.Rows[0])
	if table.Err() != nil {
		return string(table.faults.Problems[0].Cause)
	}
	return fmt.Sprint(value)
}

func TestInt(t *testing.T) {
	for want, texts := range map[string][]string{
		"4100231 true": {
			"4100231", "４１００２３１", "04100231", "'4100231", "4100231.0", "4100231,00", "4.100.231", "4,100,231.00",
			"4\u202f100\u202f231", "4'100'231", "4.100231E+06", "4,1002310e6",
		},
		"0 false":          {"", "–"},
		"bad-number":       {"x", "-5", "4100231.5", "4.100,231", "41.00.231", "1.25E+01", "99999999999999999999"},
		"ambiguous-number": {"1.000"},
		"rounded-number":   {"4,1E+06"},
	} {
		for _, text := range texts {
			if got := valueOf(t, text, func(r Row) any { return fmt.Sprint(r.Int("Wert")) }); got != want {
				t.Errorf("%q: got %s, want %s", text, got, want)
			}
		}
	}
}

func TestInts(t *testing.T) {
	for want, texts := range map[string][]string{
		"[4100531 4100532]": {
			"4100531 4100532", "4100531,4100532", "4100531; 4100532;", "4100531/4100532", "4100531 und 4100532",
			"4.100.531 4.100.532", "4 100 531, 4 100 532", "\"4100531\n4100532\"",
		},
		"[4100531]":        {"4100531,0", "4,100,531"},
		"[]":               {"", "-"},
		"ambiguous-number": {"101 102", "101,102"},
		"bad-number":       {"4100531, x", "4100531-4100533"},
	} {
		for _, text := range texts {
			if got := valueOf(t, text, func(r Row) any { return r.Ints("Wert") }); got != want {
				t.Errorf("%q: got %s, want %s", text, got, want)
			}
		}
	}
}

func TestID(t *testing.T) {
	for text, want := range map[string]string{
		"1017": "1017", "1017.0": "1017", "1.017E+03": "1017", "0017": "0017", "26.010": "26.010", "2E17": "2E17", "#17": "#17",
		"NULL": "", "NaN": "", "#NV": "", "-": "", "2,6E+11": "rounded-number", "#DIV/0!": "formula-error",
	} {
		if got := valueOf(t, text, func(r Row) any { return r.ID("Wert") }); got != want {
			t.Errorf("%q: got %q, want %q", text, got, want)
		}
	}
}
