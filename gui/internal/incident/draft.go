package incident

import (
	"slices"
	"time"

	"funktisch/dispatch"
	"funktisch/gui/internal/kit"
	"funktisch/gui/internal/view"
)

// saveAfter is the longest that a typed letter waits before it becomes an event.
const saveAfter = 300 * time.Millisecond

// drafts keeps text fields and the state in step. What the user types is saved
// as it goes; a field that has no such typing follows the state.
type drafts struct {
	fields  map[string]*kit.Field
	unsaved []draft
	timed   bool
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
	if rewritten := in.Accept != nil; !d.holds(field) && (!rewritten || !f.Focused(in.ID)) {
		field.Set(value)
	}
	if in.Limit == 0 {
		in.Limit = dispatch.MaxDetailLength
	}
	in.ReadOnly = in.ReadOnly || f.ReadOnly()
	in.Changed = func(string) {
		if !d.holds(field) {
			d.unsaved = append(d.unsaved, draft{field, save})
		}
		if !d.timed {
			d.timed = true
			f.After(saveAfter, func() {
				d.timed = false
				d.flush(f.Host)
			})
		}
	}
	return in
}

// flush makes events of all typing. What is refused stays in its field.
func (d *drafts) flush(host view.Host) {
	pending := d.unsaved
	d.unsaved = nil
	var refused []draft
	for _, u := range pending {
		if command := u.save(u.field.Text); command != nil {
			if _, ok := host.Do(command); !ok {
				refused = append(refused, u)
			}
		}
	}
	d.unsaved = refused
}

// forget empties the fields, for another incident or patient.
func (d *drafts) forget() {
	d.unsaved = nil
	for _, field := range d.fields {
		field.Set("")
	}
}
