package catalog

import (
	"cmp"
	"slices"
	"strings"
)

// maxTextWords bounds the work for a pasted page. Later words are not read.
const maxTextWords = 60

// cue is an everyday word or phrase, and the criteria that it suggests.
type cue struct {
	stems     []string
	denies    bool  // as "atmet nicht" does
	positions []int // in the catalogue, the likeliest first
}

func newCue(phrase string, positions []int) cue {
	c := cue{positions: positions}
	for _, word := range words(phrase) {
		c.stems = append(c.stems, stem(word))
		c.denies = c.denies || slices.Contains(notarztWords().Denials, word)
	}
	return c
}

// said is a word of a text, as the stem of the cue word that it comes closest to.
type said struct {
	stem   string
	denied bool
}

// Suggest returns the criteria worth a look for a free text such as an incident's
// keyword, the likeliest first. One telling word is enough, but it must be a whole
// one, so a text with none gives nothing. A suggestion is no tick: "Sturz" brings
// up the fall from over 3 m because the height is the thing to ask.
func (c *Criteria) Suggest(text string) []Criterion {
	clauses := c.read(text)
	all := slices.Concat(clauses...)
	scores := make([]float64, len(c.All))
	for _, cue := range c.cues {
		if !cue.occursIn(all) && !slices.ContainsFunc(clauses, cue.deniesIn) {
			continue
		}
		for rank, at := range cue.positions {
			// A phrase says more than a word, and a first choice more than two last ones.
			scores[at] += float64(len(cue.stems)) / float64(rank+1)
		}
	}
	return ranked(c.All, scores)
}

// occursIn reports whether the text affirms all words of the cue, in any order.
func (c cue) occursIn(text []said) bool {
	return !c.denies && !slices.ContainsFunc(c.stems, func(stem string) bool {
		return !slices.Contains(text, said{stem: stem})
	})
}

// deniesIn reports whether a clause has the cue's denial word for word, so that
// "ansprechbar, atmet, nicht verletzt" is not taken for "atmet nicht".
func (c cue) deniesIn(clause []said) bool {
	for ; c.denies && len(clause) >= len(c.stems); clause = clause[1:] {
		if slices.EqualFunc(clause[:len(c.stems)], c.stems, func(s said, stem string) bool { return s.stem == stem }) {
			return true
		}
	}
	return false
}

// read splits a text into clauses, since a denial does not reach past a comma.
func (c *Criteria) read(text string) (clauses [][]said) {
	room := maxTextWords
	for clause := range strings.FieldsFuncSeq(text, func(r rune) bool { return strings.ContainsRune(",;.:!?()/\n", r) }) {
		var found []said
		denied := false
		for _, word := range words(clause) {
			if room--; room < 0 {
				return append(clauses, found)
			}
			// "nicht mehr ansprechbar" is "nicht ansprechbar".
			if word == "mehr" || slices.Contains(known().fillers, word) && denied {
				continue
			}
			found = append(found, said{stem: c.closest(stem(word)), denied: denied})
			denied = slices.Contains(notarztWords().Denials, word)
		}
		clauses = append(clauses, found)
	}
	return clauses
}

// closest returns the cue word that a word is, ends in or misspells, or else the
// word itself. A German compound is a kind of its last part, so "Treppensturz" is
// a "Sturz" while "Geburtstag" is no "Geburt".
func (c *Criteria) closest(word string) string {
	const shortestHead, shortestTail, shortestSlip = 3, 5, 8
	if len(word) > maxWordBytes || slices.Contains(notarztWords().Unrelated, word) {
		return word
	}
	var tail, slip string
	for _, cue := range c.cues {
		for _, listed := range cue.stems {
			switch {
			case listed == word:
				return word
			case len(listed) >= max(shortestTail, len(tail)+1) && len(word) >= len(listed)+shortestHead && strings.HasSuffix(word, listed):
				tail = listed
			case len(word) >= shortestSlip && word[0] == listed[0] && oneSlipApart(word, listed):
				slip = listed
			}
		}
	}
	return cmp.Or(slip, tail, word)
}
