# shellcheck shell=bash disable=SC2154
# The part of package.sh that makes the tarball and the .deb. Both hold one tree.

architecture=$(go env GOARCH)
folder=funktisch-$version-linux-$architecture
tree=$work/$folder
doc=share/doc/funktisch

manual "$tree/$doc"
licences >"$tree/$doc/copyright"
build funktisch "$tree/bin/funktisch"
build funkctl "$tree/bin/funkctl"

for size in 32 48 64 128 256; do
	mkdir -p "$tree/share/icons/hicolor/${size}x$size/apps"
	convert "$icon" -resize "${size}x$size" -strip "$tree/share/icons/hicolor/${size}x$size/apps/funktisch.png"
done
mkdir -p "$tree/share/applications"
sed "s/@NAME@/$name/" scripts/package/desk.desktop >"$tree/share/applications/$id.desktop"
sed "s/@NAME@/$name/" scripts/package/demo.desktop >"$tree/share/applications/$id.demo.desktop"
desktop-file-validate "$tree"/share/applications/*

make_deb() {
	local root=$work/deb/debian/funktisch
	local maintainer="${DEBFULLNAME:-The $name authors} <${DEBEMAIL:-maintainers@funktisch.invalid}>"
	mkdir -p "$root"/{DEBIAN,usr}
	cp -R "$tree"/{bin,share} "$root/usr"
	sed -e "s/@MAINTAINER@/$maintainer/" -e "s/@SUMMARY@/$summary/" scripts/package/control >"$work/deb/debian/control"
	cd "$work/deb" || exit
	printf 'funktisch (%s) unstable; urgency=medium\n\n  * %s %s, build %s.\n\n -- %s  %s\n' \
		"$version-$build_number" "$name" "$version" "$build_number" "$maintainer" \
		"$(date --utc --rfc-email --date "@$SOURCE_DATE_EPOCH")" >debian/changelog
	gzip -9n <debian/changelog >"$root/usr/$doc/changelog.Debian.gz"
	dpkg-shlibdeps --warnings=0 "$root"/usr/bin/*
	dpkg-gencontrol -P"$root"
	(cd "$root" && find usr -type f -print0 | LC_ALL=C sort -z | xargs -0 md5sum >DEBIAN/md5sums)
	set_times "$root"
	dpkg-deb --root-owner-group -Zxz --build "$root" "$work/out" >/dev/null
}

if command -v dpkg-shlibdeps >/dev/null; then
	(make_deb)
else
	echo "No .deb is built: only Debian and Ubuntu can tell what it depends on." >&2
fi

install -m 755 scripts/package/install.sh "$tree"
set_times "$tree"
tar --create --sort=name --owner=0 --group=0 --numeric-owner --directory "$work" "$folder" | gzip -n >"$work/out/$folder.tar.gz"
