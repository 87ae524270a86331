package setup

import (
	"context"
	"sync"

	"funktisch/dispatch"
	"funktisch/dispatch/site"
	"funktisch/radio"
)

// Transient returns settings for a desk that has no data folder. Changes to them
// last until the window closes, and reach no port.
func Transient(settings site.Settings) Station {
	settings.Radios = nil
	return &transient{settings: settings}
}

type transient struct {
	mu       sync.Mutex
	settings site.Settings
}

func (t *transient) Settings() site.Settings {
	t.mu.Lock()
	defer t.mu.Unlock()
	return t.settings
}

func (t *transient) Configure(change func(*site.Settings)) error {
	t.mu.Lock()
	defer t.mu.Unlock()
	change(&t.settings)
	return nil
}

func (*transient) Probe(context.Context, string, func(int, bool)) (radio.Config, radio.Health, error) {
	return radio.Config{}, radio.Health{}, dispatch.ReadOnly
}
