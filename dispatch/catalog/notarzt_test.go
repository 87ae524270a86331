package catalog

import (
	"slices"
	"strings"
	"testing"
)

func ids(criteria []Criterion) string {
	var all []string
	for _, criterion := range criteria {
		all = append(all, string(criterion.ID))
	}
	return strings.Join(all, ", ")
}

func ticks(list string) []CriterionID {
	var ticked []CriterionID
	for id := range strings.SplitSeq(list, ", ") {
		ticked = append(ticked, CriterionID(id))
	}
	return ticked
}

// Journals hold the ids, so each is pinned to a word of its meaning.
func TestEveryCriterion(t *testing.T) {
	for id, want := range map[NotarztID]struct{ yes, no string }{
		Notarzt2002: {
			yes: `N 1=mehrere Verletzte, N 2=mehr als 3 m, N 3=Ertrinken, N 4=verschüttet, N 5=Verbrühung, N 6=Suizid,
				N 7=Hiebverletzung, N 8=Geburt, Z 1=Bewusstseinsstörung, Z 2=Atemstörung, Z 3=Kreislaufstörung,
				Z 4=Starke Schmerzen, Z 5=Akute Lähmung`,
			no: `A 1=Schmerzen ohne, A 2=Atembeschwerden, A 3=Bluthochdruck, A 4=Kleine Fraktur`,
		},
		NotarztBavaria: {
			yes: `V 1.1=Bewusstlosigkeit, V 1.2=Bewusstseinsstörung, V 1.3=anhält, V 1.4=einmaliger Krampfanfall,
				V 1.5=Vigilanzminderung, V 2.1=Atemnot, V 2.2=Atemstörung, V 3.1=Stillstand, V 3.2=Schockzeichen,
				V 3.3=Brustschmerz, V 3.4=Blutdruckentgleisung, V 3.5=Allergische Reaktion, V 4.1=stärkste Schmerzen,
				T 1=Unfallmechanismus, T 2=mehr als 3 m, T 3=weniger als 3 m, T 4=Einklemmung, T 5=Hochrasanztrauma,
				T 6=Fußgänger, T 7=Ejektion, T 8=Penetrierende, T 9=Waffe, E 1=Brand, E 2=Explosion, E 3=Stromunfall mit,
				E 4=Menschenleben, E 5=Intoxikation, E 6=Starke Blutung, E 7=Körpertemperatur, E 8=Suizid, E 9=Geburt,
				E 10=Ertrinken, E 11=AICD`,
			no: `K 1=Atembeschwerden, K 2=Bluthochdruck, K 3=Schmerzen, K 4=einmaliger Krampfanfall, K 5=Schlaganfall,
				K 6=Stromunfall ohne, K 7=Unfall ohne, K 8=Amputation`,
		},
	} {
		c := Notarzt(id)
		entries := strings.Split(want.yes+","+want.no, ",")
		if c.ID != id || c.Version == "" || c.Title.DE == "" || c.Title.EN == "" || len(c.All) != len(entries) {
			t.Fatalf("%s is %s %q %q with %s", id, c.ID, c.Version, c.Title, ids(c.All))
		}
		for at, entry := range entries {
			name, meaning, _ := strings.Cut(strings.TrimSpace(entry), "=")
			got, ok := c.Find(CriterionID(name))
			if !ok || c.All[at].ID != got.ID || !strings.Contains(got.Label, meaning) || got.Group == "" {
				t.Errorf("%s is %+v, want %q at %d", name, got, meaning, at)
			}
			if n := len(strings.Fields(got.Short)); n < 1 || n > 3 {
				t.Errorf("%s: %q does not fit a chip", name, got.Short)
			}
			if got.ChildOnly != slices.Contains(ticks("V 1.4, V 1.5, T 3"), got.ID) || got.Resuscitation != (name == "V 3.1") {
				t.Errorf("%s has the wrong marks: %+v", name, got)
			}
			verdict := Indicated
			if strings.Contains(want.no, name+"=") {
				verdict = NotIndicated
			}
			if a := c.Advise(ticks(name), nil); a.Verdict != verdict || ids(a.Reasons) != name || got.Excludes != (verdict == NotIndicated) {
				t.Errorf("%s alone gives %q for %s, want %q", name, a.Verdict, ids(a.Reasons), verdict)
			}
		}
	}
}

