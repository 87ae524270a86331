package table

import (
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

func TestEveryCauseIsWordedInBothLanguages(t *testing.T) {
	source, err := os.ReadFile("problem.go")
	if err != nil {
		t.Fatal(err)
	}
	var declared []Cause
	for _, constant := range regexp.MustCompile(`Cause = "(.+?)"`).FindAllSubmatch(source, -1) {
		declared = append(declared, Cause(constant[1]))
	}
	slices.Sort(declared)
	if diff := cmp.Diff(declared, Causes()); diff != "" {
		t.Errorf("-declared +worded:\n%s", diff)
	}
	for cause, s := range sentences().Causes {
		if s.DE == "" || s.EN == "" || strings.Count(s.DE, "{}") != strings.Count(s.EN, "{}") {
			t.Errorf("%s: %q and %q do not say the same", cause, s.DE, s.EN)
		}
	}
}
