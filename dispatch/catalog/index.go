package catalog

import (
	"maps"
	"slices"
	"strings"
	"sync"

	"funktisch/assets"
)

// How much a word says about an entry, by where it stands.
const (
	weightSynonym = 1.2 // for a synonym's likeliest entry
	weightStep    = 0.01
	weightLabel   = 1.0
	weightSign    = 0.7 // a criterion's warning sign
	weightPhrase  = 0.6 // one word of a synonym that has several
	weightGroup   = 0.5
	weightDenied  = 0.2 // "Stroke" in "Lähmung (nicht Stroke)"
)

// index leads from each word to the entries of a catalogue that it describes.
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
	// for entries that read as they do in the shipped one, or shorter or longer.
	asShipped := map[RMI]int{}
	for at, indication := range list.Indications {
		found.add(string(indication.RMI), at, weightSynonym)
		found.addText(indication.Label, at, weightLabel)
		found.addText(indication.Group, at, weightGroup)
		if ours, ok := PZC().Find(indication.RMI); ok && alike(ours.Label, indication.Label) {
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
	return found.index(len(list.Indications))
}

// alike reports whether one label has all the words of the other, as
// "STEMI / OMI" has those of "STEMI", and neither alone denies something.
func alike(a, b string) bool {
	short, long := words(a), words(b)
	if len(short) > len(long) {
		short, long = long, short
	}
	lacks := func(word string) bool { return !slices.Contains(long, word) }
	denies := func(word string) bool { return slices.Contains(known().negations, word) }
	return len(short) > 0 && !slices.ContainsFunc(short, lacks) &&
		slices.ContainsFunc(short, denies) == slices.ContainsFunc(long, denies)
}

// weights collects, for each word, its weight by position in the list.
type weights map[string]map[int]float64

func (w weights) index(size int) *index {
	x := &index{size: size}
	for _, word := range slices.Sorted(maps.Keys(w)) {
		x.terms = append(x.terms, term{word: word, stem: stem(word), weights: w[word]})
	}
	return x
}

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
