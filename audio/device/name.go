package device

import "regexp"

// ALSA ends a name with the card's number, which changes with the order in
// which devices are plugged in.
var cardNumber = regexp.MustCompile(` \((?:plug)?hw:\d+,(\d+)\)$`)

// sameDevice reports whether two names mean one device, replugged or not.
func sameDevice(a, b string) bool {
	return cardNumber.ReplaceAllString(a, " $1") == cardNumber.ReplaceAllString(b, " $1")
}
