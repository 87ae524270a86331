# shellcheck shell=bash disable=SC2034
# What every package says of itself. It is read from the root of the checkout.

detail() {
	sed -nE "/^\[Details\]/,/^\[/ s/^ *$1 *= *\"?([^\"]*[^\"[:space:]]).*/\1/p" FyneApp.toml | grep . || {
		echo "FyneApp.toml has no $1 under [Details]." >&2
		return 1
	}
}

name=$(detail Name)
id=$(detail ID)
version=$(detail Version)
build_number=$(detail Build)
icon=$(detail Icon)
summary="Radio desk for ambulance control rooms"

if [[ ! $version.$build_number =~ ^[0-9]+(\.[0-9]+){3}$ ]]; then
	echo "FyneApp.toml: Windows takes only a Version such as 1.2.3 and a Build such as 4, not $version and $build_number." >&2
	exit 1
fi
