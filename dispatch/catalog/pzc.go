package catalog

import (
	"slices"
	"strings"
	"sync"
	"unicode/utf8"

	"funktisch/assets"
)

// RMI is the three-digit number of an indication (Rückmelde-Indikation).
type RMI string

// Indication is one entry of a PZC list. Labels repeat, as 521 to 549 do, so
// show the group with the label.
type Indication struct {
	RMI   RMI    `json:"rmi"`
	Label string `json:"label"`
	Group string `json:"group"`
	// Urgencies are those that the list allows with it. None means all three.
	Urgencies []Urgency `json:"urgencies,omitempty"`
}

// Allows reports whether u is an urgency that may go with the indication.
func (i Indication) Allows(u Urgency) bool {
	return u.valid() && (len(i.Urgencies) == 0 || slices.Contains(i.Urgencies, u))
}

func (i Indication) equal(o Indication) bool {
	return i.RMI == o.RMI && i.Label == o.Label && i.Group == o.Group && slices.Equal(i.Urgencies, o.Urgencies)
}

// ShortGroup returns the distinguishing tail of the group, for a narrow column:
// "Thorax" for "Verletzungen / Unfälle – Thorax".
func (i Indication) ShortGroup() string {
	const narrow = 30
	short := i.Group
	if _, tail, ok := strings.Cut(short, " – "); ok {
		short = tail
	}
	if utf8.RuneCountInString(short) > narrow {
		short, _, _ = strings.Cut(short, " / ")
	}
	return short
}

// List is one version of the indications. Lists differ by region and year, so a
// stored code keeps the version and the label that it was chosen from.
//
// A List may be used by several goroutines, and must not change after its first
// search.
type List struct {
	Version     string       `json:"version"`
	Indications []Indication `json:"indications"`

	indexed sync.Once
	index   *index
}

// PZC returns the list that ships with the product. All callers share it.
func PZC() *List { return shipped() }

var shipped = sync.OnceValue(func() *List {
	var file struct {
		Version string
		Group   []struct {
			Name        string
			Indications [][2]string
		}
	}
	mustDecode(assets.PZC, &file)
	list := &List{Version: file.Version}
	for _, group := range file.Group {
		for _, entry := range group.Indications {
			list.Indications = append(list.Indications, Indication{RMI: RMI(entry[0]), Label: entry[1], Group: group.Name})
		}
	}
	return list
})

// Equal reports whether two lists, either of which may be nil, say the same.
func (l *List) Equal(o *List) bool {
	if l == nil || o == nil {
		return l == o
	}
	return l.Version == o.Version && slices.EqualFunc(l.Indications, o.Indications, Indication.equal)
}

// Find returns the indication with that number.
func (l *List) Find(rmi RMI) (Indication, bool) {
	for _, indication := range l.Indications {
		if indication.RMI == rmi {
			return indication, true
		}
	}
	return Indication{}, false
}
