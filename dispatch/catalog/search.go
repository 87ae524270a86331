package catalog

import (
	"cmp"
	"slices"
	"strings"
)

// How well a typed word fits a word of the index.
const (
	fitExact     = 1.0
	fitInflected = 0.95
	fitBegun     = 0.8 // still being typed, or the head of a compound
	fitCompound  = 0.7 // "Thoraxtrauma", where the list has both halves
	fitInside    = 0.6 // "Embolie" in "Lungenembolie"
	fitSlip      = 0.5
)

// Bounds that keep a pasted page from holding up the window.
const (
	maxQueryWords = 12
	maxWordBytes  = 48
)

// Search returns the indications that fit the query, the best first. The query
// is the start of a number, a whole code, or words, all of which must fit.
// Case, umlauts, inflection, compounds and one slip of the finger are forgiven,
// and everyday words such as "Luftnot" are understood. An empty query gives the
// whole list.
func (l *List) Search(query string) []Indication {
	if groups, ok := digitGroups(query); ok {
		return l.byNumber(strings.Join(groups, ""))
	}
	l.indexed.Do(func() { l.index = newIndex(l) })
	return ranked(l.Indications, l.index.score(words(query)))
}

// ranked returns the entries that have a score, the best first.
func ranked[T any](entries []T, scores []float64) []T {
	var order []int
	for at, score := range scores {
		if score > 0 {
			order = append(order, at)
		}
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(scores[b], scores[a]) })
	var hits []T
	for _, at := range order {
		hits = append(hits, entries[at])
	}
	return hits
}

// byNumber keeps showing an indication while its age and urgency are typed.
func (l *List) byNumber(digits string) []Indication {
	const longest = len("332" + "104" + "1")
	if len(digits) > longest {
		return nil
	}
	var hits []Indication
	for _, indication := range l.Indications {
		if strings.HasPrefix(string(indication.RMI), digits[:min(len(digits), 3)]) {
			hits = append(hits, indication)
		}
	}
	return hits
}

// score rates each entry for the words of a query; 0 rules it out.
func (x *index) score(query []string) []float64 {
	if len(query) > maxQueryWords {
		return nil
	}
	// Fillers and numbers (an age, a week) only order what the other words find.
	optional := func(word string) bool { return allDigits(word) || slices.Contains(known().fillers, word) }
	onlyOptional := !slices.ContainsFunc(query, func(word string) bool { return !optional(word) })

	total, missed := make([]float64, x.size), make([]bool, x.size)
	for _, word := range query {
		if optional(word) && !onlyOptional {
			for at, score := range x.rate(word, exactFit) {
				total[at] += score / 2
			}
			continue
		}
		for at, score := range x.scoreWord(word) {
			total[at] += score
			missed[at] = missed[at] || score == 0
		}
	}
	for at := range total {
		if missed[at] {
			total[at] = 0
		}
	}
	return total
}

// scoreWord tries the looser readings of a word only when the closer ones find
// nothing, so that "Hypertonie" never brings up "Hypotonie".
func (x *index) scoreWord(word string) []float64 {
	if allDigits(word) || len(word) > maxWordBytes {
		return x.rate(word, exactFit)
	}
	scores := x.rate(word, closeFit)
	if !anyHit(x.rate(word, wholeFit)) {
		for at, score := range x.rateCompound(word) {
			scores[at] = max(scores[at], score)
		}
	}
	if !anyHit(scores) {
		scores = x.rate(word, slipFit)
	}
	return scores
}

// rateCompound splits a word in two wherever both halves describe one entry.
func (x *index) rateCompound(word string) []float64 {
	const shortest = 3
	scores := make([]float64, x.size)
	for cut := shortest; cut <= len(word)-shortest; cut++ {
		heads := x.rate(word[:cut], wholeFit)
		if !anyHit(heads) {
			continue
		}
		for at, tail := range x.rate(word[cut:], closeFit) {
			if heads[at] > 0 && tail > 0 {
				scores[at] = max(scores[at], fitCompound*(heads[at]+tail)/2)
			}
		}
	}
	return scores
}

// rate gives each entry the score of its word that fits best.
func (x *index) rate(word string, fit func(typed, listed *term) float64) []float64 {
	typed := &term{word: word, stem: stem(word)}
	scores := make([]float64, x.size)
	for i := range x.terms {
		if f := fit(typed, &x.terms[i]); f > 0 {
			for at, weight := range x.terms[i].weights {
				scores[at] = max(scores[at], f*weight)
			}
		}
	}
	return scores
}

func anyHit(scores []float64) bool {
	return slices.ContainsFunc(scores, func(score float64) bool { return score > 0 })
}

func exactFit(typed, listed *term) float64 {
	if typed.word == listed.word {
		return fitExact
	}
	return 0
}

func wholeFit(typed, listed *term) float64 {
	if typed.word != listed.word && typed.stem == listed.stem {
		return fitInflected
	}
	return exactFit(typed, listed)
}

func closeFit(typed, listed *term) float64 {
	const shortestInside = 5 // shorter ones turn up in unrelated words
	switch {
	case typed.stem == listed.stem:
		return wholeFit(typed, listed)
	case strings.HasPrefix(listed.word, typed.word):
		return fitBegun
	case len(typed.stem) >= shortestInside && strings.Contains(listed.word, typed.stem),
		len(typed.stem) == shortestInside-1 && strings.HasSuffix(listed.stem, typed.stem):
		return fitInside
	}
	return 0
}

func slipFit(typed, listed *term) float64 {
	const shortest = 6 // among shorter words, one letter makes another word
	if len(typed.word) >= shortest && oneSlipApart(typed.word, listed.word) ||
		len(typed.stem) >= shortest && oneSlipApart(typed.stem, listed.stem) {
		return fitSlip
	}
	return 0
}
