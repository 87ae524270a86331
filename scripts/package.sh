#!/usr/bin/env bash
# Builds one system's packages into dist/. Everything else that it writes goes
# to a scratch folder or the tools cache, so the checkout stays as it is.
set -euo pipefail
cd "$(dirname "$0")/.."

usage="usage: $0 linux|windows TAGS"
system=${1:?$usage} tags=${2:?$usage}
[[ $system == linux || $system == windows ]] || {
	echo "$usage" >&2
	exit 2
}

# shellcheck source=scripts/package/details.sh
. scripts/package/details.sh

umask 022
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
mkdir -p dist "$work/out"

# The commit's time stands in for the clock, so that the files do not depend on when they were built.
export SOURCE_DATE_EPOCH=${SOURCE_DATE_EPOCH:-$(git log -1 --format=%ct 2>/dev/null || date +%s)}

# What the system's script sets in target applies to the programs, not to the tools that run here.
target=()

# build PROGRAM FILE [LINKER-FLAG...] leaves out the debugger's tables; a crash still names its lines.
build() {
	echo "Building $1 for $system."
	env CGO_ENABLED=1 "${target[@]}" go build -tags "$tags" -ldflags "-s -w -buildid= ${*:3}" -o "$2" "./cmd/$1"
}

# licences [NAME=FILE...] prints those of all that the programs contain.
licences() {
	env CGO_ENABLED=1 "${target[@]}" go list -tags "$tags" -deps -json ./cmd/funktisch ./cmd/funkctl >"$work/linked.json"
	echo "$name $version"
	echo
	if [[ -f LICENSE ]]; then
		cat LICENSE
	else
		echo "Copyright the $name authors. The source states no licence for $name itself."
	fi
	echo
	go run ./scripts/package/licences "$@" <"$work/linked.json"
}

# manual FOLDER copies the README and the pages that it links to.
manual() {
	mkdir -p "$1"
	cp -R README.md docs "$1"
	chmod -R u=rwX,go=rX "$1"
}

set_times() { find "$1" -exec touch --no-dereference --date "@$SOURCE_DATE_EPOCH" {} +; }

# shellcheck source=/dev/null
. "scripts/package/$system.sh"

# Only now, so that a failure leaves no half of a package in dist/.
for file in "$work"/out/*; do
	mv "$file" dist/
	echo "Wrote dist/${file##*/}"
done
(cd dist && sha256sum -- funktisch[-_]"$version"[-_]* >SHA256SUMS)
