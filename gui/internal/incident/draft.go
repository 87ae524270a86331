package incident

import (
	"slices"
	"strings"
	"time"

	"funktisch/dispatch"
	"funktisch/dispatch/words"
	"funktisch/gui/internal/kit"
	"funktisch/gui/internal/view"
)

const (
	// saveAfter is the longest that a typed letter waits before it becomes an event.
	saveAfter = 300 * time.Millisecond
	// A spell of typing in a field ends with the keyboard leaving it, or after a pause.
	typingPause = 5 * time.Second
)

// drafts keeps text fields and the state in step. What the user types is saved
// as it goes; a field that has no such typing follows the state.
type drafts struct {
	fields  map[string]*kit.Field
	unsaved []draft
	timed   bool
	spell   spell
	// rival names the other desk of the room that has last worked on the incident.
	rival string
}

// A spell is the typing in one field. If another desk writes there meanwhile, the
// field is contested: it stays the user's, and is not saved until the spell ends.
// Then both texts are kept.
type spell struct {
	field *kit.Field
	// before is the text at the spell's start, and saved the latest that is known of the state's.
	before, saved      string
	lastKey            time.Time
	focused, contested bool
}

func (s spell) lasts() bool { return s.focused && time.Since(s.lastKey) < typingPause }

// joined returns the other desk's text, followed by what this spell has added.
func (s spell) joined() string {
	added := strings.Trim(strings.TrimPrefix(s.field.Text, s.before), " ,;")
	if strings.Contains(s.saved, added) {
		return s.saved
	}
	return words.Join(s.saved, added)
}

// A saver makes a command of a field's text, or returns nil while the text is
// only on its way to meaning something.
type saver func(text string) dispatch.Command

type draft struct {
	field *kit.Field
	save  saver
}

func (d *drafts) holds(field *kit.Field) bool {
	return slices.ContainsFunc(d.unsaved, func(u draft) bool { return u.field == field })
}

// field draws the field with that id, whose saved text is value.
func (d *drafts) field(f *view.Frame, r kit.Rect, in kit.Input, value string, save saver) {
	if d.fields == nil {
		d.fields = map[string]*kit.Field{}
	}
	if d.fields[in.ID] == nil {
		d.fields[in.ID] = &kit.Field{}
	}
	f.Field(r, d.fields[in.ID], d.bind(f, d.fields[in.ID], in, value, save))
}

// bind ties a field to a saved text. A field whose text the state writes in
// another way, as with a time, keeps the user's way while it has the keyboard.
func (d *drafts) bind(f *view.Frame, field *kit.Field, in kit.Input, value string, save saver) kit.Input {
	rewritten := in.Accept != nil
	if s := &d.spell; s.field == field && !rewritten {
		if s.focused = f.Focused(in.ID); value != s.saved && d.rival != "" && !s.contested && (s.lasts() || d.holds(field)) {
			s.contested = true
			d.hold(f, draft{field, save})
			f.Notify(f.T("room.contested", d.rival))
		}
		s.saved = value
	}
	if !d.holds(field) && (!rewritten || !f.Focused(in.ID)) {
		field.Set(value)
	}
	if in.Limit == 0 {
		in.Limit = dispatch.MaxDetailLength
	}
	in.ReadOnly = in.ReadOnly || f.ReadOnly()
	in.Changed = func(string) {
		if d.spell.field != field || !d.spell.lasts() && !d.spell.contested {
			d.settle()
			d.spell = spell{field: field, before: value, saved: value, focused: true}
		}
		d.spell.lastKey = time.Now()
		d.hold(f, draft{field, save})
	}
	return in
}

func (d *drafts) hold(f *view.Frame, typed draft) {
	if !d.holds(typed.field) {
		d.unsaved = append(d.unsaved, typed)
	}
	if !d.timed {
		d.timed = true
		f.After(saveAfter, func() {
			if d.timed = false; d.spell.contested && d.spell.lasts() {
				d.hold(f, typed)
			} else {
				d.flush(f.Host)
			}
		})
	}
}

// settle ends a contest.
func (d *drafts) settle() {
	if s := &d.spell; s.contested {
		s.field.Set(s.joined())
		s.contested, s.before = false, s.field.Text
	}
}

// flush makes events of all typing. What is refused stays in its field.
func (d *drafts) flush(host view.Host) {
	d.settle()
	pending := d.unsaved
	d.unsaved = nil
	var refused []draft
	for _, u := range pending {
		if command := u.save(u.field.Text); command != nil {
			if _, ok := host.Do(command); !ok {
				refused = append(refused, u)
			} else if u.field == d.spell.field {
				d.spell.saved = u.field.Text
			}
		}
	}
	d.unsaved = refused
}

// forget empties the fields, for another incident or patient.
func (d *drafts) forget() {
	d.unsaved, d.spell = nil, spell{}
	for _, field := range d.fields {
		field.Set("")
	}
}
