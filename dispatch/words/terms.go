package words

import (
	"cmp"
	"fmt"
	"strings"

	"funktisch/dispatch"
	"funktisch/dispatch/catalog"
	"funktisch/radio"
)

// AlarmStage says how far an emergency has come.
func (l Language) AlarmStage(a dispatch.Alarm) string {
	switch {
	case a.Ringing:
		return l.T("stage.ringing")
	case a.Finding == "":
		return l.T("stage.listening")
	default:
		return l.T("finding." + string(a.Finding))
	}
}

// AgeAndUrgency reads out the last three digits of a PZC, as far as they are known.
func (l Language) AgeAndUrgency(age *int, urgency catalog.Urgency) string {
	var years, soon string
	switch {
	case age == nil:
	case *age == 0:
		years = l.T("pzc.infant")
	default:
		years = l.N("pzc.years", *age)
	}
	if urgency != 0 {
		soon = l.T(fmt.Sprint("urgency.long.", int(urgency)))
	}
	return Join(years, soon)
}

// Line describes the speed and the flow control of a serial line.
func (l Language) Line(baud int, rtscts bool) string {
	if baud = cmp.Or(baud, radio.DefaultBaud); rtscts {
		return l.T("radio.line_rtscts", baud)
	}
	return l.T("radio.line", baud)
}

// Network describes a radio's standing with the network, as far as it is known.
func (l Language) Network(h radio.Health) string {
	var registration, signal string
	if h.Registration != "" {
		registration = l.T("registration." + string(h.Registration))
	}
	if h.SignalKnown {
		signal = Signal(h.SignalDBm)
	}
	return cmp.Or(Join(registration, signal), l.T("registration.unknown"))
}

// Signal writes a signal's strength.
func Signal(dBm int) string { return strings.Replace(fmt.Sprintf("%d dBm", dBm), "-", "−", 1) }

// Route names what a route carries.
func (l Language) Route(r radio.Route) string {
	if strings.Contains(r.Name, ",") { // a site's own, known only by its numbers
		return r.Name
	}
	return l.T("route." + r.Name)
}

// Kilometres writes a distance, to a tenth while it is short.
func (l Language) Kilometres(km float64) string {
	text := fmt.Sprintf("%.1f km", km)
	if km >= 9.95 {
		text = fmt.Sprintf("%.0f km", km)
	}
	if l.tag == "de" {
		return strings.Replace(text, ".", ",", 1)
	}
	return text
}

// Receiver names whom a message is for.
func (l Language) Receiver(e dispatch.Envelope) string {
	if e.Purpose == dispatch.ToBroadcast {
		return l.T("messages.group", e.To)
	}
	return string(e.Unit)
}
