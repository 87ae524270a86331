package catalog

import (
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// Matches reports whether every word of the query occurs in the text, whatever
// their case, umlauts and punctuation: "wo", "woe" and "wö1" all find "WÖ-1".
// An empty query matches everything.
func Matches(text, query string) bool {
	spelled, bare := strings.Join(split(spell(text)), ""), strings.Join(split(plain(text)), "")
	for _, word := range split(spell(query)) {
		if !strings.Contains(spelled, word) && !strings.Contains(bare, word) {
			return false
		}
	}
	return true
}

var (
	umlauts = strings.NewReplacer("ä", "ae", "ö", "oe", "ü", "ue")
	// Spellings that people swap: the umlauts' three, and the Latin, Greek and
	// German forms of medical words.
	variants = strings.NewReplacer(
		"ae", "a", "oe", "o", "ue", "u", "ph", "f", "th", "t", "y", "i",
		"ce", "ze", "ci", "zi", "ca", "ka", "col", "kol", "com", "kom", "cu", "ku",
	)
	signs = strings.NewReplacer("<", " < ", ">", " > ")
)

// plain returns s in lower case without accents or umlaut dots.
func plain(s string) string {
	s = strings.ReplaceAll(strings.ToLower(norm.NFKD.String(s)), "ß", "ss")
	return strings.Map(func(r rune) rune {
		if unicode.Is(unicode.Mn, r) {
			return -1
		}
		return r
	}, s)
}

// spell is plain with the umlauts written out.
func spell(s string) string {
	return plain(umlauts.Replace(strings.ToLower(norm.NFC.String(s))))
}

// split keeps "<" and ">" as words, since they alone tell 421 from 423.
func split(s string) []string {
	return strings.FieldsFunc(signs.Replace(s), func(r rune) bool {
		return !unicode.IsLetter(r) && !unicode.IsDigit(r) && r != '<' && r != '>'
	})
}

// words returns the words of s in the one spelling that the search compares.
func words(s string) []string {
	return split(variants.Replace(plain(s)))
}

// stem drops a German ending, so that "offene" meets "offen" and "Schmerzen"
// meets "Schmerz".
func stem(word string) string {
	const shortest = 4
	for again := true; again; {
		again = false
		for _, ending := range [...]string{"en", "er", "es", "em", "e", "s"} {
			if rest, ok := strings.CutSuffix(word, ending); ok && len(rest) >= shortest {
				word, again = rest, true
			}
		}
	}
	return word
}

// oneSlipApart reports whether one wrong, missing, extra or swapped letter turns
// a into b.
func oneSlipApart(a, b string) bool {
	for a != "" && b != "" && a[0] == b[0] {
		a, b = a[1:], b[1:]
	}
	for a != "" && b != "" && a[len(a)-1] == b[len(b)-1] {
		a, b = a[:len(a)-1], b[:len(b)-1]
	}
	swapped := len(a) == 2 && len(b) == 2 && a[0] == b[1] && a[1] == b[0]
	return swapped || len(a) <= 1 && len(b) <= 1
}
