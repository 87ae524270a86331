package catalog

import (
	"maps"
	"regexp"
	"slices"
	"strings"
	"sync"

	"funktisch/assets"
)

// notarztVocabulary is what the search knows beyond the criteria's own words.
type notarztVocabulary struct {
	Denials, Unrelated []string
	Synonyms           map[string][]CriterionID // by words and phrases, separated by commas
}

var notarztWords = sync.OnceValue(func() (v notarztVocabulary) {
	mustDecode(assets.NotarztWords, &v)
	v.Denials, v.Unrelated = words(strings.Join(v.Denials, " ")), words(strings.Join(v.Unrelated, " "))
	for i, word := range v.Unrelated {
		v.Unrelated[i] = stem(word)
	}
	return v
})

// learnWords builds the index for Search and the cues for Suggest.
func (c *Criteria) learnWords() {
	found := weights{}
	for at, criterion := range c.All {
		found.addText(criterion.Short, at, weightLabel)
		found.addText(criterion.Label, at, weightLabel)
		found.addText(criterion.Group, at, weightGroup)
		for _, sign := range criterion.Signs {
			found.addText(sign, at, weightSign)
		}
	}
	synonyms := notarztWords().Synonyms
	for _, phrases := range slices.Sorted(maps.Keys(synonyms)) {
		var positions []int
		for _, id := range synonyms[phrases] {
			if at := c.position(id); at >= 0 {
				found.addSynonyms(phrases, at, weightStep*float64(len(positions)))
				positions = append(positions, at)
			}
		}
		// A cue that leads nowhere here still keeps "Strahlenunfall" from being
		// read as some kind of "Unfall".
		for phrase := range strings.SplitSeq(phrases, ",") {
			c.cues = append(c.cues, newCue(phrase, positions))
		}
	}
	c.index = found.index(len(c.All))
}

var idShape = regexp.MustCompile(`^[a-z]\d+$`)

// Search returns the criteria that fit the query, the best first. The query is
// an id or its start ("z3", "v 3"), or words, all of which must fit and which are
// forgiven as in [List.Search]. An empty query gives the whole catalogue.
func (c *Criteria) Search(query string) []Criterion {
	if strings.TrimSpace(query) == "" {
		return slices.Clone(c.All)
	}
	compact := func(s string) string { return strings.Join(split(plain(s)), "") }
	if id := compact(query); idShape.MatchString(id) {
		var hits []Criterion
		for _, criterion := range c.All {
			if strings.HasPrefix(compact(string(criterion.ID)), id) {
				hits = append(hits, criterion)
			}
		}
		return hits
	}
	return ranked(c.All, c.index.score(words(query)))
}
