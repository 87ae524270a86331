#!/usr/bin/env bash
# Runs golangci-lint, which checks gofumpt's formatting too, in the one version
# that .golangci.yml is written for.
set -euo pipefail

version=2.15.0
linter=golangci-lint

if [[ $($linter version --short 2>/dev/null) != "$version" ]]; then
	folder=${FUNKTISCH_TOOLS:?is set by make}/golangci-lint-$version
	linter=$folder/golangci-lint
	if [[ ! -x $linter ]]; then
		echo "Installing golangci-lint $version into $folder, which takes a few minutes."
		GOBIN=$folder go install "github.com/golangci/golangci-lint/v2/cmd/golangci-lint@v$version"
	fi
fi

echo "golangci-lint run ./..."
exec "$linter" run --allow-parallel-runners ./...
