// Package setup is the pages on which a site sets its desk up. They leave the
// alarm panel and the queue in view, since the desk goes on working.
package setup

import (
	"context"

	"fyne.io/fyne/v2"

	"funktisch/dispatch/site"
	"funktisch/gui/internal/kit"
	"funktisch/gui/internal/view"
	"funktisch/radio"
)

const (
	tabsID     = "setup/tabs"
	labelWidth = 190
)

// A Station is a desk's settings; see desk.Station.
type Station interface {
	Settings() site.Settings
	Configure(change func(*site.Settings)) error
	Probe(ctx context.Context, port string, progress func(baud int, rtscts bool)) (radio.Config, radio.Health, error)
}

// A Tab is one of the pages.
type Tab int

// The pages.
const (
	RadioTab Tab = iota
	KeysTab
	EmergencyTab
)

// Pages shows one of the pages.
type Pages struct {
	Station Station

	tab       Tab
	radios    radios
	keys      keys
	emergency emergency
	// problem is why the last change was not made.
	problem string
}

// Show turns to a page and gives it the keyboard.
func (p *Pages) Show(f *view.Frame, tab Tab) {
	p.tab, p.problem = tab, ""
	if tab == RadioTab {
		p.radios.listPorts(f)
	}
	f.Visit(tabsID)
}

// NameValue turns to the page on which a status value gets its key.
func (p *Pages) NameValue(f *view.Frame, value uint16) {
	p.Show(f, KeysTab)
	p.keys.offer(f, value)
}

// Leave stops what only makes sense in view.
func (p *Pages) Leave() { p.keys.learning = nil }

// configure changes the settings without holding the window up.
func (p *Pages) configure(f *view.Frame, change func(*site.Settings)) {
	f.Background(func() func() {
		err := p.Station.Configure(change)
		return func() {
			if p.problem = ""; err != nil {
				p.problem = f.Problem(err)
			}
		}
	})
}

// Draw draws the tabs and the page.
func (p *Pages) Draw(f *view.Frame, r kit.Rect) {
	titles := []string{f.T("lamp.radio"), f.T("setup.keys"), f.T("setup.emergency")}
	row := r.Row(kit.FieldHeight, 14)
	tabs := row
	f.Tabs(&row, tabsID, titles, int(p.tab), func(i int) { p.Show(f, Tab(i)) })
	tabs.W -= row.W + 22
	_, focused := f.Target(kit.Target{ID: tabsID, Key: func(k kit.Key) bool {
		step := k.Step(fyne.KeyLeft, fyne.KeyRight)
		if step != 0 {
			p.Show(f, Tab((int(p.tab)+step+len(titles))%len(titles)))
		}
		return step != 0
	}})
	if focused {
		f.FocusRing(tabs.Inset(-4, -1))
	}
	if p.problem != "" {
		f.Paragraph(&r, p.problem, f.Warning())
		r.CutTop(8)
	}
	switch p.tab {
	case RadioTab:
		p.radios.draw(f, r, p)
	case KeysTab:
		p.keys.draw(f, r)
	case EmergencyTab:
		p.emergency.draw(f, r)
	}
}
