// Package dispatch holds the rules of the control room.
//
// Everything that happens is an [Event], and the [State] is the fold of those
// events. [State.Apply] reads no clock, does no I/O and takes any event in any
// order, so the desk, a replay and a report all arrive at the same state. What
// a dispatcher wants is a [Command], which is checked against the state and
// either refused or turned into facts. Timers and hints are functions of the
// state and a given time, and are never stored.
package dispatch
