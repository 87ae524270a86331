package catalog

import (
	"slices"
	"strings"
	"testing"
)

func numbers(hits []Indication) string {
	var rmis []string
	for _, hit := range hits {
		rmis = append(rmis, string(hit.RMI))
	}
	return strings.Join(rmis, " ")
}

func TestSearchPutsTheObviousFirst(t *testing.T) {
	for want, queries := range map[string][]string{
		"131 132":     {"rea", "Reanimation", "herzstillstand", "cardiac arrest"},
		"211":         {"polytrauma mit sht"},
		"212":         {"polytrauma ohne sht"},
		"222 221":     {"sht", "Schädel-Hirn-Trauma"},
		"224":         {"sturz kopf", "kopf sturz", "Sturz auf den Kopf", "kopfverletzungen"},
		"232 231":     {"thoraxtrauma"},
		"251 252":     {"Wirbelsäulenverletzung"},
		"271":         {"offene fraktur", "offener Bruch Bein"},
		"272":         {"beinbruch", "fuß verletzt", "FUSS"},
		"273":         {"hüfte", "huefte", "hufte", "HÜFTE", "hu\u0308fte", "hüftfraktur", "oberschenkelhalsfraktur"},
		"282":         {"veraetzung", "Verätzungen", "verä"},
		"311":         {"luftnot", "atemnot"},
		"331":         {"brustschmerzen", "Schmerzen in der Brust", "chest pain"},
		"332 333":     {"infarkt", "stemi", "Herzinfarkt 76"},
		"344":         {"elektrounfall", "stromschlag"},
		"361":         {"alkoholvergiftung"},
		"370":         {"co", "CO-Vergiftung"},
		"392":         {"zucker hoch"},
		"393":         {"unterzucker", "hypoglykaemie"},
		"421 423 425": {"apoplex", "V.a. Apoplex", "stroke", "schlagnafall"},
		"423":         {"schlaganfall >24h"},
		"425":         {"zerebral"},
		"511":         {"kind atemnot"},
		"534":         {"wehen 30 ssw"},
	} {
		for _, query := range queries {
			if got := numbers(PZC().Search(query)); !strings.HasPrefix(got, want) {
				t.Errorf("Search(%q) = %s; want %s first", query, got, want)
			}
		}
	}
}

func TestSearchFindsExactly(t *testing.T) {
	for query, want := range map[string]string{
		"33": "331 332 333", "332": "332", "332 7": "332", "332761": "332", "332 76 1": "332", "332-76-1": "332",
		"999": "", "33276112": "", "xyzzy": "", "gibt es nicht": "", "?!": "", "hypertonie": "345", "hypotonie": "323",
	} {
		if got := numbers(PZC().Search(query)); got != want {
			t.Errorf("Search(%q) = %q, want %q", query, got, want)
		}
	}
	if got := PZC().Search(" "); !slices.EqualFunc(got, PZC().Indications, Indication.equal) {
		t.Errorf("an empty query gives %s", numbers(got))
	}
}

func TestEveryIndicationIsFoundByItsLabel(t *testing.T) {
	for _, want := range PZC().Indications {
		hits := PZC().Search(want.Label)
		// The obstetric labels come three times.
		if at := slices.IndexFunc(hits, want.equal); at < 0 || at > 2 {
			t.Errorf("Search(%q) = %s; want %s near the top", want.Label, numbers(hits), want.RMI)
		}
	}
}

func TestEverySynonymFindsItsIndications(t *testing.T) {
	for synonyms, rmis := range known().synonyms {
		for synonym := range strings.SplitSeq(synonyms, ", ") {
			if allDigits(synonym) {
				synonym += " SSW"
			}
			got := numbers(PZC().Search(synonym))
			for _, rmi := range rmis {
				if !strings.Contains(got, string(rmi)) {
					t.Errorf("Search(%q) = %s; want %s among them", synonym, got, rmi)
				}
			}
		}
	}
}

func TestSynonymsDoNotFollowANumberToAnotherMeaning(t *testing.T) {
	list := &List{Indications: []Indication{
		{RMI: "393", Label: "Hyperglykämie"},
		{RMI: "282", Label: "Verätzung"},
		{RMI: "332", Label: "STEMI"},
		{RMI: "361", Label: "Intoxikation ohne Alkohol"},
	}}
	for query, want := range map[string]string{"unterzucker": "", "hyperglyk": "393", "säure": "282", "infarkt": "332", "betrunken": ""} {
		if got := numbers(list.Search(query)); got != want {
			t.Errorf("Search(%q) = %q, want %q", query, got, want)
		}
	}
}

func TestMatches(t *testing.T) {
	for query, want := range map[string]bool{
		"": true, "wo": true, "woe": true, "WÖ": true, "wo\u0308": true, "wö-1": true, "rtw woe1": true,
		"nef": false, "wö 2": false, "wü": false,
	} {
		if got := Matches("RTW WÖ 1", query); got != want {
			t.Errorf("Matches(%q) = %t", query, got)
		}
	}
}

func FuzzSearch(f *testing.F) {
	f.Add("sturz kopf")
	f.Add("332-76")
	f.Fuzz(func(t *testing.T, query string) {
		seen := map[RMI]bool{}
		for _, hit := range PZC().Search(query) {
			if seen[hit.RMI] {
				t.Errorf("%s comes twice", hit.RMI)
			}
			seen[hit.RMI] = true
		}
	})
}

func BenchmarkSearch(b *testing.B) {
	for _, query := range []string{"33", "a", "sturz kopf", "wirbelsäulenverletzung", "schlagnafall"} {
		b.Run(query, func(b *testing.B) {
			for b.Loop() {
				PZC().Search(query)
			}
		})
	}
}

// The first search of a list also builds its index.
func BenchmarkFirstSearch(b *testing.B) {
	for b.Loop() {
		(&List{Indications: PZC().Indications}).Search("luftnot")
	}
}
