// Package upkeep looks after a data folder: it backs the journal up and restores
// it, erases what is private once the retention period is over, keeps others out
// of the files, and writes the diagnostic log. A desk waits for none of it.
package upkeep

import (
	"context"
	"errors"
	"log/slog"
	"time"

	"funktisch/dispatch"
	"funktisch/dispatch/journal"
	"funktisch/dispatch/site"
)

const (
	// lookEvery also delays the first look, which leaves the disk to a desk that starts.
	lookEvery = time.Minute
	// retryAfter spaces attempts that fail, each of which may read the whole journal.
	retryAfter = 10 * time.Minute
	// secondThoughts is how long a new retention period waits, since a slip cannot be undone.
	secondThoughts = time.Hour
)

// A Desk is the one that writes the folder.
type Desk interface {
	Now() time.Time
	Policy() site.Care
	// Forget erases from the desk's memory, and returns its state once that is saved.
	Forget(before time.Time) (*dispatch.State, error)
	// EraseServed erases from the room's stream, if the desk runs a server.
	EraseServed(ctx context.Context, before time.Time) error
	Report(Status)
}

// Status is how the upkeep stands.
type Status struct {
	// BackedUp is the time of the last backup, or zero.
	BackedUp time.Time
	// BackupErr and EraseErr say why the last attempt failed, or are nil.
	BackupErr, EraseErr error
}

// A Keeper does the upkeep of a running desk.
type Keeper struct {
	Dir  string
	Desk Desk
	Log  *slog.Logger

	horizon Horizon
	status  Status
	// erased is the time before which all is erased.
	erased time.Time
}

// Run works until ctx ends.
func (k *Keeper) Run(ctx context.Context) {
	k.horizon.Dir = k.Dir
	if err := protect(k.Dir); err != nil {
		k.Log.Warn("files may be open to other users", "cause", err)
	}
	policy := k.Desk.Policy()
	var failed, changed time.Time
	for {
		select {
		case <-ctx.Done():
			return
		case <-time.After(lookEvery):
		}
		if policy == k.Desk.Policy() && time.Since(failed) < retryAfter {
			continue
		}
		before := k.status
		if policy.RetentionDays != k.Desk.Policy().RetentionDays {
			changed = time.Now()
		}
		if policy, failed = k.Desk.Policy(), (time.Time{}); time.Since(changed) >= secondThoughts {
			k.status.EraseErr = k.erase(ctx, policy)
		}
		k.status.BackupErr = k.backUp(ctx, policy)
		if ctx.Err() != nil {
			return
		}
		if k.status.BackupErr != nil || k.status.EraseErr != nil {
			failed = time.Now()
			k.Log.Warn("upkeep failed", "backup", k.status.BackupErr, "erasing", k.status.EraseErr)
		}
		if !failed.IsZero() || before.BackupErr != nil || before.EraseErr != nil || !before.BackedUp.Equal(k.status.BackedUp) {
			k.Desk.Report(k.status)
		}
	}
}

func (k *Keeper) backUp(ctx context.Context, policy site.Care) error {
	if policy.BackupHours == 0 {
		return nil
	}
	shelf, now := ShelfOf(k.Dir, policy), k.Desk.Now()
	backups, err := shelf.List()
	if err != nil {
		return err
	}
	if len(backups) > 0 {
		k.status.BackedUp = backups[0].At
	}
	if len(backups) > 0 && now.Sub(backups[0].At).Abs() < time.Duration(policy.BackupHours)*time.Hour {
		return nil
	}
	made, err := shelf.Add(ctx, k.Dir, now)
	if err == nil {
		k.status.BackedUp = made.At
		k.Log.Info("backup made", "folder", made.Dir)
	}
	return err
}

func (k *Keeper) erase(ctx context.Context, policy site.Care) error {
	now := k.Desk.Now()
	before, err := k.horizon.Before(now, policy.RetentionDays)
	if err != nil || before.IsZero() || before.Equal(k.erased) {
		return err
	}
	state, err := k.Desk.Forget(before)
	if err != nil {
		return err
	}
	reader, err := journal.OpenReader(k.Dir)
	if err != nil {
		return err
	}
	erasure, err := reader.Erasure(state, before, now)
	if err := errors.Join(err, reader.Close()); err != nil {
		return err
	}
	// One place that fails must not keep the others from being erased.
	events, err := erasure.Apply(ctx, k.Dir)
	err = errors.Join(err, eraseFiles(k.Dir, state, before, now), k.Desk.EraseServed(ctx, before))
	for _, shelf := range shelves(k.Dir, policy) {
		backups, errList := shelf.List()
		for _, b := range backups {
			_, errBackup := erasure.Apply(ctx, b.Dir)
			err = errors.Join(err, errBackup)
		}
		err = errors.Join(err, errList)
	}
	if err == nil {
		k.erased = before
		k.Log.Info("erased", "before", before, "events", events)
	}
	return err
}
