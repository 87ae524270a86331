package words

import (
	"errors"
	"strings"

	"funktisch/audio"
	"funktisch/dispatch"
	"funktisch/dispatch/catalog"
	"funktisch/dispatch/journal"
	"funktisch/dispatch/room"
	"funktisch/dispatch/shift"
	"funktisch/dispatch/site"
)

// A translated error has its own words, as those of a table and of an exercise do.
type translated interface {
	error
	In(tag string) string
}

// Problem puts an error in words, with its cause, place and remedy. What the
// system or a library says of it stays in English.
func (l Language) Problem(err error) string {
	if refusal, ok := errors.AsType[dispatch.Refusal](err); ok {
		return l.T("refusal." + string(refusal))
	}
	if e, ok := errors.AsType[translated](err); ok {
		return e.In(l.tag)
	}
	if e, ok := errors.AsType[*journal.Error](err); ok {
		return l.T("journal_trouble."+string(e.Trouble), e.Path) + detail(e.Err)
	}
	if e, ok := errors.AsType[*room.Error](err); ok {
		return strings.TrimPrefix(e.Place+": ", ": ") + l.T("room.trouble."+string(e.Trouble)) + detail(e.Err)
	}
	if e, ok := errors.AsType[*shift.Error](err); ok {
		return l.place(e.Path, e.Line) + ": " + l.T("shift_trouble."+string(e.Trouble)) + detail(e.Err)
	}
	if e, ok := errors.AsType[*site.SettingsError](err); ok {
		return l.place(e.Path, e.Line) + ": " + l.T("problem.settings") + detail(e.Err)
	}
	if e, ok := errors.AsType[*audio.SoundError](err); ok {
		return e.Path + ": " + l.T("sound_file."+string(e.Reason))
	}
	if e, ok := errors.AsType[*catalog.CodeError](err); ok {
		return l.T("pzc_problem." + string(e.Cause))
	}
	return err.Error()
}

func (l Language) place(path string, line int) string {
	if line == 0 {
		return path
	}
	return l.T("problem.line", path, line)
}

func detail(err error) string {
	if err == nil {
		return ""
	}
	return " (" + err.Error() + ")"
}
