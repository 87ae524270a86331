package wallboard

import (
	"fmt"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"

	"funktisch/dispatch"
	"funktisch/dispatch/desk"
	"funktisch/dispatch/simulation"
	"funktisch/dispatch/wall"
	"funktisch/dispatch/words"
	"funktisch/gui/internal/kit"
	_ "funktisch/gui/internal/locale" // before Fyne
)

var (
	noon          = time.Date(2026, 3, 2, 12, 0, 0, 0, time.UTC)
	fullHD, fourK = fyne.NewSize(1920, 1080), fyne.NewSize(3840, 2160)
)

func happen(s *dispatch.State, facts ...dispatch.Fact) {
	for _, fact := range facts {
		s.Apply(dispatch.Event{ID: dispatch.EventID(fmt.Sprint(s.Events)), At: noon, Desk: "K7Q2ZZ", Fact: fact})
	}
}

// busy returns a state in which so many units have an emergency, and so many
// others want to speak.
func busy(units []dispatch.Listing, emergencies, requests int) *dispatch.State {
	s := dispatch.NewState()
	happen(s, &dispatch.RosterChanged{Units: units})
	statuses := append(s.Rules.Statuses(), dispatch.FreeAtStation, dispatch.FreeAtStation)
	for i, u := range units {
		from := dispatch.Sender{Unit: u.CallSign}
		happen(s, &dispatch.StatusSet{Sender: from, Status: statuses[i*7%len(statuses)]})
		switch n := i * 37 % len(units); {
		case n < emergencies:
			happen(s, &dispatch.EmergencySignalled{Sender: from})
			if alarm := (dispatch.AlarmRef{Alarm: s.AlarmOf(u.CallSign).ID}); n%2 == 1 {
				happen(s, &dispatch.AlarmAccepted{AlarmRef: alarm}, &dispatch.AlarmAssessed{AlarmRef: alarm, Finding: []dispatch.Finding{dispatch.Danger, dispatch.NoDanger}[n/2%2]})
			}
		case n < emergencies+requests:
			happen(s, &dispatch.RequestMade{Sender: from, Urgent: n%4 == 0})
		}
	}
	return s
}

func pictureOf(s *dispatch.State, language string) Picture {
	return Picture{View: wall.View{Summary: wall.Summarize(s, noon.Add(67*time.Second)), Mode: desk.Live}, Language: words.In(language)}
}

// An easel draws pictures at one size.
type easel struct {
	sheet   *kit.Sheet
	picture Picture
	area    kit.Rect
}

func newEasel(t *testing.T, size fyne.Size) *easel {
	t.Helper()
	test.NewTempApp(t)
	e, window := &easel{picture: pictureOf(dispatch.NewState(), "de")}, test.NewTempWindow(t, nil)
	e.sheet = kit.NewSheet(window, func() (kit.Palette, float32) { return kit.Dark, 1 }, func(p *kit.Painter, r kit.Rect) {
		e.area = r
		e.picture.Draw(p, r)
	})
	window.Resize(size)
	return e
}

func (e *easel) labels(p Picture) []kit.Label {
	e.picture = p
	e.sheet.Redraw()
	return e.sheet.Labels()
}

func texts(labels []kit.Label) (all []string) {
	for _, l := range labels {
		all = append(all, l.Text)
	}
	return all
}

var looksLikeAKey = regexp.MustCompile(`^[a-z_]+\.[a-z_.0-9-]+$|%!`)

// wantLegible fails on text that is cut, untranslated, tiny, off the screen or under other text.
func (e *easel) wantLegible(t *testing.T, scene string, labels []kit.Label) {
	t.Helper()
	for i, l := range labels {
		if l.Cut || looksLikeAKey.MatchString(l.Text) || l.Rect.H < least-3 || l.Rect.Y+l.Rect.H > e.area.H || l.Rect.X+l.Rect.W > e.area.W {
			t.Errorf("%s: %+v cannot be read", scene, l)
		}
		for _, other := range labels[:i] {
			if l.Rect.Inset(1, 1).Overlaps(other.Rect.Inset(1, 1)) {
				t.Errorf("%s: %q overlaps %q", scene, l.Text, other.Text)
			}
		}
	}
}

func TestEveryFleetFitsAndAllWhoCallAreNamed(t *testing.T) {
	for size, language := range map[fyne.Size]string{fullHD: "de", fourK: "en"} {
		e := newEasel(t, size)
		for _, units := range []int{20, 40, 70, 200, 500} {
			for _, load := range [][2]int{{0, 0}, {1, 4}, {4, 60}, {12, 60}} {
				scene := fmt.Sprintf("%s, %d units, %d emergencies and %d requests", language, units, load[0], load[1])
				p := pictureOf(busy(simulation.Fleet(units), load[0], load[1]), language)
				labels := e.labels(p)
				e.wantLegible(t, scene, labels)
				shown := texts(labels)
				for _, s := range p.Stations {
					if named := s.Bare() || inEmergency(s) || units < 500 || load[1] < 60; named && !slices.Contains(shown, string(s.Name)) {
						t.Errorf("%s: %s is missing", scene, s.Name)
					}
					for _, u := range s.Units {
						if named := u.Emergency || u.Request.Open() || units <= 70; named && !slices.Contains(shown, string(u.CallSign)) {
							t.Errorf("%s: %s is not named", scene, u.CallSign)
						}
					}
				}
			}
		}
	}
}

