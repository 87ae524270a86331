# "make run" and "make test" need only Go and make on Debian or Ubuntu: each
# installs the system packages that it lacks, and says so first.

TAGS     := migrated_fynedo,no_animations
FUZZTIME ?= 10s

# Tools that the system does not provide are kept outside the checkout.
export FUNKTISCH_TOOLS ?= $(or $(XDG_CACHE_HOME),$(HOME)/.cache)/funktisch-tools
export PATH            := $(PATH):$(FUNKTISCH_TOOLS)/bin
export CGO_ENABLED     := 1

FIRST_BUILD := echo "The first build takes a few minutes; later ones take seconds."

.PHONY: build run test lint bench fuzz screenshots
.PHONY: package package-linux package-windows check-linux check-windows
.NOTPARALLEL:

build:
	@scripts/packages.sh build
	@$(FIRST_BUILD)
	go build -tags $(TAGS) -o bin/ ./cmd/funktisch ./cmd/funkctl

# The window is an X11 program; under Wayland, XWayland provides DISPLAY.
ifneq ($(DISPLAY),)
run:
	@scripts/packages.sh run
	@$(FIRST_BUILD)
	go build -tags $(TAGS) -o bin/ ./cmd/funktisch ./cmd/funkctl
	bin/funktisch demo
else
run:
	@echo "There is no display$(if $(WAYLAND_DISPLAY), for X11 programs (is XWayland installed?)), so the demo's board is shown as text."
	@scripts/packages.sh console
	@$(FIRST_BUILD)
	go build -tags $(TAGS) -o bin/ ./cmd/funkctl
	bin/funkctl state --demo
endif

test:
	@scripts/packages.sh test
	@$(FIRST_BUILD)
	go test -tags $(TAGS) ./...

lint:
	@scripts/packages.sh build
	@scripts/lint.sh
	go vet -tags $(TAGS) ./...

# One package at a time, so that benchmarks do not compete for the processor.
bench:
	@scripts/packages.sh test
	go test -tags $(TAGS) -p 1 -run '^$$' -bench . -benchmem ./...

fuzz:
	@scripts/packages.sh build
	@scripts/fuzz.sh $(TAGS) $(FUZZTIME)

screenshots: build
	@scripts/packages.sh screenshots
	scripts/screenshots.sh

package: package-linux package-windows

package-linux package-windows: package-%:
	@scripts/packages.sh $@
	@$(FIRST_BUILD)
	scripts/package.sh $* $(TAGS)

# Each tries the packages out as a user would, the Windows ones under Wine.
check-linux check-windows: check-%: package-%
	@scripts/packages.sh $@
	scripts/package/$@.sh
