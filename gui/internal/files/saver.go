package files

import (
	"os"
	"path/filepath"
	"strings"

	"funktisch/gui/internal/kit"
	"funktisch/gui/internal/view"
)

// A Saver is a path to save to, with its button and a line on how that went. It
// takes two rows. The zero value is ready.
type Saver struct {
	path kit.Field
	// suggested is the path that the field was last given.
	suggested string
	// replace is the existing file that the user has been warned of.
	replace string
	busy    bool
	outcome string
	failed  bool
}

// SaverHeight is the height that a Saver needs.
const SaverHeight = kit.FieldHeight + 6 + 46

// Saving describes a Saver for one picture.
type Saving struct {
	ID, Label string
	// Name is the file's name until the user types another.
	Name string
	// Save runs in the background. It is nil while there is nothing to save.
	Save func(path string) error
}

// Draw draws the saver. An existing file is replaced only on a second press.
func (s *Saver) Draw(f *view.Frame, r kit.Rect, saving Saving) {
	if s.path.Text == s.suggested && filepath.Base(s.suggested) != saving.Name {
		home, _ := os.UserHomeDir() // with none, the name alone means the working folder
		s.suggested = filepath.Join(home, saving.Name)
		s.path.Set(s.suggested)
	}
	var save func()
	if saving.Save != nil && !s.busy {
		save = func() { s.save(f, saving) }
	}
	row := r.Row(kit.FieldHeight, 6)
	f.TrailButtons(&row, f.Primary(kit.Button{ID: saving.ID + "/save", Label: saving.Label, Key: "Enter", Do: save}))
	f.Field(row, &s.path, kit.Input{ID: saving.ID, Hint: f.T("files.path"), Limit: 4096, Key: kit.OnEnter(save)})
	if s.failed {
		f.Paragraph(&r, s.outcome, f.Warning())
	} else {
		f.Paragraph(&r, s.outcome, f.Quiet())
	}
}

func (s *Saver) save(f *view.Frame, saving Saving) {
	path := strings.Trim(s.path.Text, `" `)
	warned := s.replace == path
	s.busy, s.failed, s.outcome = true, false, f.T("form.saving")
	f.Background(func() func() {
		outcome, failed, replace := f.T("files.saved", path), false, ""
		if _, err := os.Stat(path); err == nil && !warned {
			outcome, failed, replace = f.T("files.exists"), true, path
		} else if err := saving.Save(path); err != nil {
			outcome, failed = f.T("files.not_saved", f.Problem(err)), true
		}
		return func() { s.busy, s.outcome, s.failed, s.replace = false, outcome, failed, replace }
	})
}
