package setup

import (
	"cmp"
	"path/filepath"
	"slices"

	"funktisch/audio"
	"funktisch/audio/device"
	"funktisch/dispatch/site"
	"funktisch/gui/internal/files"
	"funktisch/gui/internal/kit"
	"funktisch/gui/internal/view"
)

// sounds is the page of the speaker, the input and the site's own sounds.
type sounds struct {
	outputs, inputs       []device.Info
	outputList, inputList kit.List
	picker                *files.Picker
}

func (s *sounds) listDevices(f *view.Frame) {
	if f.Sound == nil {
		return
	}
	f.Background(func() func() {
		// A sound system that cannot list its devices shows as the fault that it is.
		outputs, _ := device.List()
		inputs, _ := device.Inputs()
		return func() { s.outputs, s.inputs = outputs, inputs }
	})
}

func (s *sounds) draw(left, right *form) {
	if left.Sound == nil {
		return
	}
	left.heading("sound.output")
	drawDevices(left, "sound/outputs", &s.outputList, s.outputs, func(set *site.Settings) *string { return &set.Sound.Device })
	row := left.area.Row(kit.FieldHeight, 8)
	left.LeadButton(&row, left.Primary(kit.Button{Label: left.T("sound.test"), Do: func() { left.Sound.Play(audio.Test) }}))
	left.LeadButton(&row, kit.Button{Label: left.T("sound.list_again"), Do: func() { s.listDevices(left.Frame) }})
	left.heading("sound.own")
	for _, name := range site.SoundNames() {
		s.drawFile(left, name)
	}

	right.heading("records.listening")
	right.check("sound.listen", func(set *site.Settings) *bool { return &set.Sound.Listen })
	if !right.settings.Sound.Listen {
		return
	}
	drawDevices(right, "sound/inputs", &s.inputList, s.inputs, func(set *site.Settings) *string { return &set.Sound.Input })
	right.check("sound.record", func(set *site.Settings) *bool { return &set.Sound.Record })
	right.Paragraph(&right.area, right.T("sound.record_note"), right.Minor())
}

func drawDevices(m *form, id string, list *kit.List, devices []device.Info, of func(*site.Settings) *string) {
	chosen, names := *of(&m.settings), []string{""}
	for _, d := range devices {
		names = append(names, d.Name)
	}
	if !slices.Contains(names, chosen) {
		names = append(names, chosen)
	}
	pick := func(i int) { m.pages.configure(m.Frame, func(s *site.Settings) { *of(s) = names[i] }) }
	m.List(m.area.Row(30*float32(min(len(names), 7)), 8), list, kit.Rows{
		ID: id, Len: len(names), Height: 30, Click: pick, More: m.MoreRows(len(names)),
		Key: func(k kit.Key) bool { return kit.OnEnter(func() { pick(list.Cursor) })(k) || list.Move(k) },
		Draw: func(i int, row kit.Rect, hovered bool) {
			m.RowGround(row, names[i] == chosen, hovered, m.Focused(id) && i == list.Cursor)
			m.Text(row.Inset(8, 0), cmp.Or(names[i], m.T("sound.default")), kit.Style{Bold: names[i] == chosen})
		},
	})
}

func (s *sounds) drawFile(m *form, name string) {
	path := m.settings.Sound.Files[name]
	use := func(path string) {
		m.pages.configure(m.Frame, func(set *site.Settings) {
			if set.Sound.Files == nil {
				set.Sound.Files = map[string]string{}
			}
			if set.Sound.Files[name] = path; path == "" {
				delete(set.Sound.Files, name)
			}
		})
	}
	row, small := m.Labelled(&m.area, m.T("sound.cue."+name), 190), kit.Style{Size: kit.Small}
	m.TrailButtons(&row,
		kit.Button{ID: "sound/try/" + name, Label: m.T("sound.try"), Style: small, Do: func() { m.Sound.Try(name) }},
		kit.Button{ID: "sound/file/" + name, Label: m.T("sound.choose"), Style: small, Do: func() {
			s.picker = &files.Picker{Endings: []string{".wav"}, Choose: func(path string) {
				use(path)
				s.picker = nil
			}}
			s.picker.Start(m.Frame)
		}},
		kit.Button{ID: "sound/reset/" + name, Label: m.T("sound.reset"), Style: small, Do: m.Unless(path == "", func() { use("") })})
	if path == "" {
		m.Text(row, m.T("sound.built_in"), m.Minor())
	} else {
		m.Text(row, filepath.Base(path), kit.Style{Size: 15})
	}
	if err := m.SoundStatus().Refused[name]; err != nil {
		m.Paragraph(&m.area, m.Problem(err), m.Minor().In(m.Caution).Strong())
	}
}
