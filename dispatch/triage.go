package dispatch

import (
	"regexp"
	"slices"
	"strings"
	"time"
	"unicode"

	"funktisch/dispatch/catalog"
)

// Triage is what the call and the scene have shown, in codes.
type Triage struct {
	// Code is the site's dispatch code, such as RD-A2.
	Code string `json:"code,omitempty"`
	// Class is the GVS class at the call, and SceneClass the one found on scene.
	Class      *catalog.Class `json:"class,omitempty"`
	SceneClass *catalog.Class `json:"scene_class,omitempty"`
	// Criteria are those that are ticked, in the Catalogue that was in force.
	Catalogue catalog.NotarztID     `json:"catalogue,omitempty"`
	Criteria  []catalog.CriterionID `json:"criteria,omitempty"`
}

// The classes that the rules single out.
const (
	classAcute         catalog.Class = 5
	classResuscitation catalog.Class = 6
)

// Classify sets an incident's GVS class at the call.
func Classify(number IncidentNumber, class catalog.Class) Command {
	return editTriage(number, validClass(class), func(f *IncidentEdited) { f.Class = &class })
}

// ClassifyOnScene sets the GVS class that the crew has found.
func ClassifyOnScene(number IncidentNumber, class catalog.Class) Command {
	return editTriage(number, validClass(class), func(f *IncidentEdited) { f.SceneClass = &class })
}

// A code goes into the event's body, so it must not be able to hold free text.
var dispatchCode = regexp.MustCompile(`^[A-Z0-9.*-]{0,16}$`)

// SetCode sets an incident's dispatch code.
func SetCode(number IncidentNumber, code string) Command {
	code = strings.ToUpper(strings.TrimSpace(code))
	return editTriage(number, dispatchCode.MatchString(code), func(f *IncidentEdited) { f.Code = &code })
}

func editTriage(number IncidentNumber, valid bool, change func(*IncidentEdited)) Command {
	return amend(EditIncident(number, DetailChanges{}), func(_ *State, f *IncidentEdited) error {
		if !valid {
			return InvalidValue
		}
		change(f)
		return nil
	})
}

// CriterionTicked ticks a criterion for a Notarzt, or clears it.
type CriterionTicked struct {
	Incident  IncidentNumber      `json:"incident"`
	Catalogue catalog.NotarztID   `json:"catalogue"`
	Criterion catalog.CriterionID `json:"criterion"`
	Cleared   bool                `json:"cleared,omitempty"`
}

// Kind implements [Fact].
func (*CriterionTicked) Kind() string { return "criterion.ticked" }

func (f *CriterionTicked) apply(s *State, _ *Event) {
	in := s.editIncident(f.Incident)
	if in == nil {
		return
	}
	if in.Catalogue != f.Catalogue {
		in.Catalogue, in.Criteria = f.Catalogue, nil
	}
	in.Criteria = slices.DeleteFunc(slices.Clone(in.Criteria), func(id catalog.CriterionID) bool { return id == f.Criterion })
	if !f.Cleared {
		in.Criteria = append(in.Criteria, f.Criterion)
	}
}

// CriteriaFor returns the catalogue that an incident is assessed with: the one
// that it was begun in, or else the site's. It is nil if this version lacks it.
func (s *State) CriteriaFor(in *Incident) *catalog.Criteria {
	if len(in.Criteria) > 0 {
		return catalog.Notarzt(in.Catalogue)
	}
	return catalog.Notarzt(s.Rules.Notarzt)
}

// ToggleCriterion ticks a criterion, or clears it if it is ticked.
func ToggleCriterion(number IncidentNumber, id catalog.CriterionID) Command {
	return func(s *State) ([]Fact, error) {
		in := s.Incidents[number]
		if in == nil {
			return nil, NoSuchIncident
		}
		criteria := s.CriteriaFor(in)
		if criteria == nil {
			return nil, InvalidValue
		}
		if _, ok := criteria.Find(id); !ok {
			return nil, InvalidValue
		}
		return record(&CriterionTicked{number, criteria.ID, id, slices.Contains(in.Criteria, id)})
	}
}

// Advice says whether the ticked criteria indicate a Notarzt, and why.
func (in *Incident) Advice() catalog.Advice {
	if len(in.Criteria) == 0 || catalog.Notarzt(in.Catalogue) == nil {
		return catalog.Advice{Verdict: catalog.NotAssessed}
	}
	var youngest *int
	for _, p := range in.Patients {
		if p.Age != nil && (youngest == nil || *p.Age < *youngest) {
			youngest = p.Age
		}
	}
	return catalog.Notarzt(in.Catalogue).Advise(in.Criteria, youngest)
}

