package kit

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
)

// A Key is a named key or a typed letter.
type Key struct {
	Name             fyne.KeyName
	Rune             rune
	Shift, Ctrl, Alt bool
	// Repeat is set while the key is held. Only moving should act on it.
	Repeat bool
}

// Is reports whether the key is a fresh press of name, without Ctrl or Alt.
func (k Key) Is(name fyne.KeyName) bool { return k.Name == name && !k.Repeat && !k.Ctrl && !k.Alt }

// Enter reports whether the key is a fresh press of either Enter key.
func (k Key) Enter() bool { return k.Is(fyne.KeyReturn) || k.Is(fyne.KeyEnter) }

// Step returns -1 for the first key, 1 for the second and otherwise 0.
func (k Key) Step(back, forward fyne.KeyName) int {
	switch k.Name {
	case back:
		return -1
	case forward:
		return 1
	}
	return 0
}

// keyboard tells a fresh press from a repeat, which Fyne does not: only a
// fresh one is announced by KeyDown.
type keyboard struct {
	down   bool
	repeat bool
}

func (k *keyboard) named(name fyne.KeyName, modifiers fyne.KeyModifier) Key {
	k.repeat, k.down = !k.down, false
	return Key{
		Name: name, Repeat: k.repeat, Shift: modifiers&fyne.KeyModifierShift != 0,
		Ctrl: modifiers&fyne.KeyModifierControl != 0, Alt: modifiers&fyne.KeyModifierAlt != 0,
	}
}

func modifiers() fyne.KeyModifier {
	if driver, ok := fyne.CurrentApp().Driver().(desktop.Driver); ok {
		return driver.CurrentKeyModifiers()
	}
	return 0
}

// Press routes a key: to the window's own keys, then to what has the focus,
// and last to edit, which is nil unless that is a text field.
func (s *Sheet) Press(k Key, edit func()) {
	defer s.Redraw()
	if s.OnKey != nil && s.OnKey(k) {
		return
	}
	switch t := s.target(s.focus); {
	case t != nil && t.Key != nil && t.Key(k):
	case k.Name == fyne.KeyTab:
		s.tab(k.Shift)
	case edit != nil && k.Name != fyne.KeyEscape:
		edit()
	case s.OnSpareKey != nil:
		s.OnSpareKey(k)
	}
}

func (s *Sheet) shortcut(shortcut fyne.Shortcut, edit func()) {
	if keys, ok := shortcut.(fyne.KeyboardShortcut); ok {
		s.Press(s.keys.named(keys.Key(), keys.Mod()), edit)
	}
}

// KeyDown implements [desktop.Keyable].
func (s *Sheet) KeyDown(*fyne.KeyEvent) { s.keys.down = true }

// KeyUp implements [desktop.Keyable].
func (*Sheet) KeyUp(*fyne.KeyEvent) {}

// TypedKey implements [fyne.Focusable].
func (s *Sheet) TypedKey(e *fyne.KeyEvent) { s.Press(s.keys.named(e.Name, modifiers()), nil) }

// TypedRune implements [fyne.Focusable].
func (s *Sheet) TypedRune(r rune) { s.Press(Key{Rune: r, Repeat: s.keys.repeat}, nil) }

// TypedShortcut implements [fyne.Shortcutable].
func (s *Sheet) TypedShortcut(shortcut fyne.Shortcut) { s.shortcut(shortcut, nil) }

// AcceptsTab implements [fyne.Tabbable].
func (*Sheet) AcceptsTab() bool { return true }

// OnEnter returns the keys of a field in which Enter does something. Do may be nil.
func OnEnter(do func()) func(Key) bool {
	return func(k Key) bool {
		if k.Enter() && do != nil {
			do()
		}
		return k.Enter()
	}
}
