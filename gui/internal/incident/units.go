package incident

import (
	"errors"
	"math"
	"slices"
	"strings"

	"funktisch/dispatch"
	"funktisch/dispatch/words"
	"funktisch/gui/internal/kit"
	"funktisch/gui/internal/view"
)

const (
	searchID  = "form/unit"
	rowHeight = 28
)

// units is the part of the form that proposes and alerts units, and shows their times.
type units struct {
	search      kit.Finder
	assignments kit.List
	// replacing is the unit whose job the next one that is picked takes.
	replacing dispatch.CallSign
	// warned says that the dispatcher has been told that the place is missing.
	warned bool
	// finding is that of the last picture.
	finding kit.Finding
}

func (s *units) reset() {
	s.search.Reset()
	s.assignments, s.replacing, s.warned = kit.List{}, "", false
}

func (s *units) swap(f *view.Frame, name dispatch.CallSign) {
	s.search.Reset()
	s.replacing = name
	f.Focus(searchID)
}

func (s *units) alert(f *view.Frame, in *dispatch.Incident) {
	if row, ok := s.search.Pointed(s.finding); ok && f.Focused(searchID) {
		s.finding.Pick(row)
		return
	}
	if s.replacing != "" || s.search.Text != "" || len(f.State.Propose(in, f.Now).Units) == 0 {
		f.Focus(searchID)
		return
	}
	// Proposed once more, since the last letters of the place are saved only now.
	s.do(f, func(state *dispatch.State) ([]dispatch.Fact, error) {
		var names []dispatch.CallSign
		if in := state.Incidents[in.Number]; in != nil {
			for _, c := range state.Propose(in, f.Now).Units {
				names = append(names, c.CallSign)
			}
		}
		return dispatch.AlertAll(in.Number, names...)(state)
	})
}

func (s *units) do(f *view.Frame, alert dispatch.Command) {
	facts, ok := f.Do(func(state *dispatch.State) ([]dispatch.Fact, error) {
		facts, err := alert(state)
		if err == nil && !s.warned && strings.TrimSpace(state.Incidents[dispatch.IncidentIn(facts[0])].Details.Place) == "" {
			s.warned = true
			f.Focus(placeID)
			return nil, errors.New(f.T("units.no_place"))
		}
		return facts, err
	})
	if !ok {
		return
	}
	s.search.Reset()
	s.replacing = ""
	s.assignments.Show(math.MaxInt32)
	var byVoice []dispatch.CallSign
	for _, fact := range facts {
		if alerted, ok := fact.(*dispatch.UnitAlerted); ok && (!f.Send || f.State.Unit(alerted.Unit).ReachAt() == 0) {
			byVoice = append(byVoice, alerted.Unit)
		}
	}
	if len(byVoice) > 0 {
		f.Notify(f.T("form.alert_by_voice", view.Names(byVoice)))
	}
}

func (s *units) draw(f *view.Frame, r *kit.Rect, in *dispatch.Incident) {
	heading := f.Heading(r, f.T("board.title"))
	var proposal dispatch.Proposal
	var below float32
	if in.Open() && !f.ReadOnly() {
		proposal = f.State.Propose(in, f.Now)
		below = kit.FieldHeight + 8 + rowHeight*float32(len(proposal.Units)+min(len(proposal.Missing), 1))
	}
	if n := min(len(in.Assignments), max(int((r.H-below-4)/rowHeight), 1)); in.Kind == dispatch.MajorIncident && n > 0 {
		drawMajor(f, r.Row(r.H-below-4, 4), in)
	} else if n > 0 {
		s.drawAssignments(f, heading, r.Row(float32(n)*rowHeight, 4), in)
	}
	if below == 0 {
		return
	}
	for _, c := range proposal.Units {
		row := r.CutTop(rowHeight)
		f.Text(row.CutLeft(labelWidth), f.T("units.proposed"), f.Minor())
		drawCandidate(f, row, c)
	}
	if len(proposal.Missing) > 0 {
		var roles []string
		for _, role := range proposal.Missing {
			roles = append(roles, f.T("role."+string(role)))
		}
		f.Text(r.CutTop(rowHeight), f.T("units.none_free", words.Join(roles...)), f.Warning())
	}
	r.CutTop(2)
	s.drawSearch(f, r.Row(kit.FieldHeight, 6), in, proposal)
}

func (s *units) drawSearch(f *view.Frame, r kit.Rect, in *dispatch.Incident, proposal dispatch.Proposal) {
	span := r
	alert, hint := kit.Button{Label: f.T("form.alert"), Key: "F8", Do: func() { s.alert(f, in) }}, f.T("form.unit_hint")
	if s.replacing != "" {
		hint = f.T("units.instead_of", s.replacing)
	}
	if len(proposal.Units) > 0 {
		alert = f.Primary(alert)
	}
	f.TrailButtons(&r, alert)
	var candidates []dispatch.Candidate
	if f.Focused(searchID) {
		candidates = slices.DeleteFunc(f.State.Candidates(in, f.Now), func(c dispatch.Candidate) bool { return !c.Matches(s.search.Text) })
	}
	s.finding = kit.Finding{
		Input: kit.Input{ID: searchID, Hint: hint},
		Len:   len(candidates), Span: span, None: f.T("form.no_unit"),
		Eager: s.replacing != "" || len(proposal.Units) == 0 && len(in.Units()) == 0,
		Draw:  func(i int, row kit.Rect) { drawCandidate(f, row, candidates[i]) },
		Pick: func(i int) {
			if s.replacing != "" {
				s.do(f, dispatch.Swap(in.Number, s.replacing, candidates[i].CallSign))
			} else {
				s.do(f, dispatch.AlertAll(in.Number, candidates[i].CallSign))
			}
		},
	}
	f.Finder(r, &s.search, s.finding)
}

func drawCandidate(f *view.Frame, r kit.Rect, c dispatch.Candidate) {
	f.Chip(&r, c.CallSign)
	if math.IsInf(c.Kilometres, 1) {
		f.Trail(&r, c.Station, f.Minor(), 8)
	} else {
		f.Trail(&r, f.T("units.straight", f.Kilometres(c.Kilometres)), f.Minor(), 8)
	}
	if !c.Free {
		f.Text(r, f.StatusName(c.Status), f.Minor().In(f.Caution))
	} else if c.LeavesBare {
		f.Text(r, f.T("units.bare", c.Station), f.Minor().In(f.Caution))
	}
}
