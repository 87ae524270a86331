#!/usr/bin/env bash
# Tries the Windows packages in dist/ as a user would, in a new Wine prefix.
set -euo pipefail
cd "$(dirname "$0")/../.."

prefix=windows
stand_in=$PWD/scripts/package/prng.c
# shellcheck source=scripts/package/rig.sh
. scripts/package/rig.sh
folder=funktisch-$version-windows-amd64
set_up

# New York, so that a time in Vienna is right only if the program brings its own zones.
export WINEPREFIX=$work/wine WINEARCH=win64 WINEDEBUG=-all TZ=America/New_York LC_ALL=C.UTF-8
export WINEDLLOVERRIDES='mscoree,mshtml,winemenubuilder.exe='
undo() { if wineserver --kill; then wineserver --wait; fi; } # ends what runs in this prefix only
c=$WINEPREFIX/drive_c
installed="$c/Program Files/$name"
menu="$c/ProgramData/Microsoft/Windows/Start Menu/Programs/$name"
key="HKLM\\Software\\Microsoft\\Windows\\CurrentVersion\\Uninstall\\$id"
data=$c/users/$(id -un)/AppData/Local/Funktisch
funktisch=(wine "$installed/funktisch.exe") funkctl=(wine "$installed/funkctl.exe")

echo "Making a Wine prefix."
mkdir "$WINEPREFIX"
wineserver --persistent >/dev/null 2>&1
wine wineboot --init >>log 2>&1
if [[ ! -e $c/windows/system32/bcryptprimitives.dll ]]; then
	x86_64-w64-mingw32-gcc -shared -o "$c/windows/system32/bcryptprimitives.dll" "$stand_in" -ladvapi32
fi
ln -s "$work/port" "$WINEPREFIX/dosdevices/com42"

echo "The zip:"
unzip -q "$dist/$folder.zip"
holds "it has no DLL" test -z "$(find "$folder" -iname '*.dll')"
holds "the desk opens no console" says 'Subsystem.*Windows GUI' x86_64-w64-mingw32-objdump -p "$folder/funktisch.exe"
holds "funkctl is for the console" says 'Subsystem.*Windows CUI' x86_64-w64-mingw32-objdump -p "$folder/funkctl.exe"
for program in funktisch funkctl; do
	holds "$program has version resources" says "^$program.exe$" x86_64-w64-mingw32-strings -e l "$folder/$program.exe"
	holds "$program has version $version" says "^$program $version$" wine "$folder/$program.exe" --version
done
holds "PortAudio's licence is there" grep -q '^PortAudio' "$folder/LICENCES.txt"

echo "The installer:"
holds "it installs" wine "$dist/$folder-setup.exe" /S
holds "the files are those of the zip" diff -r --exclude uninstall.exe "$folder" "$installed"
holds "all users have the menu entries" test -s "$menu/$name.lnk" -a -s "$menu/$name Demo.lnk"
holds "Windows lists it" says "DisplayVersion.*$version" wine reg query "$key"

echo "Time zones:"
printf 'Zeit;Einheit;Status\n29.03.2026 01:59:00;RTW 1;3\n29.03.2026 03:01:00;RTW 1;4\n' >log.csv
holds "a log is read across the change to summer time" "${funkctl[@]}" import log.csv -o vienna.jsonl
holds "01:59 in Vienna is 00:59 UTC" grep -F 2026-03-29T00:59:00Z vienna.jsonl
holds "03:01 is two minutes later" grep -F 2026-03-29T01:01:00Z vienna.jsonl

echo "The window:"
try_demo "${funktisch[@]}" demo --lang en
try_desk COM42

echo "While the desk runs:"
holds "the installer refuses" not wine "$dist/$folder-setup.exe" /S
# In two words, since Wine would put one in quotes, which the uninstaller does not take.
holds "the uninstaller refuses" not wine "$installed/uninstall.exe" /S '_?=C:\Program' "Files\\$name"
holds "no file is gone" diff -r --exclude uninstall.exe "$folder" "$installed"
holds "the desk goes on" panel_is $accepted
crash
await "the desk's end" not has_window

echo "The uninstaller:"
soon "an update installs" wine "$dist/$folder-setup.exe" /S
echo mine >"$installed/docs/notes.txt"
before=$(find "$data" -type f -exec sha256sum {} +)
holds "it runs" wine "$installed/uninstall.exe" /S
soon "Windows no longer lists it" not wine reg query "$key"
holds "the menu entries are gone" test ! -e "$menu"
holds "only the user's own file is left" test "$(find "$installed" -type f -printf %P)" = docs/notes.txt
holds "the data folder is as it was" sha256sum --check <<<"$before"
holds "its journal is sound" says '^ok +journal' wine "$folder/funkctl.exe" doctor
echo "$passed passed, 0 failed"
