package journal

import (
	"errors"
	"slices"
	"testing"

	"funktisch/dispatch"
)

func wantOrder(t *testing.T, j *Journal, f *Follower, confirmed, pending []dispatch.Event) {
	t.Helper()
	want, state := slices.Concat(confirmed, pending), dispatch.NewState()
	for _, e := range want {
		state.Apply(e)
	}
	for _, skip := range []int{0, len(want) - 1} {
		var got []dispatch.Event
		for e, err := range j.Events(uint64(skip)) {
			got = append(got, must(e, err))
		}
		if !slices.EqualFunc(got, want[skip:], func(a, b dispatch.Event) bool { return a.ID == b.ID }) {
			t.Fatalf("after %d come %d events, or in another order than the %d wanted", skip, len(got), len(want))
		}
	}
	wantState(t, j.Reader, state)
	l := must(j.Ledger())
	if len(l.Pending()) != len(pending) || len(confirmed) > 0 && l.Seen.Add(confirmed[0].ID) {
		t.Fatalf("%d events are pending, or the first is not known", len(l.Pending()))
	}
	if followed := must(f.State()); followed.Events != state.Events || !followed.Latest.Equal(state.Latest) || followed != must(f.State()) {
		t.Fatalf("the follower has %d events up to %v", followed.Events, followed.Latest)
	}
}

func TestPendingEventsStayBehindTheRoomsThroughAllThatCanHappen(t *testing.T) {
	j := must(Open(t.TempDir()))
	defer j.Close()
	f := j.Follow()
	events, _ := traffic(checkpointEvery + 30)
	alone, own, others := events[:10], events[10:20], events[20:]
	check := func(err error, confirmed, pending []dispatch.Event) {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
		wantOrder(t, j, f, confirmed, pending)
	}
	check(j.Append(alone, nil), alone, nil)
	check(errors.Join(j.Rewind("room", ""), j.Merge(own, nil, "")), nil, slices.Concat(alone, own))
	confirmed := slices.Concat(others, alone)
	check(j.Merge(own, confirmed, "7"), confirmed, own)
	if m := must(j.Membership()); m != (Membership{Room: "room", Joined: true, Cursor: "7"}) {
		t.Fatal(m)
	}
	check(j.Rewind("room", ""), nil, slices.Concat(confirmed, own))
	check(j.Merge(nil, own, "1"), own, confirmed)
	check(j.Leave(), slices.Concat(own, confirmed), nil)
}
