version: "2"

run:
  build-tags: [migrated_fynedo, no_animations]

linters:
  default: standard
  enable:
    - bodyclose
    - copyloopvar
    - depguard
    - durationcheck
    - errorlint
    - gocritic
    - intrange
    - makezero
    - nilerr
    - nolintlint
    - revive
    - rowserrcheck
    - thelper
    - unconvert
    - unparam
    - usetesting
    - wastedassign
  exclusions:
    rules:
      - { linters: [errcheck], source: '^\s*defer .*\.Close\(\)$' }
  settings:
    errcheck:
      # Closing what was only read, and printing to the console, have no
      # failure that the caller could act on. Written files check Close.
      exclude-functions: [fmt.Fprint, fmt.Fprintf, fmt.Fprintln]
    nolintlint:
      require-explanation: true
      require-specific: true
    depguard:
      rules:
        fold:
          files: ["**/dispatch/*.go", "!$test"]
          deny:
            - { pkg: database/sql, desc: the fold does no I/O }
            - { pkg: net, desc: the fold does no I/O }
            - { pkg: os, desc: the fold does no I/O }
            - { pkg: funktisch/radio, desc: the fold knows no device }
            - { pkg: funktisch/audio, desc: the fold knows no device }
        headless:
          files: ["**/dispatch/**", "**/radio/**", "**/audio/*.go", "**/cmd/funkctl/**"]
          deny:
            - { pkg: fyne.io, desc: a server has no OpenGL }
            - { pkg: github.com/gordonklaus/portaudio, desc: only audio/device opens the sound card }
            - { pkg: funktisch/audio/device, desc: only the window program opens the sound card }
        devices:
          files: ["**/radio/**", "**/audio/**"]
          deny:
            - { pkg: funktisch/dispatch, desc: devices know nothing of dispatching }
        window:
          files: ["**/gui/**", "!$test"]
          deny:
            - { pkg: database/sql, desc: the window draws snapshots and sends commands }
            - { pkg: go.bug.st/serial, desc: the window draws snapshots and sends commands }

issues:
  max-issues-per-linter: 0
  max-same-issues: 0

formatters:
  enable: [gofumpt]
  settings:
    gofumpt:
      module-path: funktisch
