package words

import (
	"funktisch/dispatch"
)

// Seat names a desk of a room: by its name if it has one, and by its series.
func (l Language) Seat(s *dispatch.State, desk string) string {
	switch seat, _ := s.Seat(desk); {
	case seat.Name != "" && seat.Series != "":
		return seat.Name + " (" + seat.Series + ")"
	case seat.Name != "":
		return seat.Name
	case seat.Series != "":
		return l.T("room.desk", seat.Series)
	}
	return l.T("room.new_desk")
}
