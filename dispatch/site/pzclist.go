package site

import (
	"cmp"
	"crypto/sha256"
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"funktisch/dispatch/catalog"
	"funktisch/dispatch/table"
)

// The columns of a PZC list.
const (
	pzcRMI       = "RMI"
	pzcLabel     = "Bezeichnung"
	pzcGroup     = "Gruppe"
	pzcUrgencies = "Dringlichkeiten"
)

var pzcColumns = []table.Column{
	{Name: pzcRMI, Aliases: []string{"RMI-Code", "Code", "PZC", "Rückmelde-Indikation", "Nummer"}},
	{Name: pzcLabel, Aliases: []string{"Indikation", "Diagnose", "Beschreibung", "Text", "Name", "Label", "Indication", "Description"}},
	{Name: pzcGroup, Optional: true, Aliases: []string{"Gruppe (optional)", "Kategorie", "Group", "Category"}},
	{Name: pzcUrgencies, Optional: true, Aliases: []string{
		"Dringlichkeit", "Dringlichkeiten (optional)", "Behandlungsdringlichkeit", "Behandlungsdringlichkeiten",
		"Erlaubte Dringlichkeiten", "Zulässige Dringlichkeiten", "BD", "Urgencies", "Urgency", "Allowed urgencies",
	}},
}

// ReadPZCList reads a site's own list of indications from a CSV file or a workbook.
// It returns either all of it or a [*table.Error] that lists every bad row.
//
// The version is the file's name and a hash of the entries, "pzc-2025-3fa9c1d2",
// so that a changed list never passes for the old one.
func ReadPZCList(path string) (*catalog.List, error) {
	t, err := table.ReadFile(path, pzcColumns)
	if err != nil {
		return nil, err
	}
	indications, err := whole(t, indicationsOf(t))
	if err != nil {
		return nil, err
	}
	hash := sha256.New()
	for _, i := range indications {
		fmt.Fprintf(hash, "%s %q %q %d\n", i.RMI, i.Label, i.Group, i.Urgencies)
	}
	name := strings.TrimSuffix(filepath.Base(path), filepath.Ext(path))
	return &catalog.List{Version: fmt.Sprintf("%s-%x", name, hash.Sum(nil)[:4]), Indications: indications}, nil
}

func indicationsOf(t *table.Table) []catalog.Indication {
	if len(t.Rows) == 0 {
		return nil
	}
	var (
		indications []catalog.Indication
		heading     string
		rows        = map[catalog.RMI]int{}
		// Further down, a heading looks just like an entry that has lost its
		// number. So a list has headings only if it opens with one, and all
		// stand in that column.
		headings = headingColumn(t.Rows[0])
	)
	for i, row := range t.Rows {
		// What has no row below it is a footnote.
		if headings != "" && headingColumn(row) == headings && i < len(t.Rows)-1 {
			heading = optionalName(row, headings)
			continue
		}
		rmi := rmiOf(row)
		if first, taken := rows[rmi]; taken {
			row.Report(pzcRMI, table.Duplicate, strconv.Itoa(first))
		} else if rmi != "" {
			rows[rmi] = row.Number
		}
		indications = append(indications, catalog.Indication{
			RMI:       rmi,
			Label:     requiredName(row, pzcLabel),
			Group:     cmp.Or(optionalName(row, pzcGroup), heading),
			Urgencies: urgenciesOf(row),
		})
	}
	return indications
}

// "2. Verletzungen" is a heading, and "332 STEMI" an entry in one cell.
var entryShape = regexp.MustCompile(`^\d{3}|^\PL*$`)

// headingColumn returns the column of a row's only text, if that could be a heading.
func headingColumn(row table.Row) string {
	filled := slices.DeleteFunc([]string{pzcRMI, pzcLabel, pzcGroup, pzcUrgencies}, row.Blank)
	if len(filled) != 1 || filled[0] == pzcUrgencies || entryShape.MatchString(row.Text(filled[0])) {
		return ""
	}
	return filled[0]
}

// rmiOf puts back the leading zeros that a spreadsheet drops.
func rmiOf(row table.Row) catalog.RMI {
	switch n, ok := table.ParseInt(row.Exact(pzcRMI)); {
	case row.Blank(pzcRMI):
		row.Report(pzcRMI, table.MissingValue, "")
	case !ok || n > 999:
		row.Report(pzcRMI, table.BadRMI, "")
	default:
		return catalog.RMI(fmt.Sprintf("%03d", n))
	}
	return ""
}

var (
	urgencyRange = regexp.MustCompile(`([1-3]) ?(?:[-–—]|bis|to) ?([1-3])`)
	// A spreadsheet makes 1,2 a number, and may save that as 1.2 or 1,20.
	urgencyList = regexp.MustCompile(`^'?[1-3](?:(?:[ ,.;/|+&]|und|oder|and|or)*[1-3])*$`)
	decimalTail = regexp.MustCompile(`^([1-3](?:[.,][1-3])?)[.,]?0+$`)
)

// urgenciesOf returns nil where all three are allowed, however that is written.
func urgenciesOf(row table.Row) []catalog.Urgency {
	text := strings.ToLower(row.Exact(pzcUrgencies))
	if row.Blank(pzcUrgencies) || text == "alle" || text == "all" {
		return nil
	}
	if strings.ContainsAny(text, ".,") {
		text = decimalTail.ReplaceAllString(text, "$1")
	}
	text = urgencyRange.ReplaceAllStringFunc(text, func(span string) string {
		first, last := span[0], span[len(span)-1]
		return "123"[min(first, last)-'1' : max(first, last)-'0']
	})
	if !urgencyList.MatchString(text) {
		row.Report(pzcUrgencies, table.BadUrgencies, "")
		return nil
	}
	var allowed []catalog.Urgency
	for u := catalog.Immediate; u <= catalog.Outpatient; u++ {
		if strings.Contains(text, strconv.Itoa(int(u))) {
			allowed = append(allowed, u)
		}
	}
	if len(allowed) == int(catalog.Outpatient) {
		return nil
	}
	return allowed
}
