// Package rig gives a test on Linux a screen, a keyboard and a mouse of its
// own, so that it can work the real window as a dispatcher would. Package
// audiotest does the same for sound.
package rig
