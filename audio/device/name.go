package device

import (
	"regexp"
	"slices"
)

// ALSA ends a name with the card's number, which changes with the order in
// which devices are plugged in.
var cardNumber = regexp.MustCompile(` \((?:plug)?hw:\d+,(\d+)\)$`)

// match returns the index of the device that name means, replugged or not, or
// -1. The empty name means the first.
func match(names []string, name string) int {
	if i := slices.Index(names, name); i >= 0 {
		return i
	}
	return slices.IndexFunc(names, func(other string) bool {
		return name == "" || cardNumber.ReplaceAllString(other, " $1") == cardNumber.ReplaceAllString(name, " $1")
	})
}
