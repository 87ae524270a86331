package training

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"funktisch/dispatch"
	"funktisch/dispatch/catalog"
	"funktisch/dispatch/shift"
)

// Callers and crews speak German, whatever the window's language.
const (
	erasedText    = "(Text nicht aufgezeichnet)"
	nothingToTell = "Lage wie alarmiert, wir brauchen nichts."
	notThere      = "Wir sind an keinem Einsatzort."
	stockRequest  = "Frage zur Zufahrt: Gibt es einen zweiten Eingang?"
	stockUrgent   = "Der Zustand wird schlechter, wir brauchen einen Notarzt."
)

func stockEmergency(danger bool) *emergency {
	if danger {
		return &emergency{finding: dispatch.Danger, overheard: []string{
			"(Eine Tür knallt.) Ihr bleibt jetzt hier! Keiner geht raus!",
			"Ganz ruhig. Legen Sie bitte das Messer weg, wir wollen nur helfen.",
		}}
	}
	return &emergency{
		finding:   dispatch.NoDanger,
		overheard: []string{"(Rascheln, ruhige Stimmen.) Gibst du mir noch die Decke?", "Warum leuchtet denn dein Funkgerät?"},
		says:      "Entschuldigung, bin an der Taste angekommen. Bei uns ist alles in Ordnung.",
	}
}

// layWords has what a caller would say for the criteria of 2002.
var layWords = map[catalog.CriterionID]string{
	"N 1": "Da ist jemand schwer verletzt.", "N 2": "Jemand ist vom Dach gestürzt.", "N 3": "Wir haben jemanden aus dem Wasser gezogen.",
	"N 4": "Jemand ist eingeklemmt und kommt nicht heraus.", "N 5": "Der ganze Oberkörper ist verbrannt.",
	"N 6": "Jemand hat sich etwas angetan.", "N 7": "Jemand hat einen Stich in den Bauch bekommen.", "N 8": "Das Baby kommt, jetzt!",
	"Z 1": "Die Person reagiert nicht richtig.", "Z 2": "Sie bekommt kaum Luft, die Lippen sind blau.",
	"Z 3": "Sie ist ganz grau und kaltschweißig.", "Z 4": "Die Schmerzen kamen schlagartig und sind kaum auszuhalten.",
	"Z 5": "Eine Seite lässt sich plötzlich nicht mehr bewegen.",
	"A 1": "Es tut seit gestern weh, ist aber auszuhalten.", "A 2": "Das Atmen fällt seit Tagen etwas schwer.",
	"A 3": "Der Blutdruck ist hoch, sonst geht es gut.", "A 4": "Ein Finger ist wohl gebrochen.",
}

// layClasses has a call for each GVS class, for a recording that has lost its text.
var layClasses = [...]string{
	"Vorhin lag da jemand, jetzt sehe ich niemanden mehr.",
	"Ich bin seit Tagen erkältet. Ich komme zurecht, aber kann sich das jemand ansehen?",
	"Meine Mutter liegt im Bett und kommt nicht mehr allein auf. Sie ist wach und gut versorgt.",
	"Hier liegt jemand draußen am Boden und kommt nicht auf. Die Person ist wach und redet klar.",
	"Jemand ist kurz umgekippt, jetzt wieder wach, aber noch sehr blass.",
	"Hier ringt jemand nach Luft und ist kaum noch ansprechbar.",
	"Hier ist jemand zusammengebrochen, reagiert nicht und atmet nicht!",
	"Ich habe meinen Nachbarn gefunden. Er ist kalt und ganz steif.",
}

// layStates has how a patient is in each GVS class, to go with any complaint.
var layStates = [...]string{
	"Jetzt sehe ich hier aber niemanden mehr.",
	"Das ist seit Tagen so. Ich komme zurecht, aber kann sich das jemand ansehen?",
	"Die Person ist daheim, wach und gut versorgt, kommt aber nicht allein auf.",
	"Die Person ist wach und redet klar, liegt aber draußen und kommt nicht auf.",
	"Das kam ganz plötzlich. Die Person ist wach, aber es geht ihr gar nicht gut.",
	"Es wird schnell schlechter, die Person ist kaum noch ansprechbar.",
	"Die Person reagiert nicht und atmet nicht!",
	"Die Person ist kalt und ganz steif.",
}

