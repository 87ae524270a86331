#define _GNU_SOURCE
#include <alsa/asoundlib.h>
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
	int chatter = hushed || starts_with(line, size, "ALSA lib ") || starts_with(line, size, "Expression '");
	int last_words = memmem(line, size, "Assertion", strlen("Assertion")) != NULL;
	if (chatter && !last_words) {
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

int funktisch_reload_alsa(void) {
	snd_config_t *found;
	snd_config_update_free_global();
	return snd_config_update() >= 0 &&
	       (snd_config_search(snd_config, "pcm.default", &found) == 0 ||
	        snd_config_search(snd_config, "pcm.dmix", &found) == 0);
}
