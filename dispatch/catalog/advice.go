package catalog

import "slices"

// AdultAge is the age from which a child's criteria no longer count. The Bavarian
// catalogue names none and knows only children and adults, so a child is whoever
// is not yet an adult: of the usual limits, the one that withholds no Notarzt.
const AdultAge = 18

// Verdict is whether a Notarzt should go.
type Verdict string

// Having ticked nothing is not a "no".
const (
	NotAssessed  Verdict = ""
	Indicated    Verdict = "indicated"
	NotIndicated Verdict = "not-indicated"
)

// Advice is what a catalogue makes of the ticked criteria.
type Advice struct {
	Verdict Verdict
	// Reasons are in the catalogue's order. Those of a "no" are exclusions, and
	// ChildOnly criteria that were ticked for an adult.
	Reasons []Criterion
}

// Advise indicates a Notarzt if any positive criterion is ticked, whatever the
// exclusions say. It ignores ids that the catalogue lacks.
//
// The age is in full years, and the youngest's if there are several patients.
// Where it is nil, a tick is taken at its word: a child's criterion means a child.
// Where it is known, it decides: a single seizure indicates for a child and is an
// exclusion for an adult, whichever of the two was ticked.
func (c *Criteria) Advise(ticked []CriterionID, age *int) Advice {
	ageKnown := age != nil && *age >= 0
	child, adult := ageKnown && *age < AdultAge, ageKnown && *age >= AdultAge

	ticked = slices.Clone(ticked)
	for ofChild, ofAdult := range c.adultTwins {
		for i, id := range ticked {
			switch {
			case child && id == ofAdult:
				ticked[i] = ofChild
			case adult && id == ofChild:
				ticked[i] = ofAdult
			}
		}
	}
	var yes, no []Criterion
	for _, criterion := range c.All {
		switch {
		case !slices.Contains(ticked, criterion.ID):
		case criterion.Excludes, criterion.ChildOnly && adult:
			no = append(no, criterion)
		default:
			yes = append(yes, criterion)
		}
	}
	switch {
	case yes != nil:
		return Advice{Verdict: Indicated, Reasons: yes}
	case no != nil:
		return Advice{Verdict: NotIndicated, Reasons: no}
	}
	return Advice{Verdict: NotAssessed}
}
