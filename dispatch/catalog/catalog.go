// Package catalog holds the catalogues that an incident is coded with: the
// indications of the Patientenzuweisungscode (PZC), with a search that takes a
// dispatcher's own words, the classes of graded care (GVS), and the criteria
// that indicate a Notarzt.
//
// Catalogue terms stay German in every language.
package catalog

import (
	"strings"

	"github.com/pelletier/go-toml/v2"
)

// Text is a phrase in both languages of the product.
type Text struct {
	DE string `json:"de" toml:"de"`
	EN string `json:"en" toml:"en"`
}

// In returns the German phrase for a language tag such as "de" or "de-AT", and
// the English one for any other.
func (t Text) In(lang string) string {
	if strings.HasPrefix(strings.ToLower(lang), "de") {
		return t.DE
	}
	return t.EN
}

// mustDecode reads a catalogue that is compiled into the program. A fault in
// one is a fault of the build, which the package's tests find.
func mustDecode(data string, into any) {
	if err := toml.NewDecoder(strings.NewReader(data)).DisallowUnknownFields().Decode(into); err != nil {
		panic("catalog: embedded data: " + err.Error())
	}
}
