// Package fault crashes in C, for tests, which cannot have C of their own.
package fault

/*
#include <pthread.h>

static void *fault(void *nowhere) {
	*(volatile int *)nowhere = 1;
	return 0;
}

static void onThread(void) {
	pthread_t thread;
	pthread_create(&thread, 0, fault, 0);
}
*/
import "C"

// InCall crashes in a call from Go.
func InCall() { C.fault(nil) }

// OnThread crashes on a thread that Go knows nothing of, as a driver would.
func OnThread() { C.onThread() }
