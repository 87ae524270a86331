package journal

import (
	"database/sql"
	"encoding/json"
	"errors"
	"iter"
	"time"

	"funktisch/dispatch"
)

const (
	// stateVersion names the shape of a checkpoint. Raise it when the fold
	// changes, and old checkpoints are rebuilt from the events.
	stateVersion = 1
	// checkpointEvery bounds the events that a start has to fold.
	checkpointEvery = 2000
	// Of each run of keptEvery events the last checkpoint stays, so that a report or
	// an export need not begin with the journal's first event.
	keptEvery = 50_000
)

func keepCheckpoint(tx *sql.Tx, state *dispatch.State, seen dispatch.IDs) error {
	data, err := json.Marshal(state)
	ids, errIDs := json.Marshal(seen)
	if err := errors.Join(err, errIDs); err != nil {
		return err
	}
	if _, err := tx.Exec(`DELETE FROM checkpoints WHERE seq >= ? OR version != ?`, state.Events/keptEvery*keptEvery, stateVersion); err != nil {
		return err
	}
	_, err = tx.Exec(`INSERT OR REPLACE INTO checkpoints VALUES (`+lastConfirmed+`, ?, ?, ?, ?)`, stateVersion, state.Latest.UnixMicro(), string(data), string(ids))
	return err
}

// State returns the state after the last event.
func (r *Reader) State() (*dispatch.State, error) {
	state, _, err := r.newestCheckpoint()
	if err != nil {
		return nil, err
	}
	for e, err := range r.Events(state.Events) {
		if err != nil {
			return nil, err
		}
		state.Apply(e)
	}
	return state, nil
}

// History returns a state from before the given time, and all events after that
// state. For the zero time that is the whole journal.
func (r *Reader) History(from time.Time) (opening *dispatch.State, events iter.Seq2[dispatch.Event, error]) {
	// None that follows a later one, which a clock that was set back can bring about.
	opening, _, err := r.checkpoint(`seq < coalesce((SELECT min(seq) FROM checkpoints WHERE at >= ?), 1 << 62)`, from.UnixMicro())
	if err != nil {
		opening = dispatch.NewState() // reading the events reports what is wrong
	}
	return opening, r.Events(opening.Events)
}

func (r *Reader) newestCheckpoint() (*dispatch.State, dispatch.IDs, error) {
	return r.checkpoint(`true`)
}

// checkpoint returns the newest one that fits a condition, or the empty state if
// that is not usable: it is only a cache. Only one that was kept in a room has the ids.
func (r *Reader) checkpoint(condition string, args ...any) (state *dispatch.State, seen dispatch.IDs, err error) {
	var seq uint64
	var data, ids []byte
	err = r.db.QueryRow(`SELECT seq, state, seen FROM checkpoints WHERE `+condition+` AND version = ? ORDER BY seq DESC LIMIT 1`,
		append(args, stateVersion)...).Scan(&seq, &data, &ids)
	if err != nil && !errors.Is(err, sql.ErrNoRows) {
		return nil, nil, classify(r.path, err)
	}
	if state = dispatch.NewState(); json.Unmarshal(data, state) != nil || state.Events != seq {
		return dispatch.NewState(), nil, nil //nolint:nilerr // it is rebuilt
	}
	if json.Unmarshal(ids, &seen) != nil {
		seen = nil
	}
	return state, seen, nil
}
