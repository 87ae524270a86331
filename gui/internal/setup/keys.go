package setup

import (
	"fmt"
	"slices"
	"strconv"

	"funktisch/dispatch"
	"funktisch/gui/internal/kit"
	"funktisch/gui/internal/view"
)

const valueID = "keys/value"

// keys is the page that learns which value each status key sends.
type keys struct {
	radio kit.Field
	// learning holds the keys still to be pressed; the first is asked for.
	learning []dispatch.Status
	// heardUpTo is the place in the journal up to which presses are dealt with.
	heardUpTo uint64
	learnt    map[uint16]dispatch.Status
	remark    string

	// value is the one that is being named by hand, or 0.
	value  uint16
	cursor int
}

func (k *keys) offer(f *view.Frame, value uint16) {
	k.value, k.cursor = value, -1
	f.Focus(valueID)
}

// listen takes the presses of the chosen radio only, since the fleet goes on sending.
func (k *keys) listen(f *view.Frame) {
	for _, press := range f.Keys {
		if len(k.learning) == 0 || press.Order <= k.heardUpTo || strconv.Itoa(int(press.From)) != k.radio.Text {
			continue
		}
		k.heardUpTo = press.Order
		if earlier, ok := k.learnt[press.Value]; ok {
			k.remark = f.T("keys.same", earlier)
			continue
		}
		if _, ok := f.Do(dispatch.NameValue(press.Value, k.learning[0])); ok {
			k.learnt[press.Value], k.remark = k.learning[0], ""
			k.next(f)
		}
	}
}

func (k *keys) next(f *view.Frame) {
	if k.learning = k.learning[1:]; len(k.learning) == 0 {
		k.remark = f.N("keys.done", len(k.learnt))
	}
}

func (k *keys) draw(f *view.Frame, r kit.Rect) {
	k.listen(f)
	left, right := r.Column(0, 2, 32), r.Column(1, 2, 32)
	k.drawLearning(f, &left)
	k.drawNaming(f, left)

	f.Heading(&right, f.T("keys.table"))
	for _, key := range f.State.Rules.Keys() {
		row := right.Row(32, 4)
		f.RowGround(row, len(k.learning) > 0 && k.learning[0] == key, true, false)
		f.StatusBlock(row.CutLeft(34), key, kit.Regular)
		row = row.Inset(10, 0)
		if value, ok := f.State.Value(key); !ok {
			f.Trail(&row, f.T("keys.no_value"), f.Warning(), 8)
		} else {
			f.Text(row.CutRight(70), fmt.Sprintf("0x%04X", value), kit.Style{Bold: true}.Right())
			if _, named := f.State.NamedValues[value]; named {
				f.Trail(&row, f.T("keys.learnt"), f.Minor().In(f.Good), 8)
			}
		}
		f.Text(row, f.StatusName(key), kit.Style{})
	}
}

func (k *keys) drawLearning(f *view.Frame, r *kit.Rect) {
	f.Heading(r, f.T("keys.learn"))
	f.Paragraph(r, f.T("keys.how"), f.Quiet())
	r.CutTop(8)
	start := f.Unless(k.radio.Text == "", func() {
		k.learning, k.learnt = f.State.Rules.Keys(), map[uint16]dispatch.Status{}
		k.heardUpTo, k.remark = f.State.Events, ""
	})
	row := r.Row(kit.FieldHeight, 8)
	f.Field(row.CutLeft(140), &k.radio, kit.Input{ID: "keys/radio", Hint: "ISSI", Limit: 8, Accept: kit.Digits, Key: kit.OnEnter(start)})
	row.CutLeft(6)
	if len(k.learning) > 0 {
		f.LeadButton(&row, kit.Button{ID: "keys/go", Label: f.T("keys.skip"), Do: func() { k.next(f) }})
		f.LeadButton(&row, kit.Button{Label: f.T("keys.stop"), Do: func() { k.learning = nil }})
		f.Text(r.CutTop(44), f.T("keys.press", k.learning[0], f.StatusName(k.learning[0])), kit.Style{Size: kit.Large, Bold: true})
	} else {
		if len(f.Keys) > 0 {
			last := strconv.Itoa(int(f.Keys[len(f.Keys)-1].From))
			f.LeadButton(&row, kit.Button{ID: "keys/last", Label: f.T("keys.last_heard", last), Do: func() { k.radio.Set(last) }})
		}
		f.LeadButton(&row, f.Primary(kit.Button{ID: "keys/go", Label: f.T("keys.start"), Do: start}))
	}
	f.Paragraph(r, k.remark, kit.Style{Bold: true})
	r.CutTop(20)
}

// drawNaming offers the keys for one value that is in no table.
func (k *keys) drawNaming(f *view.Frame, r kit.Rect) {
	unknown := f.State.UnknownValues
	if len(unknown) == 0 {
		return
	}
	shown := unknown[max(0, slices.IndexFunc(unknown, func(v dispatch.UnknownValue) bool { return v.Value == k.value }))]
	k.value = shown.Value
	f.Heading(&r, f.T("tasks.value", shown.Value))
	f.Paragraph(&r, f.T("keys.which", shown.CallSign(), f.Clock(shown.At)), f.Quiet())
	r.CutTop(8)
	keys := f.State.Rules.Keys()
	f.Choice(r.CutTop(kit.FieldHeight), kit.Choice{
		ID: valueID, Options: view.KeyOptions(keys), Chosen: -1, Cursor: &k.cursor, Confirm: true,
		Pick: func(i int) { f.Do(dispatch.NameValue(shown.Value, keys[i])) },
	})
}
