package training

import (
	"cmp"

	"funktisch/dispatch"
	"funktisch/dispatch/words"
)

// A Row is a finding in words, for the screen and for paper.
type Row struct {
	// About names the unit or the call, and What the point.
	About, What string
	// Got is what the trainee did, and Want what was expected or recorded.
	Got, Want string
	Verdict   string
	// Lesson says why, for what was not right.
	Lesson string
}

// Row puts one of the debrief's findings in words.
func (d *Debrief) Row(l words.Language, f Finding) Row {
	r := Row{
		About: words.Join(string(f.Unit), string(f.Incident)), What: l.T("training.point." + string(f.Point)),
		Got: f.Got, Want: f.Want, Verdict: l.T("training.verdict." + string(f.Verdict)),
	}
	if f.Verdict != Right {
		r.Lesson = cmp.Or(f.Lesson.In(l.Tag()), l.T("training.rule."+string(f.Point)))
	}
	if f.Topic() == Alerting || f.Topic() == Choices {
		r.About = cmp.Or(words.Join(string(f.Incident), f.Subject), l.T("training.inject.call"))
	}
	switch f.Point {
	case Assessing:
		if r.Want = l.T("finding." + f.Want); f.Got != "" {
			r.Got = l.T("finding." + f.Got)
		}
	case Closing:
		r.Got, r.Want = l.T("alarm_outcome."+f.Got), l.T("finding."+string(dispatch.Danger))
	case SilenceTried:
		r.Got, r.Want = l.T("training.got.refused"), l.T("training.want.silence")
	case SilenceBroken:
		r.Got, r.Want = l.T("training.got.broken_"+f.Subject), l.T("training.want.silence")
	case StepTaken:
		r.What = l.T("step." + f.Subject)
	case PromptTaken:
		r.What = l.T("prompt." + f.Subject)
	case Answering:
		r.What = l.T("training.point.answer_" + f.Subject)
	case OutOfTurn:
		r.Got, r.Want = l.T("training.got.first", f.Unit), l.T("training.want.first_"+f.Subject, f.Want)
	case TimeToAlert:
		if f.Got != "" {
			r.Got, r.Want = l.T("training.got.hung_up"), l.T("training.want.alert")
		}
	case SecondCall:
		r.Got, r.Want = l.T("training.got.second_"+string(f.Verdict)), l.T("training.got.second_right")
	case NotarztChoice, MajorChoice:
		r.Got, r.Want = l.T("training."+f.Got), l.T("training."+f.Want)
	}
	switch {
	case f.Opinion && (f.Topic() == Choices || f.Point == Assessing):
		r.Want = l.T("training.want.recorded", r.Want)
	case f.Recorded > 0:
		r.Want = l.T("training.want.recorded", words.Stopwatch(f.Recorded))
	case f.Limit > 0:
		r.Want = l.T("training.want.within", words.Stopwatch(f.Limit))
	}
	if f.Limit > 0 && f.Verdict != Missed {
		r.Got = words.Stopwatch(f.Took)
	}
	r.Got, r.Want = cmp.Or(r.Got, "–"), cmp.Or(r.Want, "–")
	return r
}

// Score words the tally of a topic, or with no topic that of the whole run.
func (d *Debrief) Score(l words.Language, topic Topic) string {
	right, differing, mistakes := d.Tally(topic)
	var parts []string
	switch {
	case mistakes > 0:
		parts = append(parts, l.N("training.score.mistakes", mistakes))
	case topic == Silence:
		return l.T("training.score.kept")
	case right+differing == 0 && topic == "":
		return l.T("training.score.too_early")
	case right+differing == 0:
		return l.T("training.score.nothing")
	case topic == "":
		parts = append(parts, l.T("training.score.clean"))
	}
	if differing > 0 {
		parts = append(parts, l.T("training.score.differing", differing))
	}
	if right > 0 {
		parts = append(parts, l.T("training.score.right", right))
	}
	return words.Join(parts...)
}

// Span words the stretch of time that the run covers.
func (d *Debrief) Span(l words.Language) string {
	x := d.Exercise
	from := x.Start.In(x.Zone)
	span := l.Date(from) + from.Format(" 2006, 15:04") + d.Until.In(x.Zone).Format("–15:04")
	if d.Until.Before(x.End) {
		return words.Join(span, l.T("training.unfinished"))
	}
	return span
}
