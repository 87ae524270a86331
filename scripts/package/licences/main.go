// Licences prints the licences of all that the programs contain. It fails if a
// part has none, or has one of the GNU licences.
//
//	go list -deps -json PROGRAM... | licences [NAME=FILE]...
//
// Each argument names a C library that is linked in, and its licence.
package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"os"
	"regexp"
	"slices"
	"strings"
)

func main() {
	if err := run(os.Stdin, os.Args[1:], os.Stdout); err != nil {
		fmt.Fprintln(os.Stderr, "licences:", err)
		os.Exit(1)
	}
}

func run(listing io.Reader, libraries []string, out io.Writer) error {
	all := notices{}
	var faults []error
	for decoder := json.NewDecoder(listing); decoder.More(); {
		var p goPackage
		if err := decoder.Decode(&p); err != nil {
			return fmt.Errorf("the input is not that of go list -json: %w", err)
		}
		faults = append(faults, all.addPackage(p))
	}
	if len(all) == 0 {
		faults = append(faults, errors.New("no licence was found: pass in the output of go list -deps -json"))
	}
	for _, library := range libraries {
		name, path, _ := strings.Cut(library, "=")
		faults = append(faults, all.addFile(name, path))
	}
	for _, title := range all.titles() {
		if isGNU(all[title]) {
			faults = append(faults, fmt.Errorf("%s is under a GNU licence, whose terms would bind the whole program: do without it", title))
		}
	}
	if err := errors.Join(faults...); err != nil {
		return err
	}
	_, err := io.WriteString(out, all.String())
	return err
}

// notices holds texts by the title of what they cover.
type notices map[string]string

func (n notices) titles() []string { return slices.Sorted(maps.Keys(n)) }

func (n notices) add(title, text string) {
	n[title] = strings.Trim(strings.ReplaceAll(text, "\r\n", "\n"), "\n")
}

func (n notices) addFile(title, path string) error {
	text, err := os.ReadFile(path)
	if err != nil {
		return fmt.Errorf("the licence of %s: %w", title, err)
	}
	if strings.TrimSpace(string(text)) == "" {
		return fmt.Errorf("the licence of %s is empty: %s", title, path)
	}
	n.add(title, string(text))
	return nil
}

// String gives each text once, under the titles of all that it covers.
func (n notices) String() string {
	var texts []string
	covered := map[string][]string{}
	for _, title := range n.titles() {
		text := n[title]
		if covered[text] == nil {
			texts = append(texts, text)
		}
		covered[text] = append(covered[text], title)
	}
	var b strings.Builder
	b.WriteString("The programs contain the following works of others. A Go module's source is found by its path and version.\n")
	rule := strings.Repeat("=", 80)
	for _, text := range texts {
		fmt.Fprintf(&b, "\n%s\n%s\n%[1]s\n\n%[3]s\n", rule, strings.Join(covered[text], "\n"), text)
	}
	return b.String()
}

var gnu = regexp.MustCompile(`(?i)GNU\s+((Affero|Lesser|Library)\s+)?General\s+Public\s+Licen[cs]e|\b[AL]?GPL`)

// mozillaList is where Mozilla's licence names the GNU ones, as something that it may be combined with.
var mozillaList = regexp.MustCompile(`(?s)Secondary License["”]\s+means either.{1,300}?those\s+licenses`)

func isGNU(text string) bool { return gnu.MatchString(mozillaList.ReplaceAllString(text, "")) }