// ProposedClass returns the class that the dispatcher has set or, with none, the
// one that the advice proposes.
func (in *Incident) ProposedClass() (class catalog.Class, ok bool) {
	if in.Class != nil {
		return *in.Class, true
	}
	advice := in.Advice()
	switch {
	case advice.Verdict != catalog.Indicated:
		return 0, false
	case slices.ContainsFunc(advice.Reasons, func(c catalog.Criterion) bool { return c.Resuscitation }):
		return classResuscitation, true
	default:
		return classAcute, true
	}
}

// Resuscitation reports whether the call was about one.
func (in *Incident) Resuscitation() bool {
	class, _ := in.ProposedClass()
	return class == classResuscitation || strings.HasSuffix(in.Code, "-REA")
}

// Expects44 reports whether crews should send 44 on this incident: wherever a
// Notarzt is indicated.
func (in *Incident) Expects44() bool {
	return strings.HasPrefix(in.Code, "RD-A") || strings.HasPrefix(in.Code, "ALP-A") || in.Advice().Verdict == catalog.Indicated
}

// Departs reports whether the dispatcher has decided against the advice, by the
// class or by the units that were sent.
func (in *Incident) Departs() bool {
	doctor := slices.ContainsFunc(in.Assignments, func(a Assignment) bool { return a.Doctor })
	switch in.Advice().Verdict {
	case catalog.Indicated:
		return !doctor && (len(in.Assignments) > 0 || in.Class != nil && *in.Class < classAcute)
	case catalog.NotIndicated:
		return doctor
	default:
		return false
	}
}

// OwesReason reports whether a departure from the advice has no reason yet. That
// holds up the closing, and never an alert.
func (in *Incident) OwesReason() bool {
	return in.Departs() && !strings.ContainsFunc(in.Details.Reason, unicode.IsLetter)
}

// A Clock is an incident's time limit.
type Clock struct {
	Limit time.Duration
	// Start is zero while a limit on the drive has not begun to run.
	Start time.Time
	// Stop is the first arrival, or zero.
	Stop time.Time
	// Planning says that the limit is the Planungsfrist.
	Planning bool
}

// Clock returns the time limit of an incident's class, if it has one.
func (in *Incident) Clock(limits Limits) (c Clock, ok bool) {
	class, ok := in.ProposedClass()
	if !ok || !validClass(class) || !in.HasPatients() {
		return Clock{}, false
	}
	limit := catalog.Classes()[class].Limit
	c = Clock{Limit: limit.Duration(limits.Planning()), Start: in.Received, Planning: limit.Kind == catalog.LimitPlanungsfrist}
	if limit.Kind == catalog.LimitDrive {
		c.Start = in.earliest(func(a Assignment) time.Time { return a.S3 })
	}
	c.Stop = in.earliest(Assignment.Arrival)
	return c, c.Limit > 0
}

func (in *Incident) earliest(of func(Assignment) time.Time) (first time.Time) {
	for _, a := range in.Assignments {
		if t := of(a); !t.IsZero() && (first.IsZero() || t.Before(first)) {
			first = t
		}
	}
	return first
}

// A Prompt is something to do at a resuscitation besides sending units.
type Prompt string

// The prompts.
const (
	TelephoneCPR    Prompt = "telephone_cpr"
	FirstResponders Prompt = "first_responders"
)

// PromptDone records that a prompt was followed.
type PromptDone struct {
	Incident IncidentNumber `json:"incident"`
	Prompt   Prompt         `json:"prompt"`
}

// Kind implements [Fact].
func (*PromptDone) Kind() string { return "prompt.done" }

func (f *PromptDone) apply(s *State, e *Event) {
	if in := s.editIncident(f.Incident); in != nil && in.Prompts[f.Prompt].IsZero() {
		in.Prompts = with(in.Prompts, f.Prompt, e.At)
	}
}

// TickPrompt records that a prompt was followed.
func TickPrompt(number IncidentNumber, prompt Prompt) Command {
	return func(s *State) ([]Fact, error) {
		if err := s.requireOpen(number); err != nil {
			return nil, err
		}
		return record(&PromptDone{number, prompt})
	}
}
