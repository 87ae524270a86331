package setup

import (
	"slices"
	"strconv"
	"strings"

	"funktisch/dispatch/site"
	"funktisch/gui/internal/kit"
	"funktisch/gui/internal/view"
)

// A form draws settings, a row each, down a column.
type form struct {
	*view.Frame
	pages    *Pages
	area     kit.Rect
	settings site.Settings
}

const formLabelWidth = 250

// An entry is a text field of a setting, and the value that it was last given.
type entry struct {
	kit.Field
	value string
	// apply is set while the field has typing that is not in force yet.
	apply func()
}

func (m *form) heading(key string) {
	m.area.CutTop(4)
	m.Heading(&m.area, m.T(key))
}

// text draws a setting that takes effect on Enter, or when the keyboard leaves it.
func (m *form) text(id, label, value string, input kit.Input, set func(*site.Settings, string)) {
	if m.pages.entries == nil {
		m.pages.entries = map[string]*entry{}
	}
	e := m.pages.entries[id]
	if e == nil {
		e = &entry{}
		m.pages.entries[id] = e
	}
	if value != e.value && e.apply == nil {
		e.value = value
		e.Set(value)
	}
	input.ID, input.Key = "setting/"+id, kit.OnEnter(e.flush)
	input.Changed = func(text string) {
		e.apply = func() { m.pages.configure(m.Frame, func(s *site.Settings) { set(s, strings.TrimSpace(text)) }) }
	}
	if !m.Field(m.Labelled(&m.area, label, formLabelWidth), &e.Field, input) {
		e.flush()
	}
}

func (e *entry) flush() {
	if apply := e.apply; apply != nil {
		e.apply = nil
		apply()
	}
}

func (m *form) number(key string, of func(*site.Settings) *int) {
	m.text(key, m.T(key), strconv.Itoa(*of(&m.settings)), kit.Input{Limit: 4, Accept: kit.Digits}, func(s *site.Settings, text string) {
		*of(s), _ = strconv.Atoi(text) // an empty field is 0, which the settings refuse with the range
	})
}

func (m *form) words(id, label string, value []string, set func(*site.Settings, []string)) {
	m.text(id, label, strings.Join(value, ", "), kit.Input{}, func(s *site.Settings, text string) {
		var list []string
		for word := range strings.SplitSeq(text, ",") {
			if word = tidy(word); word != "" {
				list = append(list, word)
			}
		}
		set(s, list)
	})
}

func (m *form) check(key string, of func(*site.Settings) *bool) {
	on := *of(&m.settings)
	m.Check(m.area.Row(30, 4), kit.Check{ID: "setting/" + key, Label: m.T(key), On: on, Toggle: func() {
		m.pages.configure(m.Frame, func(s *site.Settings) { *of(s) = !on })
	}})
}

// choose draws a setting with a few values, whose texts are "key.value".
func choose[T ~string](m *form, key string, of func(*site.Settings) *T, values ...T) {
	m.Choice(m.Labelled(&m.area, m.T(key), formLabelWidth), kit.Choice{
		ID: "setting/" + key, Options: view.Options(values, func(v T) string { return m.T(key + "_is." + string(v)) }),
		Chosen: slices.Index(values, *of(&m.settings)), Size: 15,
		Pick: func(i int) { m.pages.configure(m.Frame, func(s *site.Settings) { *of(s) = values[i] }) },
	})
}
