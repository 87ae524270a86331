package main

import (
	"fmt"
	"os"
	"strings"
	"text/tabwriter"
	"unicode"

	"funktisch/dispatch/catalog"
	"funktisch/dispatch/words"
)

type pzcCommand struct {
	Query []string `arg:"" help:"A code of 3 or 6 digits, or words."`
	JSON  bool     `name:"json" help:"Print JSON."`
}

// pzcJSON is an entry of "pzc --json". Programs depend on its names.
type pzcJSON struct {
	RMI     catalog.RMI     `json:"rmi"`
	Label   string          `json:"label"`
	Group   string          `json:"group"`
	Age     *int            `json:"age,omitempty"`
	Urgency catalog.Urgency `json:"urgency,omitempty"`
}

func (c *pzcCommand) Run() error {
	query := strings.Join(c.Query, " ")
	var code *catalog.Code
	if looksLikeWholeCode(query) {
		parsed, err := catalog.ParseCode(query)
		if err != nil {
			return err
		}
		code = &parsed
	}
	var hits []pzcJSON
	for _, in := range catalog.PZC().Search(query) {
		hit := pzcJSON{RMI: in.RMI, Label: in.Label, Group: in.Group}
		if code != nil {
			hit.Age, hit.Urgency = &code.Age, code.Urgency
		}
		hits = append(hits, hit)
	}
	if len(hits) == 0 {
		return fmt.Errorf("no PZC matches %q: try its first digits, or another word", query)
	}
	if c.JSON {
		return printJSON(hits)
	}
	if code != nil {
		fmt.Printf("%s  %s (%s), %s\n", code, hits[0].Label, hits[0].Group, words.In("en").AgeAndUrgency(&code.Age, code.Urgency))
		return nil
	}
	out := tabwriter.NewWriter(os.Stdout, 0, 0, 2, ' ', 0)
	for _, hit := range hits {
		fmt.Fprintf(out, "%s\t%s\t%s\n", hit.RMI, hit.Label, hit.Group)
	}
	return out.Flush()
}

// looksLikeWholeCode reports whether a query has no letters and more digits than an RMI.
func looksLikeWholeCode(query string) bool {
	digits := 0
	for _, r := range query {
		if unicode.IsLetter(r) {
			return false
		} else if unicode.IsDigit(r) {
			digits++
		}
	}
	return digits > 3
}
