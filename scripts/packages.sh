#!/usr/bin/env bash
# Installs the Debian or Ubuntu packages that a job needs and the machine lacks.
# It never removes a package.
set -euo pipefail

console=(gcc libc6-dev)
build=("${console[@]}" pkg-config portaudio19-dev libasound2-dev libgl-dev
	libx11-dev libxcursor-dev libxi-dev libxinerama-dev libxrandr-dev libxxf86vm-dev)
# OpenGL drivers, and the plug-in that leads ALSA to PulseAudio or PipeWire.
run=("${build[@]}" libgl1-mesa-dri libasound2-plugins)
test=("${run[@]}" xvfb xdotool pulseaudio-utils pulseaudio sox poppler-utils)
check=("${test[@]}" imagemagick socat)

case ${1:-} in
console) wanted=("${console[@]}") ;;
build) wanted=("${build[@]}") ;;
run) wanted=("${run[@]}") ;;
test) wanted=("${test[@]}") ;;
screenshots) wanted=("${test[@]}" imagemagick) ;;
package-linux) wanted=("${build[@]}" dpkg-dev desktop-file-utils imagemagick) ;;
package-windows) wanted=(pkg-config dpkg-dev gcc-mingw-w64-x86-64-win32 nsis zip imagemagick) ;;
check-linux) wanted=("${check[@]}") ;;
check-windows) wanted=("${check[@]}" wine wine64 unzip) ;;
ci) wanted=("${run[@]}" make) ;;
*)
	echo "usage: $0 console|build|run|test|screenshots|{package,check}-{linux,windows}|ci" >&2
	exit 2
	;;
esac

installed() {
	dpkg-query --show --showformat '${db:Status-Status}\n' "$1" 2>/dev/null | grep -x installed >/dev/null
}

# A program counts wherever it came from.
present() {
	case $1 in
	make | gcc | pkg-config | xdotool | pulseaudio) "$1" --version >/dev/null 2>&1 ;;
	*) installed "$1" ;;
	esac
}

apt_get() {
	"${as_root[@]}" env DEBIAN_FRONTEND=noninteractive NEEDRESTART_MODE=l \
		apt-get -qq --yes -o DPkg::Lock::Timeout=300 "$@"
}

# The tests start a PulseAudio server of their own. Installing its package
# would displace PipeWire, so it is only unpacked, with a script to start it.
unpack_pulseaudio() {
	local tools=${FUNKTISCH_TOOLS:?is set by make} core modules
	local root=$tools/pulseaudio
	echo "This machine uses PipeWire, so pulseaudio is only unpacked, into $root, and just its libraries are installed."
	rm -rf "$root"
	mkdir -p "$root" "$tools/bin"
	(cd "$root" && apt-get -qq download pulseaudio)
	apt_get satisfy --no-remove --no-install-recommends "$(dpkg-deb --field "$root"/pulseaudio_*.deb Depends)"
	dpkg-deb --extract "$root"/pulseaudio_*.deb "$root"
	core=$(find "$root" -name 'libpulsecore-*.so' -printf %h -quit)
	modules=$(find "$root" -name module-null-sink.so -printf %h -quit)
	printf '#!/usr/bin/env bash\nLD_LIBRARY_PATH=%q exec %q --dl-search-path=%q "$@"\n' \
		"$core:$modules" "$root/usr/bin/pulseaudio" "$modules" >"$tools/bin/pulseaudio"
	chmod +x "$tools/bin/pulseaudio"
}

if ! command -v apt-get >/dev/null || ! command -v dpkg-query >/dev/null; then
	echo "This is not Debian or Ubuntu, so nothing is installed for you. If the next step fails," >&2
	echo "install what your system has in place of: ${wanted[*]}" >&2
	exit 0
fi

missing=() unpack=
for package in "${wanted[@]}"; do
	if present "$package"; then
		continue
	elif [[ $package == pulseaudio ]] && installed pipewire; then
		unpack=yes
	else
		missing+=("$package")
	fi
done
[[ ${#missing[@]} -gt 0 || $unpack ]] || exit 0

if [[ ${#missing[@]} -gt 0 ]]; then
	echo "Installing the missing system packages: ${missing[*]}"
fi
as_root=()
if [[ $(id -u) != 0 ]]; then
	as_root=(sudo)
	echo "Installing packages needs root, so sudo may ask for your password."
	if ! command -v sudo >/dev/null || ! sudo true; then
		echo "sudo is missing or refused. Run this as root, and then try again:" >&2
		if [[ ${#missing[@]} -gt 0 ]]; then
			echo "    apt-get update && apt-get install --no-install-recommends ${missing[*]}" >&2
		fi
		if [[ $unpack ]]; then
			printf '    FUNKTISCH_TOOLS=%q %q %s\n' "$FUNKTISCH_TOOLS" "$(realpath "$0")" "$1" >&2
		fi
		exit 1
	fi
fi

# One unreachable source fails the update, yet seldom holds what we need.
apt_get update || echo "Not every package list could be updated; trying with those there are." >&2
if [[ ${#missing[@]} -gt 0 ]]; then
	apt_get install --no-remove --no-install-recommends "${missing[@]}"
fi
if [[ $unpack ]]; then
	unpack_pulseaudio
fi
