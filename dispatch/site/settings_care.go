package site

import (
	"errors"
	"fmt"
	"path/filepath"
)

// DefaultRetentionDays gives a site a year to learn what its law asks for, since
// erasing cannot be undone; and no site keeps patient data for ever by oversight.
const DefaultRetentionDays = 365

// MaxRetentionDays is thirty years.
const MaxRetentionDays = 10_958

// Care says how a data folder is backed up, and how long it keeps what is private.
type Care struct {
	RetentionDays int    `toml:"retention_days" comment:"After so many days, names, addresses, free text, positions and recordings are erased for good; 0 keeps them."`
	BackupHours   int    `toml:"backup_hours" comment:"The time between automatic backups; 0 makes none."`
	Backups       int    `toml:"backups" comment:"How many backups are kept."`
	BackupFolder  string `toml:"backup_folder" comment:"A folder for this desk's backups alone, best on another disk; empty is 'backups' in the data folder."`
}

func (c Care) validate() error {
	var errFolder error
	if c.BackupFolder != "" && !filepath.IsAbs(c.BackupFolder) {
		errFolder = fmt.Errorf("care.backup_folder is %q, and must be a full path", c.BackupFolder)
	}
	return errors.Join(errFolder,
		within("care.retention_days", c.RetentionDays, 0, MaxRetentionDays),
		within("care.backup_hours", c.BackupHours, 0, 720),
		within("care.backups", c.Backups, 1, 1000))
}
