// Package kit is the desk's own set of widgets.
//
// A window holds one [Sheet]. Whenever something changes, its panels describe
// the whole picture anew through a [Painter], which reuses Fyne's objects and
// repaints only if the picture differs. So a panel keeps no widgets in step
// with the state, and a list costs only the rows in view.
//
// All keys reach the sheet first, whatever has the focus. There are no dialogs,
// pop-ups or scrollers, which would take the focus or lose clicks.
package kit