// givesAway matches the codes that a dispatcher may have typed into free text.
var givesAway = regexp.MustCompile(`(?i)\b(GVS[- ]?\d|(RD|ALP)-[A-Z0-9*-]+|PZC[ :]*[\d ]{3,8})`)

// sayCall words a recorded call from what was typed and, where there is no note,
// from its codes. It is empty if the recording has neither.
func sayCall(in *dispatch.Incident) string {
	parts := []string{in.Details.Keyword, in.Details.Note, in.Details.Hazards}
	for i, part := range parts {
		if parts[i] = givesAway.ReplaceAllString(part, ""); kept(part) == "" || namesACode(in, part) {
			parts[i] = ""
		}
	}
	class, classified := in.ProposedClass()
	switch {
	case parts[1] != "":
	case in.Catalogue == catalog.Notarzt2002 && len(in.Criteria) > 0 && !in.Resuscitation():
		for _, id := range in.Criteria {
			parts = append(parts, layWords[id])
		}
	case classified && class >= 0 && int(class) < len(layClasses) && (parts[0] == "" || in.Resuscitation()):
		parts[1] = layClasses[class]
	case classified && in.Details.Note == shift.Withheld && class >= 0 && int(class) < len(layStates):
		parts[1] = layStates[class]
	}
	return sentences(parts...)
}

// namesACode reports whether a text is the title of a class or of a criterion,
// which is what an anonymised shift has for a keyword.
func namesACode(in *dispatch.Incident, text string) bool {
	criteria := catalog.Notarzt(in.Catalogue)
	return slices.ContainsFunc(catalog.Classes(), func(c catalog.ClassInfo) bool { return c.Title.DE == text }) ||
		in.Catalogue == catalog.Notarzt2002 && slices.ContainsFunc(in.Criteria, func(id catalog.CriterionID) bool {
			c, _ := criteria.Find(id)
			return c.Short == text
		})
}

func saySituation(s dispatch.Situation) string {
	parts := []string{"Lage wie alarmiert"}
	if s.Different {
		parts[0] = cmp.Or(kept(s.Difference), "Lage anders als alarmiert")
	}
	if s.Resuscitation != nil {
		parts = append(parts, map[bool]string{true: "Reanimation läuft", false: "Keine Reanimation"}[*s.Resuscitation])
	}
	if s.DoctorSpare != nil {
		parts = append(parts, map[bool]string{true: "Notarzt abkömmlich", false: "Notarzt nicht abkömmlich"}[*s.DoctorSpare])
	}
	return sentences(append(parts, labelled("Gefahren", s.Hazards), labelled("Wir brauchen", s.MoreUnits), kept(s.Plan))...)
}

func sayPZC(code catalog.Code, label, destination string) string {
	return sentences(fmt.Sprint("PZC ", code), label, labelled("Ziel", destination))
}

// kept returns "" for a text that anonymising has taken away.
func kept(text string) string {
	if text == shift.Withheld {
		return ""
	}
	return text
}

func labelled(label, text string) string {
	if text == "" {
		return ""
	}
	return label + ": " + text
}

// sentences joins the parts that are not empty, each ending as a sentence does.
func sentences(parts ...string) string {
	for i, part := range parts {
		if parts[i] = strings.Trim(strings.Join(strings.Fields(part), " "), " ,;/-"); parts[i] != "" && !strings.ContainsAny(parts[i][len(parts[i])-1:], ".!?") {
			parts[i] += "."
		}
	}
	return strings.Join(slices.DeleteFunc(parts, func(p string) bool { return p == "" }), " ")
}
