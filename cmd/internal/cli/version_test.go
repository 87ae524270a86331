package cli

import (
	"os"
	"testing"

	"github.com/pelletier/go-toml/v2"
)

// The packages take their version from FyneApp.toml, which a plain build does not read.
func TestVersionIsThatOfThePackages(t *testing.T) {
	text, err := os.ReadFile("../../../FyneApp.toml")
	if err != nil {
		t.Fatal(err)
	}
	var app struct{ Details struct{ Version string } }
	if err := toml.Unmarshal(text, &app); err != nil {
		t.Fatal(err)
	}
	if app.Details.Version != Version {
		t.Fatalf("FyneApp.toml says %q and cli.Version %q: change both together", app.Details.Version, Version)
	}
}
