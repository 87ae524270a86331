package catalog

import (
	"slices"
	"strings"
	"testing"
)

// first is what each catalogue gives first; empty means nothing at all.
type first struct{ in2002, bavaria string }

func wantFirst(t *testing.T, find func(*Criteria, string) []Criterion, cases map[first][]string) {
	t.Helper()
	for want, texts := range cases {
		for id, head := range map[NotarztID]string{Notarzt2002: want.in2002, NotarztBavaria: want.bavaria} {
			for _, text := range texts {
				if got := ids(find(Notarzt(id), text)); !strings.HasPrefix(got+",", head+",") {
					t.Errorf("%s: %q gives %q, want %q first", id, text, got, head)
				}
			}
		}
	}
}

func TestSearchCriteria(t *testing.T) {
	wantFirst(t, (*Criteria).Search, map[first][]string{
		{"Z 4", "V 3.3"}:     {"brus", "brust", "brustschmerz", "Brustschmerzen", "infarkt", "Schmerzen in der Brust", "chest pain"},
		{"Z 5", "K 5"}:       {"schlaganfall", "apoplex", "V.a. Apoplex", "schlagnafall", "laehmung"},
		{"Z 3", "V 3.1"}:     {"rea", "herzstillstand"},
		{"Z 1", "V 1.1"}:     {"bewusstlos", "bewußtlos", "nicht ansprechbar"},
		{"Z 2", "V 2.1"}:     {"atemnot", "luftnot", "stridor"},
		{"N 5", "E 2"}:       {"veraetzung", "VERBRÜHT"},
		{"N 2", "T 2"}:       {"sturz"},
		{"A 4", "K 8"}:       {"finger"},
		{"Z 3", ""}:          {"z3", "Z 3", " z-3 "},
		{"", "V 3.3"}:        {"v33", "V 3.3", "v3,3"},
		{"", "V 2.1, V 2.2"}: {"v2"},
		{"", ""}:             {"xyzzy", "z9", "?!"},
	})
}

func TestEveryCriterionIsFoundByItsOwnWords(t *testing.T) {
	for _, id := range NotarztIDs() {
		c := Notarzt(id)
		if got := ids(c.Search(" ")); got != ids(c.All) {
			t.Errorf("an empty query gives %s", got)
		}
		for _, want := range c.All {
			is := func(c Criterion) bool { return c.ID == want.ID }
			if hits := c.Search(string(want.ID)); slices.IndexFunc(hits, is) != 0 {
				t.Errorf("%s gives %s", want.ID, ids(hits))
			}
			for _, text := range append([]string{want.Short, want.Label}, want.Signs...) {
				query := strings.Fields(text)
				if hits := c.Search(strings.Join(query[:min(len(query), 6)], " ")); !slices.ContainsFunc(hits, is) {
					t.Errorf("%q gives %q, without %s", text, ids(hits), want.ID)
				}
			}
		}
	}
}

func TestEveryEverydayWordLeadsToItsCriteria(t *testing.T) {
	unreached := ticks(ids(slices.Concat(Notarzt(Notarzt2002).All, Notarzt(NotarztBavaria).All)))
	for phrases, wanted := range notarztWords().Synonyms {
		for _, want := range wanted {
			unreached = slices.DeleteFunc(unreached, func(id CriterionID) bool { return id == want })
			c := Notarzt(Notarzt2002)
			if _, ok := c.Find(want); !ok {
				c = Notarzt(NotarztBavaria)
			}
			for phrase := range strings.SplitSeq(phrases, ", ") {
				searched, suggested := ids(c.Search(phrase)), ids(c.Suggest(phrase))
				if !slices.Contains(ticks(searched), want) || !slices.Contains(ticks(suggested), want) {
					t.Errorf("%q finds %q and suggests %q; want %s in both", phrase, searched, suggested, want)
				}
			}
		}
	}
	if len(unreached) > 0 {
		t.Errorf("no word leads to %q", unreached)
	}
}

func TestSuggest(t *testing.T) {
	wantFirst(t, (*Criteria).Suggest, map[first][]string{
		{"Z 4, Z 3", "V 3.3"}: {"Brustschmerz seit 20 Minuten", "V.a. Herzinfarkt, 76 J.", "Brustschmertz", "keine Atemnot, Brustschmerzen"},
		{"Z 4", "V 3.3"}:      {"starke Schmerzen in der Brust"},
		{"N 1, N 2", "T 1"}:   {"Sturz, Kopfverletzung"},
		{"N 2", "T 2"}:        {"Treppensturz", "von der Leiter gestürzt"},
		{"N 2", "T 3"}:        {"Kind vom Klettergerüst gestürzt"},
		{"Z 1", "V 1.1"}:      {"Person nicht mehr ansprechbar", "reagiert nicht"},
		{"Z 1", "V 1.4"}:      {"Kind krampft"},
		{"Z 2", "V 3.1"}:      {"atmet nicht mehr", "keine Atmung"},
		{"Z 2", "V 2.1"}:      {"bekommt keine Luft"},
		{"Z 5", "K 5"}:        {"V.a. Schlaganfall", "hängender Mundwinkel"},
		{"N 1", "T 5"}:        {"VU A12, 2 PKW"},
		{"", ""}: {
			"", "Krankentransport", "Heimfahrt nach Dialyse", "Verlegung", "seit 20 Minuten", "Geburtstagsfeier", "Hörsturz",
			"keine Atemnot", "ohne starke Schmerzen", "ansprechbar, atmet, nicht verletzt", "zu wenig getrunken", "Probe", "br",
			"Frau Brandstätter", "Türöffnung", "hat erbrochen",
		},
	})
}

func FuzzCriteria(f *testing.F) {
	f.Add("Sturz, nicht ansprechbar")
	f.Add("v 3.1")
	f.Fuzz(func(t *testing.T, text string) {
		c := Notarzt(NotarztBavaria)
		for _, hits := range [][]Criterion{c.Search(text), c.Suggest(text)} {
			found := ticks(ids(hits))
			if slices.Sort(found); len(slices.Compact(found)) < len(hits) {
				t.Errorf("one comes twice: %s", ids(hits))
			}
		}
	})
}

func BenchmarkCriteria(b *testing.B) {
	c := Notarzt(NotarztBavaria)
	b.Run("search", func(b *testing.B) {
		for b.Loop() {
			c.Search("schlagnafall")
		}
	})
	b.Run("suggest", func(b *testing.B) {
		for b.Loop() {
			c.Suggest("Brustschmerz seit 20 Minuten, kaltschweißig")
		}
	})
}
