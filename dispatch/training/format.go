package training

import (
	"funktisch/dispatch"
	"funktisch/dispatch/catalog"
)

// file is an exercise as a trainer writes it; see docs/training.md.
type file struct {
	Title, Summary, Briefing Text
	Start                    string
	Minutes                  int
	Stations                 []string
	Roster, Places           string
	Status                   map[dispatch.CallSign]int
	Limits                   Limits

	Job       []fileJob
	Call      []fileCall
	Request   []fileRequest
	Text      []fileText
	Emergency []fileEmergency
	Outage    []fileOutage
}

type fileJob struct {
	Place, Keyword, Note string
	GVS                  *catalog.Class
	Units                map[dispatch.CallSign]int
	fileScene
}

type fileCall struct {
	ID, At                string
	Place, Says, Callback string
	Notarzt               *bool
	GVS                   []catalog.Class
	Major, Duplicate      bool
	AlertWithin           int `toml:"alert_within"`
	Lesson                Text
	fileScene
}

// fileScene is what the crews of a job or a call will report.
type fileScene struct {
	Report   string
	Patients []struct{ PZC, Says string }
}

// fileSender names a unit, or the call that it was sent to, or both.
type fileSender struct {
	At, Call string
	Unit     dispatch.CallSign
}

type fileRequest struct {
	fileSender
	Urgent bool
	Says   string
}

type fileText struct {
	fileSender
	Says string
}

type fileEmergency struct {
	fileSender
	Danger    *bool
	Overheard []string
	Says      string
	Lesson    Text
}

type fileOutage struct {
	At, Lasts string
}
