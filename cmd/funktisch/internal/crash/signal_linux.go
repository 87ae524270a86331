package crash

/*
#include <signal.h>
#include <unistd.h>

static int out;
static struct sigaction previous[NSIG];

static void report(int sig, siginfo_t *info, void *context) {
	char line[] = "fatal signal 00\n";
	line[13] += sig / 10;
	line[14] += sig % 10;
	(void)!write(out, line, sizeof line - 1);
	previous[sig].sa_sigaction(sig, info, context);
}

static void reportSignals(int fd) {
	int fatal[] = {SIGSEGV, SIGBUS, SIGILL, SIGFPE, SIGABRT, SIGTRAP};
	out = fd;
	for (unsigned i = 0; i < sizeof fatal / sizeof *fatal; i++) {
		struct sigaction action;
		sigaction(fatal[i], NULL, &action);
		if (action.sa_flags & SA_SIGINFO && action.sa_sigaction != report) {
			previous[fatal[i]] = action;
			action.sa_sigaction = report;
			sigaction(fatal[i], &action, NULL);
		}
	}
}
*/
import "C"

import "os"

// reportSignals names a fatal signal before Go's handler gets it. On a thread that
// a sound or graphics driver has started, that handler lets the process die
// without a word, which would look like a kill.
func reportSignals(out *os.File) { C.reportSignals(C.int(out.Fd())) }

// watchParent has nothing to add to what the pipe says.
func watchParent() (verdict func() string) { return func() string { return "" } }
