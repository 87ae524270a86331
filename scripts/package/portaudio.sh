#!/usr/bin/env bash
# Builds PortAudio for Windows into the folder given, as a static library, from
# the distribution's source package or from the tree in PORTAUDIO_SOURCE.
set -euo pipefail

prefix=${1:?usage: $0 FOLDER}
[[ ! -f $prefix/LICENSE.txt ]] || exit 0

echo "Building PortAudio for Windows into $prefix, once."
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# fetch_source asks the machine's own mirrors, but with lists kept apart: it
# needs no root and leaves /etc/apt as it is.
fetch_source() {
	local file options=(-qq -o Dir::Etc::SourceList=/dev/null -o "Dir::Etc::SourceParts=$work/sources"
		-o "Dir::State::Lists=$work/lists" -o "Dir::Cache=$work/cache" -o "APT::Sandbox::User=$(id -un)")
	mkdir -p "$work"/{sources,lists/partial,cache}
	for file in /etc/apt/sources.list /etc/apt/sources.list.d/*.{list,sources}; do
		[[ -r $file ]] || continue
		sed -E -e '/^deb-src /d' -e 's/^deb /deb-src /' -e 's/^Types:.*/Types: deb-src/' "$file" >"$work/sources/${file##*/}"
	done
	apt-get "${options[@]}" update || true # a vendor's repository often has no sources
	(cd "$work" && apt-get "${options[@]}" source --download-only portaudio19) &&
		dpkg-source --extract "$work"/portaudio19_*.dsc "$work/source"
}

give_up() {
	tail -n 30 "$work/log" >&2
	echo "$1" >&2
	exit 1
}

if [[ ${PORTAUDIO_SOURCE:-} ]]; then
	cp -R "$PORTAUDIO_SOURCE" "$work/source"
else
	fetch_source >"$work/log" 2>&1 ||
		give_up "Cannot fetch the source package portaudio19. Unpack PortAudio 19 yourself and name its folder in PORTAUDIO_SOURCE."
fi

# MME is on every Windows. The WASAPI part of 19.6 does not compile with mingw-w64.
cd "$work/source"
{
	./configure --host=x86_64-w64-mingw32 --prefix="$prefix" --disable-shared --with-winapi=wmme CFLAGS=-O2 &&
		make lib/libportaudio.la
} >"$work/log" 2>&1 || give_up "Cannot build PortAudio for Windows."

install -D -m 644 -t "$prefix/lib" lib/.libs/libportaudio.a
install -D -m 644 -t "$prefix/lib/pkgconfig" portaudio-2.0.pc
install -D -m 644 -t "$prefix/include" include/portaudio.h
# Last, since it marks the folder as complete.
install -m 644 LICENSE.txt "$prefix"
