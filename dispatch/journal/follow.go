package journal

import (
	"errors"

	"funktisch/dispatch"
)

// A Follower keeps up with a journal that a desk is writing, also while a room
// puts other events before the last ones. It keeps nothing that is private.
type Follower struct {
	reader    *Reader
	confirmed *dispatch.State
	state     *dispatch.State
	extent    extent
}

// An extent changes whenever a journal's events or their order do.
type extent struct{ confirmed, last, rewinds int64 }

// Follow returns a follower, for one goroutine at a time.
func (r *Reader) Follow() *Follower { return &Follower{reader: r} }

// State returns the state after the last event. That is the same value as the
// last time if nothing has changed, and is not changed afterwards.
func (f *Follower) State() (*dispatch.State, error) {
	for {
		before, err := f.reader.extent()
		if err != nil || f.state != nil && before == f.extent {
			return f.state, err
		}
		if f.state == nil || before.rewinds != f.extent.rewinds {
			checkpoint, _, err := f.reader.newestCheckpoint()
			if err != nil {
				return nil, err
			}
			f.confirmed = checkpoint.Bare()
		}
		state, err := f.catchUp()
		after, errAfter := f.reader.extent()
		if err := errors.Join(err, errAfter); err != nil {
			f.state = nil
			return nil, err
		}
		if f.state, f.extent = state, before; after.rewinds == before.rewinds {
			return state, nil
		}
	}
}

func (f *Follower) catchUp() (*dispatch.State, error) {
	var pending []dispatch.Event
	var failed error
	err := f.reader.read(f.confirmed.Events, func(e dispatch.Event, confirmed bool) bool {
		if e, failed = bare(e); failed == nil && confirmed {
			f.confirmed.Apply(e)
		} else if failed == nil {
			pending = append(pending, e)
		}
		return failed == nil
	})
	state := f.confirmed.Clone()
	for _, e := range pending {
		state.Apply(e)
	}
	return state, errors.Join(err, failed)
}

func bare(e dispatch.Event) (dispatch.Event, error) {
	r, err := e.Record()
	if err != nil {
		return e, err
	}
	return r.Bare().Event()
}

func (r *Reader) extent() (x extent, err error) {
	err = r.db.QueryRow(`SELECT `+lastConfirmed+`, (SELECT coalesce(max(seq), 0) FROM events), (SELECT coalesce(max(rewinds), 0) FROM room)`).
		Scan(&x.confirmed, &x.last, &x.rewinds)
	if err != nil {
		return x, classify(r.path, err)
	}
	return x, nil
}
