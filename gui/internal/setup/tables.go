package setup

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"funktisch/dispatch"
	"funktisch/dispatch/catalog"
	"funktisch/dispatch/site"
	"funktisch/gui/internal/view"
)

func tidy(cell string) string { return strings.Join(strings.Fields(cell), " ") }

// list writes values side by side.
func list[T any](values []T) string { return strings.Trim(fmt.Sprint(values), "[]") }

var rosterTable = tableKind[dispatch.Listing]{
	id:      "roster",
	columns: []column{{"roster.call_sign", 0.26}, {"roster.issi", 0.15}, {"roster.type", 0.12}, {"roster.station", 0.22}, {"unit.handheld", 0.25}},
	rows:    func(s *dispatch.State) []dispatch.Listing { return s.Roster },
	cells: func(_ *view.Frame, l dispatch.Listing) []string {
		return []string{string(l.CallSign), strings.TrimPrefix(fmt.Sprint(l.ISSI), "0"), l.Type, l.Station, list(l.Handhelds)}
	},
	parse: func(_ *view.Frame, cells []string) (dispatch.Listing, error) {
		issi, handhelds, err := site.ParseRadios(cells[1], cells[4])
		return dispatch.Listing{CallSign: dispatch.CallSign(tidy(cells[0])), ISSI: issi, Type: tidy(cells[2]), Station: tidy(cells[3]), Handhelds: handhelds}, err
	},
	check: site.CheckRoster,
	read: func(path string) ([]dispatch.Listing, dispatch.Command, error) {
		units, err := site.ReadRoster(path)
		return units, dispatch.SetRoster(units), err
	},
	set: dispatch.SetRoster,
}

var placesTable = tableKind[dispatch.Place]{
	id:      "places",
	columns: []column{{"patient.name", 0.4}, {"places.kind", 0.24}, {"places.lat", 0.18}, {"places.lon", 0.18}},
	rows:    func(s *dispatch.State) []dispatch.Place { return s.Places },
	cells: func(f *view.Frame, p dispatch.Place) []string {
		cells := []string{p.Name, f.T("place." + string(p.Kind)), "", ""}
		if p.Coordinates != (dispatch.Coordinates{}) {
			cells[2], cells[3] = strconv.FormatFloat(p.Lat, 'f', 5, 64), strconv.FormatFloat(p.Lon, 'f', 5, 64)
		}
		return cells
	},
	parse: func(f *view.Frame, cells []string) (dispatch.Place, error) {
		at, err := site.ParseCoordinates(cells[2], cells[3])
		typed := strings.ToLower(tidy(cells[1]))
		for _, kind := range []dispatch.PlaceKind{dispatch.Station, dispatch.Hospital, dispatch.StandbyPoint, dispatch.Town} {
			if typed != "" && strings.HasPrefix(strings.ToLower(f.T("place."+string(kind))), typed) {
				return dispatch.Place{Name: tidy(cells[0]), Kind: kind, Coordinates: at}, err
			}
		}
		return dispatch.Place{}, errors.New(f.T("places.bad_kind"))
	},
	check: site.CheckPlaces,
	read: func(path string) ([]dispatch.Place, dispatch.Command, error) {
		places, err := site.ReadPlaces(path)
		return places, dispatch.SetPlaces(places), err
	},
	set: dispatch.SetPlaces,
}

var pzcTable = tableKind[catalog.Indication]{
	id:      "pzc_list",
	columns: []column{{"pzc_list.rmi", 0.08}, {"pzc_list.label", 0.46}, {"pzc_list.group", 0.34}, {"pzc_list.urgencies", 0.12}},
	rows:    func(s *dispatch.State) []catalog.Indication { return s.PZC().Indications },
	cells: func(_ *view.Frame, in catalog.Indication) []string {
		return []string{string(in.RMI), in.Label, in.ShortGroup(), list(in.Urgencies)}
	},
	read: func(path string) ([]catalog.Indication, dispatch.Command, error) {
		own, err := site.ReadPZCList(path)
		if err != nil {
			return nil, nil, err
		}
		return own.Indications, dispatch.SetPZCList(own), nil
	},
}
