package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/image/font/sfnt"
)

// A goPackage is what go list tells of one.
type goPackage struct {
	ImportPath, Dir, Root string
	Standard              bool
	EmbedFiles            []string
	Module                *module
}

type module struct {
	Path, Version, Dir string
	Main               bool
}

var (
	licenceFile = regexp.MustCompile(`(?i)^([a-z0-9]+[-_.])?((un)?licen[cs]e|copying|ofl)`)
	noticeFile  = regexp.MustCompile(`(?i)^(notice|patents|copyright)`)
	blessing    = regexp.MustCompile(`(?s)The author disclaims copyright.*?never taking more than you give\.`)
)

// addPackage adds the terms of a package's module, of the folders between the
// two, and of the C code and fonts that the package carries.
func (n notices) addPackage(p goPackage) error {
	switch {
	case p.ImportPath == "runtime":
		return n.addGo(p.Root)
	case p.Standard:
		return nil
	case p.Module == nil:
		return fmt.Errorf("%s belongs to no module: run go mod download", p.ImportPath)
	}
	m := p.Module
	if !m.Main {
		licensed, err := n.addFolders(m, p.Dir)
		if err != nil {
			return err
		}
		if !licensed {
			return fmt.Errorf("%s has no licence file in %s, so it may not be passed on: do without it", p.ImportPath, m.Dir)
		}
	}
	faults := []error{n.addCarried(p)}
	for _, file := range p.EmbedFiles {
		path := filepath.Join(p.Dir, file)
		_, err := n.addFolders(m, filepath.Dir(path))
		faults = append(faults, err)
		if slices.Contains([]string{".ttf", ".otf"}, strings.ToLower(filepath.Ext(file))) {
			faults = append(faults, n.addFont(path))
		}
	}
	return errors.Join(faults...)
}

func (n notices) addGo(root string) error {
	const title = "The Go runtime and standard library"
	// Distributions move the file out of Go's own folder.
	places := []string{filepath.Join(root, "LICENSE"), "/usr/share/licenses/golang/LICENSE", "/usr/share/licenses/go/LICENSE"}
	places = append(places, "/usr/share/doc/golang-"+strings.TrimPrefix(filepath.Base(root), "go-")+"-go/copyright")
	for _, path := range places {
		if n.addFile(title, path) == nil {
			return nil
		}
	}
	return fmt.Errorf("found Go's licence in none of %s: use Go from go.dev", strings.Join(places, ", "))
}

// addFolders adds the terms in dir and in each folder above it in the module,
// and reports whether one of them is a licence.
func (n notices) addFolders(m *module, dir string) (licensed bool, err error) {
	for ; strings.HasPrefix(dir, m.Dir) && (dir != m.Dir || !m.Main); dir = filepath.Dir(dir) {
		entries, err := os.ReadDir(dir)
		if err != nil {
			return false, err
		}
		for _, entry := range entries {
			name := entry.Name()
			isLicence := licenceFile.MatchString(name)
			if entry.IsDir() || filepath.Ext(name) == ".go" || !isLicence && !noticeFile.MatchString(name) {
				continue
			}
			path := filepath.Join(dir, name)
			within := filepath.ToSlash(path[len(m.Dir)+1:])
			if err := n.addFile(fmt.Sprintf("%s %s (%s)", m.Path, m.Version, within), path); err != nil {
				return false, err
			}
			licensed = licensed || isLicence
		}
	}
	return licensed, nil
}

// addCarried knows the packages that carry another's work where no rule would find its terms.
func (n notices) addCarried(p goPackage) error {
	switch {
	case strings.HasPrefix(p.ImportPath, "github.com/go-gl/glfw/"):
		return n.addFile("GLFW", filepath.Join(p.Dir, "glfw", "LICENSE.md"))
	case strings.HasPrefix(p.ImportPath, "golang.org/x/image/font/gofont/"):
		return n.addFile("Font: Go", filepath.Join(p.Dir, "..", "ttfs", "README"))
	case p.ImportPath == "github.com/mattn/go-sqlite3":
		header, err := os.ReadFile(filepath.Join(p.Dir, "sqlite3-binding.h"))
		terms := blessing.Find(header)
		if terms == nil {
			return errors.Join(errors.New("SQLite's header no longer disclaims copyright: read its terms"), err)
		}
		n.add("SQLite", strings.NewReplacer("\n** ", "\n", "\n**", "\n").Replace(string(terms)))
	}
	return nil
}

// addFont adds what a font says of itself, since a licence beside it may be another font's.
func (n notices) addFont(path string) error {
	data, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	font, err := sfnt.Parse(data)
	if err != nil {
		return fmt.Errorf("the font %s: %w", path, err)
	}
	field := func(id sfnt.NameID) string {
		text, _ := font.Name(nil, id) // one that is missing is empty
		return text
	}
	terms := field(sfnt.NameIDLicense)
	if terms == "" {
		beside, _ := os.ReadDir(filepath.Dir(path)) // if it cannot be read, it shows no licence
		if !slices.ContainsFunc(beside, func(e os.DirEntry) bool { return licenceFile.MatchString(e.Name()) }) {
			return fmt.Errorf("the font %s states no licence and has none beside it: do without it", path)
		}
		terms = "See the licences of the folder " + filepath.Base(filepath.Dir(path)) + " in its module."
	}
	lines := []string{
		field(sfnt.NameIDCopyright), field(sfnt.NameIDDesigner), field(sfnt.NameIDDesignerURL), terms, field(sfnt.NameIDLicenseURL),
	}
	n.add("Font: "+filepath.Base(path), strings.Join(slices.DeleteFunc(lines, func(s string) bool { return s == "" }), "\n"))
	return nil
}
