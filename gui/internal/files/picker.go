// Package files lets the user choose a file without a dialog, which would take
// the keyboard from the alarm's key.
package files

import (
	"cmp"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"funktisch/gui/internal/kit"
	"funktisch/gui/internal/view"
)

const pathID = "files/path"

// A Picker is a path to type, above the entries of its folder that fit it.
type Picker struct {
	Title string
	// Endings are those of the files that are listed; any path can be typed.
	Endings []string
	// Choose gets the path. It calls [Picker.Fail] if the file is of no use.
	Choose func(path string)

	path    kit.Field
	list    kit.List
	folder  string // that entries belong to
	entries []entry
	problem string
	failed  kit.List
}

type entry struct {
	name   string
	folder bool
}

// Start gives the keyboard to the picker, in the working folder.
func (p *Picker) Start(f *view.Frame) {
	start, err := os.Getwd()
	if err != nil || start == filepath.Dir(start) {
		start, _ = os.UserHomeDir() // if there is none either, the path starts empty
	}
	p.enter(start)
	f.Focus(pathID)
}

// Fail shows why the chosen file is of no use.
func (p *Picker) Fail(problem string) { p.problem, p.failed = problem, kit.List{} }

func (p *Picker) enter(folder string) {
	p.path.Set(strings.TrimSuffix(filepath.Clean(folder), string(filepath.Separator)) + string(filepath.Separator))
	p.list.Show(0)
}

// read lists a folder in the background, since a network drive may hang.
func (p *Picker) read(f *view.Frame, folder string) {
	p.folder, p.entries = folder, nil
	f.Background(func() func() {
		var entries []entry
		found, _ := os.ReadDir(cmp.Or(folder, ".")) // a path that is still being typed lists nothing
		for _, e := range found {
			info, err := os.Stat(filepath.Join(folder, e.Name()))
			isFolder := err == nil && info.IsDir()
			if !strings.HasPrefix(e.Name(), ".") && (isFolder || slices.Contains(p.Endings, strings.ToLower(filepath.Ext(e.Name())))) {
				entries = append(entries, entry{e.Name(), isFolder})
			}
		}
		return func() {
			if p.folder == folder {
				p.entries = slices.Concat(entries, []entry{{"..", true}})
			}
		}
	})
}

// Draw draws the picker.
func (p *Picker) Draw(f *view.Frame, r kit.Rect) {
	typed := strings.Trim(p.path.Text, `" `)
	folder, start := filepath.Split(typed)
	if folder != p.folder {
		p.read(f, folder)
	}
	fitting := slices.DeleteFunc(slices.Clone(p.entries), func(e entry) bool {
		return !strings.HasPrefix(strings.ToLower(e.name), strings.ToLower(start))
	})
	open := func(i int) {
		p.problem = ""
		switch {
		case i >= len(fitting) && start != "":
			p.Choose(typed)
		case i >= len(fitting):
		case fitting[i].folder:
			p.enter(filepath.Join(folder, fitting[i].name))
		default:
			p.Choose(filepath.Join(folder, fitting[i].name))
		}
	}

	row := r.Row(kit.FieldHeight, 8)
	f.TrailButtons(&row, f.Primary(kit.Button{Label: f.T("files.open"), Key: "Enter", Do: func() { open(p.list.Cursor) }}))
	f.Field(row, &p.path, kit.Input{
		ID: pathID, Hint: f.T("files.path"), Limit: 4096,
		Changed: func(string) { p.list.Show(0) },
		Key:     func(k kit.Key) bool { return kit.OnEnter(func() { open(p.list.Cursor) })(k) || p.list.Move(k) },
	})
	if p.problem != "" {
		lines := f.Wrap(p.problem, kit.Style{}, r.W)
		f.List(r.Row(min(float32(len(lines))*24, r.H*0.6), 8), &p.failed, kit.Rows{
			ID: "files/problem", Len: len(lines), Height: 24, Key: p.failed.Scroll, More: f.MoreRows(len(lines)),
			Draw: func(i int, row kit.Rect, _ bool) { f.Text(row, lines[i], kit.Style{Color: f.Caution}) },
		})
	}
	f.List(r, &p.list, kit.Rows{
		ID: "files", Len: len(fitting), Height: 30, Click: open, More: f.MoreRows(len(fitting)),
		Draw: func(i int, row kit.Rect, hovered bool) {
			f.RowGround(row, i == p.list.Cursor, hovered, false)
			if e := fitting[i]; e.folder {
				f.Text(row.Inset(8, 0), e.name+string(filepath.Separator), f.Quiet())
			} else {
				f.Text(row.Inset(8, 0), e.name, kit.Style{})
			}
		},
	})
}
