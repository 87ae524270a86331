#define _GNU_SOURCE
#include <dlfcn.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#ifdef __GLIBC__

static __thread int hushed;

static int starts_with(const char *line, size_t size, const char *prefix) {
	return size >= strlen(prefix) && memcmp(line, prefix, strlen(prefix)) == 0;
}

// The stream is line-buffered, so this gets a line at a time. PortAudio's
// callback thread is not ours to mark; its lines are known by how they begin.
static ssize_t filter(void *cookie, const char *line, size_t size) {
	(void)cookie;
	if (hushed || starts_with(line, size, "ALSA lib ") || starts_with(line, size, "Expression '")) {
		return size;
	}
	ssize_t written = write(STDERR_FILENO, line, size);
	return written < 0 ? 0 : written;
}

// ALSA and JACK have hooks for their messages, but PortAudio 19.6 exports
// none. Replacing the stream covers all three.
void funktisch_hush_thread(void) {
	hushed = 1;
	FILE *filtered = fopencookie(NULL, "w", (cookie_io_functions_t){.write = filter});
	if (filtered != NULL) {
		setvbuf(filtered, NULL, _IOLBF, BUFSIZ);
		stderr = filtered;
	}
}

#else

// Other C libraries do not let stderr be replaced.
void funktisch_hush_thread(void) {}

#endif

// Looked up at run time, as PortAudio may have been built without ALSA.
void funktisch_forget_alsa_configuration(void) {
	int (*forget)(void) = dlsym(RTLD_DEFAULT, "snd_config_update_free_global");
	if (forget != NULL) {
		forget();
	}
}
