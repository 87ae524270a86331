package setup

import (
	"context"
	"sync"

	"funktisch/dispatch"
	"funktisch/dispatch/site"
	"funktisch/radio"
)

// Transient returns settings for a desk that has no data folder. Changes to them
// last until the window closes, and reach no port. They begin with the look of
// the given ones, and with the desk's own rules.
func Transient(look site.Settings, rules dispatch.Rules, do func(dispatch.Command) ([]dispatch.Fact, error)) Station {
	s := site.Defaults()
	s.Language, s.Theme, s.Scale, s.Zone, s.Sound = look.Language, look.Theme, look.Scale, look.Zone, look.Sound
	s.Notarzt, s.Limits, s.EmergencyGroup, s.Status.Table = rules.Notarzt, site.Limits(rules.Limits), uint32(rules.EmergencyGroup), rules.Region
	return &transient{settings: s, do: do}
}

type transient struct {
	do       func(dispatch.Command) ([]dispatch.Fact, error)
	mu       sync.Mutex
	settings site.Settings
}

func (*transient) Dir() string { return "" }

func (t *transient) Settings() site.Settings {
	t.mu.Lock()
	defer t.mu.Unlock()
	return t.settings.Clone()
}

func (t *transient) Configure(change func(*site.Settings)) error {
	t.mu.Lock()
	defer t.mu.Unlock()
	changed := t.settings.Clone()
	change(&changed)
	if err := changed.Validate(); err != nil {
		return err
	}
	t.settings = changed
	_, err := t.do(dispatch.SetRules(changed.Rules()))
	return err
}

func (*transient) Probe(context.Context, string, func(int, bool)) (radio.Config, radio.Health, error) {
	return radio.Config{}, radio.Health{}, dispatch.ReadOnly
}
