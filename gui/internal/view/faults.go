package view

import (
	"maps"
	"slices"

	"funktisch/dispatch/desk"
	"funktisch/radio"
)

// A Part is something that the desk depends on, and has a lamp.
type Part string

// The parts.
const (
	RadioPart   Part = "radio"
	SoundPart   Part = "sound"
	JournalPart Part = "journal"
)

// A Fault is a part that does not work.
type Fault struct {
	Part Part
	// Headline says what that means, and Detail the cause and the remedy.
	Headline, Detail string
}

// Faults lists what does not work, worst first.
func (f *Frame) Faults() []Fault {
	var faults []Fault
	if f.SoundStatus().Mute() != nil {
		faults = append(faults, Fault{SoundPart, f.T("faults.mute"), f.T("faults.mute_remedy")})
	}
	faults = append(faults, f.soundFaults()...)
	if f.Mode == desk.Replay {
		return faults
	}
	if len(f.Radios) == 0 && f.Room == nil {
		faults = append([]Fault{{RadioPart, f.T("faults.no_radio"), f.T("faults.no_radio_remedy")}}, faults...)
	}
	for _, r := range f.Radios {
		if r.Fault == "" {
			continue
		}
		fault := Fault{RadioPart, f.T("faults.radio_impaired"), r.Name + ": " + f.RadioFault(r.Fault)}
		if f.Hearing() || f.RoomHearing() {
			faults = append(faults, fault)
		} else {
			fault.Headline = f.T("faults.deaf")
			faults = append([]Fault{fault}, faults...)
		}
	}
	if l := f.Listening; l.Failed && l.Wanted {
		faults = append(faults, Fault{RadioPart, f.T("faults.not_through"), f.T("faults.switch_by_hand")})
	} else if l.Failed {
		faults = append(faults, Fault{RadioPart, f.T("faults.not_back"), f.T("faults.switch_by_hand")})
	} else if l.Unwatched {
		faults = append(faults, Fault{"", f.T("faults.unwatched", f.Ctrl("T")), ""})
	}
	if f.SaveErr != nil {
		detail := f.N("faults.unsaved", int(f.State.Events-f.Saved))
		if f.Dropped > 0 {
			detail += " " + f.N("faults.dropped", f.Dropped)
		}
		faults = append(faults, Fault{JournalPart, f.T("faults.not_saving"), detail})
	}
	grave, lesser := f.roomFaults()
	return slices.Concat(grave, faults, lesser, f.careFaults())
}

func (f *Frame) soundFaults() (faults []Fault) {
	status := f.SoundStatus()
	if status.Output.Fallback {
		faults = append(faults, Fault{SoundPart, f.T("faults.other_speaker"), f.T("faults.other_speaker_remedy", status.Output.Device)})
	}
	if status.Input.Err != nil {
		faults = append(faults, Fault{SoundPart, f.T("faults.no_input"), f.T("faults.no_input_remedy")})
	}
	if status.RecordErr != nil {
		faults = append(faults, Fault{SoundPart, f.T("faults.not_recording"), status.RecordErr.Error()})
	}
	for _, name := range slices.Sorted(maps.Keys(status.Refused)) {
		faults = append(faults, Fault{SoundPart, f.T("faults.sound_file"), f.Problem(status.Refused[name])})
	}
	return faults
}

// Hearing reports whether any radio receives.
func (f *Frame) Hearing() bool {
	for _, r := range f.Radios {
		if r.Receiving() {
			return true
		}
	}
	return false
}

// RadioFault words a link's fault and its remedy.
func (f *Frame) RadioFault(fault radio.Fault) string {
	return f.T("fault."+string(fault)) + ". " + f.T("remedy."+string(fault))
}
