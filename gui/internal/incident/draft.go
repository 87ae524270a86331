package incident

import (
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
	unsaved []draft
	timed   bool
}

type draft struct {
	field *kit.Field
	save  func(text string) dispatch.Command
}

func (d *drafts) holds(field *kit.Field) bool {
	for _, u := range d.unsaved {
		if u.field == field {
			return true
		}
	}
	return false
}

// field draws a field whose saved text is value.
func (d *drafts) field(f *view.Frame, r kit.Rect, field *kit.Field, in kit.Input, value string, save func(string) dispatch.Command) {
	if !d.holds(field) {
		field.Set(value)
	}
	in.ReadOnly = f.ReadOnly()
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
	f.Field(r, field, in)
}

// flush makes events of all typing. What is refused stays in its field.
func (d *drafts) flush(host view.Host) {
	pending := d.unsaved
	d.unsaved = nil
	var refused []draft
	for _, u := range pending {
		if _, ok := host.Do(u.save(u.field.Text)); !ok {
			refused = append(refused, u)
		}
	}
	d.unsaved = refused
}
