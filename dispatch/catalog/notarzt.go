package catalog

import (
	"slices"
	"sync"

	"funktisch/assets"
)

// NotarztID names one of the catalogues of criteria that indicate a Notarzt.
type NotarztID string

// The two catalogues. A site chooses one.
const (
	Notarzt2002    NotarztID = "2002"
	NotarztBavaria NotarztID = "bavaria"
)

// NotarztIDs lists the catalogues, the default first.
func NotarztIDs() []NotarztID { return []NotarztID{Notarzt2002, NotarztBavaria} }

// CriterionID is a criterion's short name, such as "Z 3" or "V 3.3". It keeps its
// meaning for ever, and the two catalogues have none in common.
type CriterionID string

// Criterion is one thing that a dispatcher can tick.
type Criterion struct {
	ID            CriterionID `toml:"id"`
	Group         string      `toml:"-"`     // the heading that it stands under
	Short         string      `toml:"short"` // up to three words
	Label         string      `toml:"label"`
	Signs         []string    `toml:"signs"`         // warning signs and examples
	Excludes      bool        `toml:"-"`             // it explains a "no"
	ChildOnly     bool        `toml:"child_only"`    // it counts under [AdultAge] only
	Resuscitation bool        `toml:"resuscitation"` // it is cardiac arrest and nothing less
}

// Criteria is a Notarzt catalogue. All callers share it, so it must not be changed.
type Criteria struct {
	ID      NotarztID
	Version string
	Title   Text
	All     []Criterion // in the catalogue's order, the exclusions last

	// adultTwins leads from a child's criterion to the exclusion that describes
	// the same event in an adult.
	adultTwins map[CriterionID]CriterionID
	index      *index
	cues       []cue
}

// Notarzt returns a catalogue. An id that is not among [NotarztIDs], such as the
// empty one, gives the default.
func Notarzt(id NotarztID) *Criteria {
	if id == NotarztBavaria {
		return criteriaBavaria()
	}
	return criteria2002()
}

var (
	criteria2002    = sync.OnceValue(func() *Criteria { return decodeCriteria(assets.Notarzt2002) })
	criteriaBavaria = sync.OnceValue(func() *Criteria { return decodeCriteria(assets.NotarztBavaria) })
)

func decodeCriteria(data string) *Criteria {
	var file struct {
		ID      NotarztID
		Version string
		Title   Text
		Group   []struct {
			Name     string
			Excludes bool
			Entries  []struct {
				Criterion
				InAnAdult CriterionID `toml:"in_an_adult"`
			} `toml:"criterion"`
		}
	}
	mustDecode(data, &file)
	c := &Criteria{ID: file.ID, Version: file.Version, Title: file.Title, adultTwins: map[CriterionID]CriterionID{}}
	for _, group := range file.Group {
		for _, entry := range group.Entries {
			entry.Group, entry.Excludes = group.Name, group.Excludes
			c.All = append(c.All, entry.Criterion)
			if entry.InAnAdult != "" {
				c.adultTwins[entry.ID] = entry.InAnAdult
			}
		}
	}
	c.learnWords()
	return c
}

// Find returns the criterion with that id.
func (c *Criteria) Find(id CriterionID) (Criterion, bool) {
	if at := c.position(id); at >= 0 {
		return c.All[at], true
	}
	return Criterion{}, false
}

func (c *Criteria) position(id CriterionID) int {
	return slices.IndexFunc(c.All, func(criterion Criterion) bool { return criterion.ID == id })
}
