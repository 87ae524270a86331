package journal

import (
	"path/filepath"

	"golang.org/x/sys/windows"
)

func describeDisk(dir string) (Disk, error) {
	abs, err := filepath.Abs(dir)
	if err != nil {
		return Disk{}, err
	}
	root, err := windows.UTF16PtrFromString(filepath.VolumeName(abs) + `\`)
	if err != nil {
		return Disk{}, err
	}
	disk := Disk{Remote: windows.GetDriveType(root) == windows.DRIVE_REMOTE}
	err = windows.GetDiskFreeSpaceEx(root, &disk.FreeBytes, nil, nil)
	return disk, err
}
