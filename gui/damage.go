package gui

import (
	"context"

	"funktisch/dispatch/upkeep"
	"funktisch/gui/internal/kit"
	"funktisch/gui/internal/view"
)

// A rescue is what the start page knows of a data folder whose journal is damaged.
type rescue struct {
	dir string
	// sought says that the search for a sound backup is over. It may have found none.
	sought bool
	backup upkeep.Backup
}

func (s *start) drawDamage(f *view.Frame, r *kit.Rect) {
	style := kit.Style{Size: 22, Bold: true, Color: f.Caution}
	if s.rescue != nil {
		f.Text(r.Row(32, 16), f.T("care.damaged"), style)
	} else if s.deaf {
		f.Text(r.Row(32, 16), f.T("care.not_started"), style)
	}
}

// rescueOffers returns the ways on from a damaged journal, if that is the problem.
func (s *start) rescueOffers(f *view.Frame) (offers []offer, damaged bool) {
	if dir, ok := upkeep.DamagedFolder(s.problem); ok && s.rescue == nil {
		r := &rescue{dir: dir}
		s.rescue, s.busy = r, true
		s.Background(func() func() {
			backup, _ := upkeep.LastSound(dir)
			return func() { r.sought, r.backup, s.busy, s.greeted = true, backup, false, false }
		})
	}
	r := s.rescue
	if r == nil || !r.sought {
		return nil, r != nil
	}
	goOnFrom := func(backup string) func() {
		return func() {
			s.open(f, func() (Session, error) {
				if _, err := upkeep.Restore(context.Background(), r.dir, backup); err != nil {
					return Session{}, err
				}
				return s.options.Opener.Live()
			}, nil)
		}
	}
	empty := offer{f.T("care.empty"), f.T("care.empty_text"), goOnFrom("")}
	if r.backup.Dir == "" {
		empty.text = f.T("care.no_backup") + " " + empty.text
		return []offer{empty}, true
	}
	at := r.backup.At.In(s.settings().Location()).Format("02.01.2006 15:04")
	return []offer{{f.T("care.restore", at), f.T("care.restore_text"), goOnFrom(r.backup.Dir)}, empty}, true
}
