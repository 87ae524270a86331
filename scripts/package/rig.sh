# shellcheck shell=bash disable=SC2154
# A screen, a speaker and a radio's cable of their own, for trying installed
# programs from outside. Pictures and sounds are kept in dist/check, under names
# that begin with the check's $prefix.

# shellcheck source=scripts/package/details.sh
. scripts/package/details.sh

dist=$PWD/dist
kept=$dist/check
work=$(mktemp -d)
started=() passed=0
mkdir -p "$kept"
cp assets/demo/roster.csv "$work"

clean_up() {
	undo
	for pid in "${started[@]}"; do
		end "$pid"
	done
	rm -rf "$work"
}
# A check replaces this to take back what it did outside the scratch folder.
undo() { :; }
trap clean_up EXIT

# start COMMAND... runs a program until it is ended, or the script ends.
start() {
	"$@" >>"$work/log" 2>&1 &
	started=("$!" "${started[@]}")
}

# end PID [SIGNAL] ends a program that start began.
end() {
	local i
	kill "-${2:-TERM}" "$1" 2>/dev/null || true
	wait "$1" 2>/dev/null || true
	for i in "${!started[@]}"; do
		[[ ${started[i]} != "$1" ]] || unset 'started[i]'
	done
	started=("${started[@]}")
}

fail() {
	echo "FAILED: $1. The programs said:" >&2
	tail -n 40 "$work/log" >&2
	shoot failure
	echo "$passed passed, 1 failed"
	exit 1
}

# await WHAT COMMAND... waits until the command succeeds.
await() {
	local deadline=$((SECONDS + 180))
	until "${@:2}" >"$work/last" 2>&1; do
		((SECONDS < deadline)) || { cat "$work/last" >>"$work/log" && fail "$1"; }
		sleep 0.5
	done
}

pass() { echo "ok   $1" && passed=$((passed + 1)); }

# soon WHAT COMMAND... is a check that may take a while to come true, and holds one that must be true now.
soon() { await "$@" && pass "$1"; }
holds() { if "${@:2}" >>"$work/log" 2>&1; then pass "$1"; else fail "$1"; fi; }

not() { ! "$@"; }

# says PATTERN COMMAND... looks at what a command prints, whether it fails or not.
says() {
	local said
	said=$("${@:2}" 2>&1 | tr -d '\r') || true
	grep -E -- "$1" <<<"$said" || { echo "$said" && false; }
}

shoot() { timeout 20 import -silent -window root "$kept/$prefix-$1.png" 2>/dev/null || true; }

has_window() { xdotool search --onlyvisible --name "^${1:-$name}"; }
show_window() {
	await "the window" has_window
	xdotool search --onlyvisible --name "^$name" windowmove 0 0 windowfocus
}

# panel_is COLOUR: it fills a fifth of the top left corner, where the alarm panel is.
panel_is() { (($(import -silent -window root -crop 100x200+0+0 -depth 8 txt:- | grep -ci "#$1") > 4000)); }
red=D91A26 accepted=4A1117

# level records two seconds of the speaker, and prints their peak in per cent.
level() {
	timeout 20 parec -d room.monitor --raw --format=s16le --rate=48000 --channels=1 --latency-msec=20 2>/dev/null |
		head -c 192000 | sox -t s16 -r 48000 -c 1 - "$1"
	sox "$1" -n stat 2>&1 | awk '/^Samples read/ { n = $3 } /^Maximum amplitude/ { print n < 96000 ? -1 : int($3 * 100) }'
}
sounds() { (($(level "$kept/$prefix-$1.wav") > 10)); }
silent() { (($(level "$work/silence.wav") == 0)); }

# radio agrees to every command, and notes it.
radio() {
	local command
	# shellcheck disable=SC2094
	while IFS= read -r -d $'\r' command; do
		echo "$command" >>"$work/commands"
		printf '\r\nOK\r\n'
	done < <(cat "$work/radio") >"$work/radio" # on a terminal, read would change the line's settings
}

set_up() {
	# Nothing of the user's is read, changed or heard.
	export HOME=$work/home XDG_RUNTIME_DIR=$work PULSE_RUNTIME_PATH=$work PULSE_SERVER=unix:$work/native
	export ALSA_CONFIG_PATH=$work/alsa.conf DBUS_SESSION_BUS_ADDRESS=unix:path=$work/no-bus LIBGL_ALWAYS_SOFTWARE=1
	unset DISPLAY WAYLAND_DISPLAY XDG_CONFIG_HOME XDG_DATA_HOME XDG_CACHE_HOME FYNE_SCALE
	mkdir "$HOME"
	cd "$work" || exit
	echo 'pcm.default { type pulse }' >"$ALSA_CONFIG_PATH"

	start Xvfb -displayfd 3 -nolisten tcp -noreset -dpi 96 -screen 0 1366x768x24 3>display
	await "the screen" grep -q . display
	DISPLAY=:$(<display)
	export DISPLAY
	start pulseaudio -n --daemonize=no --exit-idle-time=-1 --use-pid-file=no --log-level=error \
		-L 'module-null-sink sink_name=room norewinds=1' -L module-native-protocol-unix
	await "the sound server" pactl info
	start socat pty,rawer,link=port pty,rawer,link=radio
	await "the cable" test -e port -a -e radio
	start radio
}

# try_demo COMMAND... starts the demo with the command.
try_demo() {
	start "$@"
	show_window
	soon "the demo shows its emergency" panel_is $red
	soon "the demo sounds" sounds demo
	shoot demo
	end "${started[0]}" KILL
	await "the demo's end" not has_window
}

# try_desk PORT takes a live desk through an emergency and a crash, and leaves
# it running. It calls the programs through the arrays funktisch and funkctl,
# and expects their default data folder at $data.
try_desk() {
	local desk=("${funktisch[@]}" desk --radio "$1" --units roster.csv --lang de)
	: >commands
	start "${desk[@]}"
	show_window
	soon "the desk sets the radio up on $1" grep -F 'AT+CTSP=1,1,11' commands
	soon "it is silent" silent
	holds "it shows no emergency" not panel_is $red

	printf '\r\n+CTSDSR: 13,4100103,0,4100000,0,16\r\n0000\r\n' >radio
	soon "an emergency's bytes turn the panel red" panel_is $red
	soon "the emergency sounds" sounds emergency
	soon "funkctl reads it from the journal meanwhile" says '"ringing": true' "${funkctl[@]}" state --data "$data" --json
	shoot emergency
	holds "a second writer is refused" says 'in use by another desk' timeout 120 "${funkctl[@]}" listen

	crash
	await "the desk's end" not has_window
	await "silence" silent
	start "${desk[@]}"
	show_window
	soon "after a kill, the emergency is red again" panel_is $red
	soon "and sounds again" sounds restart
	xdotool key F12
	soon "F12 accepts it" panel_is $accepted
	soon "and silences it" silent
	shoot accepted
}

crash() { end "${started[0]}" KILL; }
