package main

import (
	"bytes"
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"
)

// The real programs: a dependency that could not be shipped fails here, long before anyone builds a package.
func TestAllThatIsLinkedMayBePassedOn(t *testing.T) {
	for _, system := range []string{"linux", "windows"} {
		t.Run(system, func(t *testing.T) {
			list := exec.Command("go", "list", "-tags", "migrated_fynedo,no_animations", "-deps", "-json", "funktisch/cmd/funktisch", "funktisch/cmd/funkctl")
			list.Env, list.Stderr = append(os.Environ(), "GOOS="+system, "CGO_ENABLED=1"), t.Output()
			listing, err := list.Output()
			if err != nil {
				t.Fatal(err)
			}
			var out strings.Builder
			if err := run(bytes.NewReader(listing), nil, &out); err != nil {
				t.Fatal(err)
			}
			for _, want := range []string{"The Go runtime", "fyne.io/fyne/v2 v", "\nGLFW\n", "May you do good", "Font: NotoSans-Bold.ttf", "SIL OPEN FONT LICENSE"} {
				if !strings.Contains(out.String(), want) {
					t.Errorf("the licences lack %q", want)
				}
			}
			if strings.Contains(out.String(), "go.uber.org/goleak") {
				t.Error("a module that only tests use is listed")
			}
		})
	}
}

func TestTermsOfAModule(t *testing.T) {
	const mozilla = `1.12. "Secondary License"
    means either the GNU General Public License, Version 2.0, the GNU
    Lesser General Public License, Version 2.1, the GNU Affero General
    Public License, Version 3.0, or any later versions of those
    licenses.`
	type files map[string]string
	for name, c := range map[string]struct {
		files       files
		libraries   []string
		want, fault string
	}{
		"a licence":             {files: files{"LICENSE": "Free.\r\n"}, want: "example.org/m v1.0.0 (LICENSE)\n=="},
		"one text, twice":       {files: files{"COPYING": "Free.", "used/LICENSE.md": "Free.\n"}, want: "(COPYING)\nexample.org/m v1.0.0 (used/LICENSE.md)\n"},
		"a notice beside it":    {files: files{"LICENSE": "Free.", "NOTICE": "By us."}, want: "By us."},
		"Mozilla's":             {files: files{"LICENSE": mozilla}, want: "Secondary"},
		"GPL in an unused part": {files: files{"LICENSE": "Free.", "other/COPYING": "GPL-2.0"}, want: "Free."},
		"no licence":            {fault: "example.org/m/used has no licence file"},
		"only a notice":         {files: files{"NOTICE": "By us.", "license.go": "package m"}, fault: "no licence file"},
		"an empty licence":      {files: files{"LICENSE": "\n"}, fault: "is empty"},
		"GPL":                   {files: files{"COPYING": "GNU GENERAL PUBLIC LICENSE\nVersion 3"}, fault: "(COPYING) is under a GNU licence"},
		"LGPL across lines":     {files: files{"LICENSE": "the GNU Lesser General\n  Public License"}, fault: "GNU licence"},
		"AGPL in the used part": {files: files{"LICENSE": "Free.", "used/LICENSE": "AGPL-3.0-only"}, fault: "(used/LICENSE) is under"},
		"a library with none":   {files: files{"LICENSE": "Free."}, libraries: []string{"PortAudio=absent"}, fault: "the licence of PortAudio"},
	} {
		t.Run(name, func(t *testing.T) {
			dir, tree := t.TempDir(), fstest.MapFS{"used/used.go": {}}
			for path, text := range c.files {
				tree[path] = &fstest.MapFile{Data: []byte(text)}
			}
			if err := os.CopyFS(dir, tree); err != nil {
				t.Fatal(err)
			}
			listing, err := json.Marshal(goPackage{
				ImportPath: "example.org/m/used", Dir: filepath.Join(dir, "used"),
				Module: &module{Path: "example.org/m", Version: "v1.0.0", Dir: dir},
			})
			if err != nil {
				t.Fatal(err)
			}
			var out strings.Builder
			err = run(bytes.NewReader(listing), c.libraries, &out)
			if c.fault != "" {
				if err == nil || !strings.Contains(err.Error(), c.fault) || out.Len() > 0 {
					t.Fatalf("got %v and %d bytes, want only the error %q", err, out.Len(), c.fault)
				}
			} else if err != nil || !strings.Contains(out.String(), c.want) {
				t.Fatalf("got %v and\n%s\nwant %q", err, &out, c.want)
			}
		})
	}
}
