// Package setup is the pages on which a site sets its desk up. They leave the
// alarm panel and the queue in view, since the desk goes on working.
package setup

import (
	"context"
	"slices"

	"fyne.io/fyne/v2"

	"funktisch/dispatch"
	"funktisch/dispatch/catalog"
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
	// Dir is the data folder, or empty if the settings are not kept.
	Dir() string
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
	RosterTab
	PlacesTab
	PZCTab
	RulesTab
	SoundTab
	DeskTab
)

var tabTitles = []string{
	"lamp.radio", "setup.keys", "setup.emergency", "setup.roster", "setup.places", "setup.pzc", "setup.rules", "lamp.sound", "setup.desk",
}

// Pages shows one of the pages.
type Pages struct {
	Station Station

	tab       Tab
	radios    radios
	keys      keys
	emergency emergency
	roster    table[dispatch.Listing]
	places    table[dispatch.Place]
	pzc       table[catalog.Indication]
	sounds    sounds
	entries   map[string]*entry
	// problem is why the last change was not made.
	problem string
}

// Show turns to a page and gives it the keyboard.
func (p *Pages) Show(f *view.Frame, tab Tab) {
	p.Leave()
	p.tab, p.problem = tab, ""
	switch tab {
	case RadioTab:
		p.radios.listPorts(f)
	case SoundTab:
		p.sounds.listDevices(f)
	}
	f.Visit(tabsID)
}

// NameValue turns to the page on which a status value gets its key.
func (p *Pages) NameValue(f *view.Frame, value uint16) {
	p.Show(f, KeysTab)
	p.keys.offer(f, value)
}

// ImportRoster turns to choosing the file of a roster.
func (p *Pages) ImportRoster(f *view.Frame) {
	p.Show(f, RosterTab)
	p.roster.startImport(f, rosterTable)
}

// Leave applies what has been typed, and stops what only makes sense in view.
func (p *Pages) Leave() {
	for _, e := range p.entries {
		e.flush()
	}
	p.keys.learning, p.entries = nil, nil
	p.Cancel()
}

// Cancel ends the choosing of a file, and reports whether that was under way.
func (p *Pages) Cancel() bool {
	was := p.sounds.picker != nil
	p.sounds.picker = nil
	return slices.Contains([]bool{was, p.roster.cancel(), p.places.cancel(), p.pzc.cancel()}, true)
}

// configure changes the settings without holding the window up.
func (p *Pages) configure(f *view.Frame, change func(*site.Settings)) {
	f.Background(func() func() {
		err := p.Station.Configure(change)
		return func() {
			if p.problem = ""; err != nil {
				p.problem = f.T("setup.not_changed", f.Problem(err))
			}
		}
	})
}

// Draw draws the tabs and the page.
func (p *Pages) Draw(f *view.Frame, r kit.Rect) {
	var titles []string
	for _, key := range tabTitles {
		titles = append(titles, f.T(key))
	}
	row := r.Row(kit.FieldHeight, 14)
	tabs := row
	row.CutLeft(8)
	f.Tabs(&row, tabsID, titles, int(p.tab), func(i int) { p.Show(f, Tab(i)) })
	tabs.W -= row.W + 12
	_, focused := f.Target(kit.Target{ID: tabsID, Key: func(k kit.Key) bool {
		step := k.Step(fyne.KeyLeft, fyne.KeyRight)
		if step != 0 {
			p.Show(f, Tab((int(p.tab)+step+len(titles))%len(titles)))
		}
		return step != 0
	}})
	if focused {
		f.FocusRing(tabs.Inset(0, -2))
	}
	if p.problem != "" {
		f.Paragraph(&r, p.problem, f.Warning())
		r.CutTop(8)
	}
	settings := p.Station.Settings()
	left, right := &form{f, p, r.Column(0, 2, 32), settings}, &form{f, p, r.Column(1, 2, 32), settings}
	switch p.tab {
	case RosterTab:
		p.roster.draw(f, r, rosterTable)
	case PlacesTab:
		p.places.draw(f, r, placesTable)
	case PZCTab:
		p.pzc.draw(f, r, pzcTable, kit.Button{Label: f.T("pzc_list.shipped"), Do: f.Unless(f.State.OwnPZC == nil, f.Doing(dispatch.SetPZCList(nil)))})
	case RulesTab:
		drawRules(left, right)
	case SoundTab:
		if p.sounds.picker != nil {
			p.sounds.picker.Draw(f, r)
		} else {
			p.sounds.draw(left, right)
		}
	case DeskTab:
		drawDesk(left)
	case RadioTab:
		p.radios.draw(f, r, p)
	case KeysTab:
		p.keys.draw(f, r)
	case EmergencyTab:
		p.emergency.draw(f, r)
	}
}