func TestOddRostersFit(t *testing.T) {
	e := newEasel(t, fullHD)
	for scene, change := range map[string]func(int, *dispatch.Listing){
		"no stations or types":      func(_ int, u *dispatch.Listing) { u.Station, u.Type = "", "" },
		"a station and a type each": func(i int, u *dispatch.Listing) { u.Station, u.Type = fmt.Sprint("Wache ", i), fmt.Sprint("Typ ", i) },
		"long call signs":           func(i int, u *dispatch.Listing) { u.CallSign = dispatch.CallSign(fmt.Sprint("Rotkreuz Au 71/", i)) },
	} {
		for _, n := range []int{20, 500} {
			units := simulation.Fleet(n)
			for i := range units {
				change(i, &units[i])
			}
			e.wantLegible(t, fmt.Sprint(scene, ", ", n), e.labels(pictureOf(busy(units, 2, 10), "de")))
		}
	}
}

func TestStaleWallShowsNoFiguresAndNoAllClear(t *testing.T) {
	e := newEasel(t, fullHD)
	for _, language := range []string{"de", "en"} {
		for _, cause := range []wall.Cause{wall.NoJournal, wall.Unreadable, wall.DeskGone, wall.NotSaving, wall.CutOff, wall.Deaf} {
			p := pictureOf(busy(simulation.Fleet(40), 0, 0), language)
			p.Stale = wall.Staleness{Cause: cause, Since: noon.Add(-30 * time.Hour)}
			labels := e.labels(p)
			e.wantLegible(t, string(cause), labels)
			for key, wanted := range map[string]bool{"wall.stale." + string(cause): true, "mode.live": false, "wall.rtw_free": false, "alarm.none": false, "queue.empty": false} {
				if slices.Contains(texts(labels), p.T(key)) != wanted {
					t.Errorf("%s: %q shown is not %v", cause, p.T(key), wanted)
				}
			}
		}
	}
}

const marker = "GEHEIM"

// plant puts the marker in each plain string that v leads to, and makes room for
// one where there is none. What has a type of its own, as a call sign has, stays.
func plant(v reflect.Value) {
	switch v.Kind() {
	case reflect.String:
		if v.Type() == reflect.TypeFor[string]() {
			v.SetString(marker)
		}
	case reflect.Pointer:
		if !v.IsNil() {
			plant(v.Elem())
		}
	case reflect.Struct:
		for field, value := range v.Fields() {
			// The roster and the rules are the site's own, and public.
			if public := field.Type == reflect.TypeFor[dispatch.Listing]() || field.Type == reflect.TypeFor[dispatch.Rules]() || field.Name == "AcceptedAt"; field.IsExported() && !public {
				plant(value)
			}
		}
	case reflect.Slice:
		if v.Len() == 0 {
			v.Set(reflect.MakeSlice(v.Type(), 1, 1))
		}
		for i := range v.Len() {
			plant(v.Index(i))
		}
	case reflect.Map:
		if v.Len() == 0 {
			v.Set(reflect.MakeMap(v.Type()))
			v.SetMapIndex(reflect.Zero(v.Type().Key()), reflect.Zero(v.Type().Elem()))
		}
		for _, key := range v.MapKeys() {
			value := reflect.New(v.Type().Elem()).Elem()
			value.Set(v.MapIndex(key))
			plant(value)
			v.SetMapIndex(key, value)
		}
	}
}

func TestNothingPrivateReachesTheWall(t *testing.T) {
	e := newEasel(t, fullHD)
	for _, units := range []int{20, 200} {
		s := dispatch.NewState()
		for event, err := range simulation.Shift(simulation.Options{Units: units, Seed: 1, Start: noon.Add(-time.Hour), Length: time.Hour}) {
			if err != nil {
				t.Fatal(err)
			}
			s.Apply(event)
		}
		from := dispatch.Sender{Unit: s.Units[0].CallSign}
		happen(s, &dispatch.EmergencySignalled{Sender: from}, &dispatch.RequestMade{Sender: dispatch.Sender{Unit: s.Units[1].CallSign}})
		happen(s, &dispatch.AlarmAccepted{AlarmRef: dispatch.AlarmRef{Alarm: s.AlarmOf(from.Unit).ID}})
		before := texts(e.labels(pictureOf(s, "de")))

		plant(reflect.ValueOf(s))
		for _, u := range s.Units {
			u.Position = dispatch.Position{Coordinates: dispatch.Coordinates{Lat: 47.1234, Lon: 11.1234}, At: noon}
		}
		for _, in := range s.Incidents {
			in.Patients[0].RMI, in.Patients[0].Age, in.Patients[0].Sex = "331", new(87), dispatch.Diverse
		}
		if in := s.OpenIncidents()[0]; in.Details.Callback != marker || in.Patients[0].Label != marker || s.Alarms[0].AcceptedBy != marker {
			t.Fatal("the marker was not planted")
		}
		after := texts(e.labels(pictureOf(s, "de")))
		if all := strings.Join(after, "\n"); strings.Contains(all, marker) || !slices.Equal(before, after) {
			t.Errorf("with %d units, private data has changed the wall from\n%q to\n%q", units, before, after)
		}
	}
}
