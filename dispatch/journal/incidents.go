package journal

import (
	"database/sql"
	"encoding/json"

	"funktisch/dispatch"
	"funktisch/dispatch/catalog"
)

// fileIncidents files the closed incidents that have changed after so many events.
func fileIncidents(tx *sql.Tx, state *dispatch.State, after uint64) error {
	for _, in := range state.Incidents {
		if in.Changed <= after || in.Open() {
			continue
		}
		data, err := json.Marshal(in)
		if err != nil {
			return err
		}
		_, err = tx.Exec(`INSERT OR REPLACE INTO incidents VALUES (?, ?, ?, ?)`, string(in.Number), in.Closed.UnixMicro(), in.SearchText(), string(data))
		if err != nil {
			return err
		}
	}
	return nil
}

// ClosedIncidents returns at most limit incidents that fit a query, the last
// closed first. One that was reopened stands here as it was last closed.
func (r *Reader) ClosedIncidents(query dispatch.Query, limit int) ([]*dispatch.Incident, error) {
	from, to := int64(0), int64(1<<62)
	if !query.Day.IsZero() { // an incident is closed on the day of its call, or soon after
		from, to = query.Day.UnixMicro(), query.Day.AddDate(0, 0, 8).UnixMicro()
	}
	rows, err := r.db.Query(`SELECT words, number FROM incidents WHERE closed BETWEEN ? AND ? ORDER BY closed DESC`, from, to)
	if err != nil {
		return nil, classify(r.path, err)
	}
	defer rows.Close()
	var found []*dispatch.Incident
	for len(found) < limit && rows.Next() {
		var words, number string
		if err := rows.Scan(&words, &number); err != nil {
			return nil, classify(r.path, err)
		}
		if !catalog.Matches(words, query.Words) {
			continue
		}
		in, err := r.closedIncident(number)
		if err != nil {
			return nil, classify(r.path, err)
		}
		if query.Finds(in) {
			found = append(found, in)
		}
	}
	if err := rows.Err(); err != nil {
		return nil, classify(r.path, err)
	}
	return found, nil
}

func (r *Reader) closedIncident(number string) (in *dispatch.Incident, err error) {
	var data []byte
	if err := r.db.QueryRow(`SELECT incident FROM incidents WHERE number = ?`, number).Scan(&data); err != nil {
		return nil, err
	}
	in = new(dispatch.Incident)
	return in, json.Unmarshal(data, in)
}

// Timeline returns the events that are about an incident, in their order.
func (r *Reader) Timeline(number dispatch.IncidentNumber) ([]dispatch.Event, error) {
	events, _, err := r.query("incident = ? ORDER BY seq", string(number))
	if err != nil {
		return nil, classify(r.path, err)
	}
	return events, nil
}
