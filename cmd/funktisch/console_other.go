//go:build !windows

package main

// showWithoutConsole has nothing to do where a window program has a standard error.
func showWithoutConsole(error, string) {}
