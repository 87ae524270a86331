#!/usr/bin/env bash
# Takes the pictures in docs/images from the real window, on a screen and a
# sound server of its own. "make screenshots" builds the program and runs this.
set -euo pipefail
cd "$(dirname "$0")/.."

work=$(mktemp -d)
started=()

clean_up() {
	for pid in "${started[@]}"; do
		kill "$pid" 2>/dev/null || true
		wait "$pid" 2>/dev/null || true
	done
	rm -rf "$work"
}
trap clean_up EXIT

# start COMMAND... runs a program until the script ends. The last is ended first.
start() {
	"$@" >>"$work/log" 2>&1 &
	started=("$!" "${started[@]}")
}

# await WHAT COMMAND... waits until the command succeeds.
await() {
	local what=$1 deadline=$((SECONDS + 120))
	shift
	until "$@" >/dev/null 2>&1; do
		if ((SECONDS > deadline)) || ! kill -0 "${started[0]}" 2>/dev/null; then
			echo "screenshots: gave up waiting for $what. The programs said:" >&2
			cat "$work/log" >&2
			exit 1
		fi
		sleep 0.3
	done
}

# The alarm panel is red when its red fills a fifth of the top left corner.
alarm_is_red() {
	(($(import -silent -window root -crop 100x200+0+0 -depth 8 txt:- | grep -ci '#D91A26') > 4000))
}

press() { xdotool key --delay 150 "$@"; }
write() { xdotool type --delay 30 "$1"; }

# shoot NAME writes docs/images/NAME.png.
shoot() {
	sleep 2 # for the picture to follow the keys
	mkdir -p docs/images
	import -silent -window root -depth 8 -strip "docs/images/$1.png"
	echo "Wrote docs/images/$1.png"
}

# Nothing of the user's is read, changed or heard.
export HOME=$work XDG_CONFIG_HOME=$work XDG_DATA_HOME=$work XDG_CACHE_HOME=$work
export PULSE_RUNTIME_PATH=$work PULSE_SERVER=unix:$work/native ALSA_CONFIG_PATH=$work/alsa.conf
export DBUS_SESSION_BUS_ADDRESS=unix:path=$work/no-bus LIBGL_ALWAYS_SOFTWARE=1 FYNE_SCALE=1
unset WAYLAND_DISPLAY
echo 'pcm.default { type pulse }' >"$ALSA_CONFIG_PATH"

start Xvfb -displayfd 3 -nolisten tcp -noreset -dpi 96 -screen 0 1920x1080x24 3>"$work/display"
await "the screen" grep -q . "$work/display"
DISPLAY=:$(<"$work/display")
export DISPLAY

start pulseaudio -n --daemonize=no --exit-idle-time=-1 --use-pid-file=no --log-level=error \
	-L 'module-null-sink norewinds=1' -L module-native-protocol-unix
await "the sound server" pactl info

start bin/funktisch demo --lang de
await "the window" xdotool search --onlyvisible --name .
xdotool search --onlyvisible --name . windowmove 0 0 windowfocus mousemove 960 0
await "the demo's emergency" alarm_is_red
shoot desk

press F12 F10 ctrl+n
write "Laute Stimme, droht der Besatzung"
press Return
shoot emergency

press F12 4 Return Escape F2
write "Hall, Auweg 9"
press Return
write Brustschmerz
press Return Down Return
shoot call

press ctrl+e
shoot setup

# The wallboard takes the desk's place. An emergency's card has a red edge.
wall_is_red() {
	import -silent -window root -crop 60x10+1600+206 -depth 8 txt:- | grep -ci '#D91A26'
}

kill "${started[0]}"
wait "${started[0]}" || true
started=("${started[@]:1}")
start bin/funktisch wallboard --demo --window --lang de
await "the wallboard" xdotool search --onlyvisible --name Lagewand
xdotool search --onlyvisible --name Lagewand windowmove 0 0
await "the wallboard's emergency" wall_is_red
shoot wallboard
