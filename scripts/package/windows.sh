# shellcheck shell=bash disable=SC2154,SC2034
# The part of package.sh that makes the zip and the installer, with mingw-w64.

mingw=x86_64-w64-mingw32
portaudio=${FUNKTISCH_TOOLS:?is set by make}/portaudio-windows
folder=funktisch-$version-windows-amd64
tree=$work/$folder

scripts/package/portaudio.sh "$portaudio"
target=(GOOS=windows GOARCH=amd64 "CC=$mingw-gcc" CGO_CFLAGS=-O2 "GOFLAGS=$(go env GOFLAGS) -trimpath"
	"PKG_CONFIG_LIBDIR=$portaudio/lib/pkgconfig" PKG_CONFIG_PATH=)

manual "$tree"
{
	licences "PortAudio=$portaudio/LICENSE.txt"
	printf '\n%080d\nThe start-up code of mingw-w64 and GCC\n%080d\n\n' 0 0 | sed '/^0*$/y/0/=/'
	echo "GCC's runtime library exception puts no terms on a program that is compiled with it."
	echo "The following covers all of mingw-w64, of which the programs contain only the C runtime."
	echo
	cat "${MINGW_LICENCE:-/usr/share/doc/mingw-w64-common/copyright}"
} | sed 's/\r*$/\r/' >"$tree/LICENCES.txt"

convert "$icon" -strip -define icon:auto-resize=256,64,48,32,24,16 "$work/icon.ico"
cp scripts/package/program.manifest "$work"

# build_exe PROGRAM DESCRIPTION [LINKER-FLAG...] hands the resources straight to
# the linker: as a .syso file they would have to lie in the checkout.
build_exe() {
	sed -e "s/@NAME@/$name/; s/@PROGRAM@/$1/; s/@DESCRIPTION@/$2/; s/@VERSION@/$version/" \
		-e "s/@NUMBERS@/${version//./,},$build_number/" scripts/package/program.rc >"$work/$1.rc"
	(cd "$work" && "$mingw-windres" --codepage=65001 "$1.rc" "$1.o")
	build "$1" "$tree/$1.exe" "${@:3}" -linkmode=external "-extldflags '-static -Wl,--no-insert-timestamp $work/$1.o'"

	local foreign
	foreign=$("$mingw-objdump" -p "$tree/$1.exe" | sed -n 's/^\tDLL Name: //p' |
		{ grep -viEx '(advapi32|gdi32|kernel32|msvcrt|ole32|opengl32|setupapi|shell32|user32|winmm|ws2_32|api-ms-win-.*)\.dll' || true; })
	if [[ $foreign ]]; then
		echo "$1.exe needs what is not known to be part of Windows: $foreign" >&2
		exit 1
	fi
}
build_exe funktisch "$name" -H=windowsgui
build_exe funkctl "$name on the console"

set_times "$tree"
(cd "$work" && find "$folder" | LC_ALL=C sort | TZ=UTC zip -qX "out/$folder.zip" -@)

# The uninstaller names each file, so that it removes nothing that a user put there.
# shellcheck disable=SC2016,SC1003
(cd "$tree" && find . -mindepth 1 \( -type d -printf 'RMDir' -o -printf 'Delete' \) -printf ' "$INSTDIR/%P"\n') |
	tr / '\\' | LC_ALL=C sort -r | LC_ALL=C sort -s -k1,1 >"$work/remove.nsh"
echo "Building the installer."
LC_ALL=C.UTF-8 makensis -V2 -WX -INPUTCHARSET UTF8 "-DNAME=$name" "-DID=$id" "-DVERSION=$version" "-DBUILD=$build_number" \
	"-DTREE=$tree" "-DWORK=$work" "-DKILOBYTES=$(du -sk --apparent-size "$tree" | cut -f1)" \
	"-DOUTPUT=$work/out/$folder-setup.exe" scripts/package/installer.nsi
