#!/bin/sh
# Installs the files beside this script, or removes them again. Neither touches
# a data folder.
set -eu

usage() {
	echo "usage: $0 [--remove] [PREFIX]    PREFIX is /usr/local for root, else ~/.local"
	exit "$1"
}

remove=
case ${1:-} in
--remove) remove=yes && shift ;;
-h | --help) usage 0 ;;
esac
case $#:${1:-} in
0: | 1:[!-]*) ;;
*) usage 2 >&2 ;;
esac

if [ "$(id -u)" = 0 ]; then prefix=${1:-/usr/local}; else prefix=${1:-$HOME/.local}; fi
prefix=$(realpath -m -- "$prefix")
cd "$(dirname "$0")"
case $prefix/ in
"$(pwd -P)"/*)
	echo "$prefix is inside the unpacked folder. Name another place." >&2
	exit 1
	;;
*[\"\`\$\\%\|\&]*)
	echo "A menu entry cannot name $prefix. Choose a path without any of \" \` \$ \\ % | &" >&2
	exit 1
	;;
esac

if [ "$remove" ]; then
	if [ ! -e "$prefix/bin/funktisch" ]; then
		echo "Nothing is installed in $prefix. Name the prefix that you installed to." >&2
		exit 1
	fi
	find bin share -type f | while read -r file; do rm -f "$prefix/$file"; done
	find "$prefix/share/doc/funktisch" -depth -type d -empty -delete
	echo "Removed from $prefix. The data folder is as it was."
	exit
fi

if ! mkdir -p "$prefix/bin" 2>/dev/null || [ ! -w "$prefix/bin" ]; then
	echo "Cannot write to $prefix. Use sudo, or name another place." >&2
	exit 1
fi
# install replaces a file instead of writing into it, so a running desk goes on.
install -m 755 bin/* "$prefix/bin"
find share -type f | while read -r file; do install -D -m 644 "$file" "$prefix/$file"; done
# The menu may not have the prefix on its PATH.
for entry in share/applications/*; do
	sed "s|^Exec=funktisch|Exec=\"$prefix/bin/funktisch\"|" "$entry" >"$prefix/$entry"
done
touch "$prefix/share/icons/hicolor" # makes desktops look for new icons
echo "Installed into $prefix. Try: $prefix/bin/funktisch demo"

if lacking=$(ldd bin/funktisch 2>&1 | grep 'not found'); then
	printf 'But it cannot start yet, since this system lacks:\n%s\nSee %s\n' "$lacking" "$prefix/share/doc/funktisch/docs/install.md" >&2
	exit 1
fi
