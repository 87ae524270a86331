package room

import (
	"context"
	"sync"
	"time"
)

// insistFor is how long a session waits for a leader before it starts afresh.
const insistFor = 3 * time.Second

// insist asks again and again without waiting for the earlier attempts to time
// out, and returns the first answer. Servers that are electing a leader drop
// requests in silence, and every second after the election counts. Answers that
// come second are given to discard.
func insist[T any](ctx context.Context, ask func(context.Context) (T, error), discard func(T)) (answer T, err error) {
	ctx, stop := context.WithTimeout(ctx, insistFor)
	defer stop()
	var (
		attempts sync.WaitGroup
		mu       sync.Mutex
		answered bool
	)
	for first := true; first || pause(ctx, beatEvery); first = false {
		attempts.Go(func() {
			got, failure := ask(ctx)
			mu.Lock()
			defer mu.Unlock()
			switch {
			case failure == nil && answered:
				discard(got)
			case failure == nil:
				answer, answered, err = got, true, nil
				stop()
			case !answered && (err == nil || ctx.Err() == nil):
				err = failure
			}
		})
	}
	attempts.Wait()
	return answer, err
}