func TestAnUnknownCatalogueIsTheDefault(t *testing.T) {
	if got := Notarzt("").ID; got != NotarztIDs()[0] {
		t.Errorf("got %q", got)
	}
}

func TestNoExclusionOverridesAnIndication(t *testing.T) {
	for _, id := range NotarztIDs() {
		c := Notarzt(id)
		first := slices.IndexFunc(c.All, func(c Criterion) bool { return c.Excludes })
		for _, positive := range c.All[:first] {
			a := c.Advise(append(ticks(ids(c.All[first:])), positive.ID), nil)
			if a.Verdict != Indicated || ids(a.Reasons) != string(positive.ID) {
				t.Errorf("%s with every exclusion gives %q for %s", positive.ID, a.Verdict, ids(a.Reasons))
			}
		}
	}
}

func TestAdvise(t *testing.T) {
	for _, tt := range []struct {
		name, ticked string
		age          *int
		verdict      Verdict
		reasons      string
	}{
		{"nothing ticked", "", new(76), NotAssessed, ""},
		{"only ticks of the other catalogue", ids(Notarzt(Notarzt2002).All), nil, NotAssessed, ""},
		{"each reason once and in order", "E 6, V 3.2, X 9, E 6", nil, Indicated, "V 3.2, E 6"},
		{"a stroke with a threat to life", "K 5, V 1.1", new(76), Indicated, "V 1.1"},
		{"an infant", "V 1.4, V 1.5, T 3", new(0), Indicated, "V 1.4, V 1.5, T 3"},
		{"the oldest child", "V 1.4, V 1.5, T 3", new(17), Indicated, "V 1.4, V 1.5, T 3"},
		{"the youngest adult", "V 1.4, V 1.5, T 3", new(18), NotIndicated, "V 1.5, T 3, K 4"},
		{"a child of unknown age", "T 3", nil, Indicated, "T 3"},
		{"a child's seizure ticked as an adult's", "K 4", new(3), Indicated, "V 1.4"},
		{"a negative age is unknown", "K 4", new(-1), NotIndicated, "K 4"},
	} {
		ticked := ticks(tt.ticked)
		a := Notarzt(NotarztBavaria).Advise(ticked, tt.age)
		if a.Verdict != tt.verdict || ids(a.Reasons) != tt.reasons || !slices.Equal(ticked, ticks(tt.ticked)) {
			t.Errorf("%s: %q for %q, want %q for %q; the ticks are now %q", tt.name, a.Verdict, ids(a.Reasons), tt.verdict, tt.reasons, ticked)
		}
	}
}

// Each case is searched for and its first hit ticked.
func TestWhereTheCataloguesDisagree(t *testing.T) {
	for _, tt := range []struct {
		query           string
		age             int
		in2002, bavaria Verdict
	}{
		{"schlaganfall", 76, Indicated, NotIndicated},
		{"halbseitenlähmung", 76, Indicated, NotIndicated},
		{"postiktal", 40, Indicated, NotIndicated},
		{"postiktal", 4, Indicated, Indicated},
		{"sturz weniger", 4, NotAssessed, Indicated},
		{"sturz weniger", 40, NotAssessed, NotIndicated},
		{"geiselnahme", 40, NotAssessed, Indicated},
		{"hitzschlag", 40, NotAssessed, Indicated},
		{"strahlenunfall", 40, NotAssessed, Indicated},
		{"psychose", 40, NotAssessed, Indicated},
	} {
		for id, want := range map[NotarztID]Verdict{Notarzt2002: tt.in2002, NotarztBavaria: tt.bavaria} {
			hits := Notarzt(id).Search(tt.query)
			first := ids(hits[:min(1, len(hits))])
			if got := Notarzt(id).Advise(ticks(first), &tt.age).Verdict; got != want {
				t.Errorf("%s, %q at %d: %q by %q, want %q", id, tt.query, tt.age, got, first, want)
			}
		}
	}
}
