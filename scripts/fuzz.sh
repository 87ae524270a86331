#!/usr/bin/env bash
# Runs every fuzz target in turn, since "go test -fuzz" takes only one.
set -euo pipefail

tags=${1:?usage: $0 TAGS TIME} time=${2:?usage: $0 TAGS TIME}

go list -tags "$tags" -f '{{.Dir}}' ./... | while read -r folder; do
	while read -r _ target; do
		echo "$target in ${folder#"$PWD"/}"
		go test -tags "$tags" -run '^$' -fuzz "^$target\$" -fuzztime "$time" "$folder" </dev/null
	done < <(grep -hso '^func Fuzz[[:alnum:]_]*' "$folder"/*_test.go)
done
