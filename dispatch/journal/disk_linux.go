package journal

import "golang.org/x/sys/unix"

func describeDisk(dir string) (Disk, error) {
	var fs unix.Statfs_t
	err := unix.Statfs(dir, &fs)
	kind := uint32(fs.Type)
	remote := kind == unix.NFS_SUPER_MAGIC || kind == unix.CIFS_SUPER_MAGIC || kind == unix.SMB2_SUPER_MAGIC
	return Disk{FreeBytes: fs.Bavail * uint64(fs.Bsize), Remote: remote}, err
}
