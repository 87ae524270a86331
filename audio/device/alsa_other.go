//go:build !linux

package device

// Only ALSA and JACK print of their own accord and cache their configuration.

func hushThread() {}

func reloadALSA() (usable bool) { return true }
