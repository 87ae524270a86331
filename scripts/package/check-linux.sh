#!/usr/bin/env bash
# Tries the Linux packages in dist/ as a user would. With --deb, as root, it
# also installs the .deb on this machine and removes it again.
set -euo pipefail
cd "$(dirname "$0")/../.."

prefix=linux
# shellcheck source=scripts/package/rig.sh
. scripts/package/rig.sh
folder=funktisch-$version-linux-$(go env GOARCH)
set_up
data=$HOME/.local/share/funktisch

# try_installed ROOT runs what the menu entries under ROOT name.
try_installed() {
	local entries=$1/share/applications/$id
	funkctl=("$1/bin/funkctl")
	mapfile -t funktisch < <(sed -n 's/^Exec=//p' "$entries.desktop" | xargs printf '%s\n')
	mapfile -t demo < <(sed -n 's/^Exec=//p' "$entries.demo.desktop" | xargs printf '%s\n')
	holds "the menu entries are valid" desktop-file-validate "$entries.desktop" "$entries.demo.desktop"
	holds "icon and licences are there" test -s "$1/share/icons/hicolor/48x48/apps/funktisch.png" -a -s "$1/share/doc/funktisch/copyright"
	holds "the version is $version" says "^funktisch $version$" "${funktisch[@]}" --version
	try_demo "${demo[@]}"
	try_desk "$work/port"
	crash
	await "the desk's end" not has_window
}

echo "The tarball, in a folder whose name has a space:"
tar --extract --file "$dist/$folder.tar.gz"
holds "it installs" "$folder/install.sh" "$work/my programs"
try_installed "$work/my programs"
holds "it is removed" "$folder/install.sh" --remove "$work/my programs"
holds "no file is left" test -z "$(find "my programs" -type f)"
holds "the journal stays" test -s "$data/journal.db"

if [[ ${1:-} == --deb ]]; then
	echo "The .deb:"
	holds "none is installed yet" not dpkg --status funktisch
	rm -r "$data"
	prefix=deb
	undo() { dpkg --purge funktisch >/dev/null 2>&1; }
	holds "it installs" apt-get --yes --no-remove -o DPkg::Lock::Timeout=300 install "$dist/funktisch_$version-${build_number}_$(dpkg --print-architecture).deb"
	holds "its files are as listed" test -z "$(dpkg --verify funktisch)"
	try_installed /usr
	holds "it is removed" dpkg --purge funktisch
	holds "no program is left" test ! -e /usr/bin/funktisch -a ! -e /usr/bin/funkctl
	holds "the journal stays" test -s "$data/journal.db"
fi
echo "$passed passed, 0 failed"
