package catalog

import (
	"maps"
	"slices"
	"strings"
	"sync"

	"funktisch/assets"
)

// How much a word says about an indication, by where it stands.
const (
	weightSynonym = 1.2 // for a synonym's likeliest indication
	weightStep    = 0.01
	weightLabel   = 1.0
	weightPhrase  = 0.6 // one word of a synonym that has several
	weightGroup   = 0.5
	weightDenied  = 0.2 // "Stroke" in "Lähmung (nicht Stroke)"
)

// index leads from each word to the indications that it describes.
type index struct {
	size  int // of the list
	terms []term
}

type term struct {
	word, stem string
	weights    map[int]float64 // by position in the list
}

// vocabulary is what the search knows beyond a list's own words.
type vocabulary struct {
	fillers, negations []string
	expansions         map[string][]string
	synonyms           map[string][]RMI // by words and phrases, separated by commas
}

var known = sync.OnceValue(func() vocabulary {
	var file struct {
		Fillers, Negations []string
		Expansions         map[string]string
		Synonyms           map[string][]RMI
	}
	mustDecode(assets.PZCWords, &file)
	v := vocabulary{
		fillers:    words(strings.Join(file.Fillers, " ")),
		negations:  words(strings.Join(file.Negations, " ")),
		expansions: map[string][]string{},
		synonyms:   file.Synonyms,
	}
	for short, long := range file.Expansions {
		v.expansions[words(short)[0]] = words(long)
	}
	return v
})

func newIndex(list *List) *index {
	found := weights{}
	// Another list may give a number another meaning, so the synonyms hold only
	// for entries that read as they do in the shipped one.
	asShipped := map[RMI]int{}
	for at, indication := range list.Indications {
		found.add(string(indication.RMI), at, weightSynonym)
		found.addText(indication.Label, at, weightLabel)
		found.addText(indication.Group, at, weightGroup)
		if ours, ok := PZC().Find(indication.RMI); ok && slices.Equal(words(ours.Label), words(indication.Label)) {
			asShipped[indication.RMI] = at
		}
	}
	for synonyms, rmis := range known().synonyms {
		for rank, rmi := range rmis {
			if at, ok := asShipped[rmi]; ok {
				found.addSynonyms(synonyms, at, weightStep*float64(rank))
			}
		}
	}
	x := &index{size: len(list.Indications)}
	for _, word := range slices.Sorted(maps.Keys(found)) {
		x.terms = append(x.terms, term{word: word, stem: stem(word), weights: found[word]})
	}
	return x
}

// weights collects, for each word, its weight by position in the list.
type weights map[string]map[int]float64

func (w weights) add(word string, at int, weight float64) {
	if w[word] == nil {
		w[word] = map[int]float64{}
	}
	w[word][at] = max(w[word][at], weight)
}

func (w weights) addText(text string, at int, weight float64) {
	// A negation reaches to the end of its bracket.
	for clause := range strings.SplitSeq(text, ")") {
		weight := weight
		for _, word := range words(clause) {
			w.add(word, at, weight)
			for _, long := range known().expansions[word] {
				w.add(long, at, weight)
			}
			if slices.Contains(known().negations, word) {
				weight = weightDenied
			}
		}
	}
}

func (w weights) addSynonyms(synonyms string, at int, discount float64) {
	for synonym := range strings.SplitSeq(synonyms, ",") {
		parts, weight := words(synonym), weightSynonym
		if len(parts) > 1 {
			weight = weightPhrase
		}
		for _, word := range parts {
			w.add(word, at, weight-discount)
		}
	}
}
