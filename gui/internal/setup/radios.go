package setup

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"sync/atomic"

	"funktisch/dispatch/desk"
	"funktisch/dispatch/site"
	"funktisch/dispatch/words"
	"funktisch/gui/internal/kit"
	"funktisch/gui/internal/view"
	"funktisch/radio"
)

// radios is the page that finds radios and shows how they are doing.
type radios struct {
	ports  []radio.PortInfo
	list   kit.List
	typed  kit.Field
	chosen int

	// searching is the port that is being tried, and trying the line settings
	// that the search is at.
	searching string
	trying    atomic.Pointer[radio.Config]
	finding   string

	commands, options kit.Field
	// edited is the port whose settings those fields hold.
	edited string
}

func (s *radios) listPorts(f *view.Frame) {
	f.Background(func() func() {
		ports, err := radio.Ports()
		return func() {
			if s.ports = ports; err != nil {
				s.finding = f.Problem(err)
			}
		}
	})
}

func (s *radios) draw(f *view.Frame, r kit.Rect, p *Pages) {
	left, right := r.Column(0, 2, 32), r.Column(1, 2, 32)
	s.drawPorts(f, left, p)

	f.Heading(&right, f.T("radio.on_this_desk"))
	settings := p.Station.Settings()
	f.Check(right.Row(28, 8), kit.Check{
		ID: "radio/send", Label: f.T("radio.send"), On: f.Send,
		Toggle: f.Unless(f.Mode != desk.Live, func() { p.configure(f, func(s *site.Settings) { s.Send = !f.Send }) }),
	})
	if len(f.Radios) == 0 {
		f.Text(right.CutTop(30), f.T("faults.no_radio"), f.Quiet())
		return
	}
	s.chosen = min(s.chosen, len(f.Radios)-1)
	if len(f.Radios) > 1 {
		var options []kit.Option
		for i := range f.Radios {
			options = append(options, kit.Option{Label: f.T("radio.numbered", i+1)})
		}
		f.Choice(right.Row(kit.FieldHeight, 8), kit.Choice{ID: "radio/which", Options: options, Chosen: s.chosen, Pick: func(i int) { s.chosen = i }})
	}
	shown := f.Radios[s.chosen]
	drawHealth(f, &right, shown)
	if i := slices.IndexFunc(settings.Radios, func(r site.Radio) bool { return r.Port == shown.Name }); i >= 0 {
		s.drawSettings(f, right, p, settings.Radios[i])
	}
}

func (s *radios) drawPorts(f *view.Frame, r kit.Rect, p *Pages) {
	if f.Mode != desk.Live {
		f.Paragraph(&r, f.T("radio.simulated"), f.Quiet())
		return
	}
	f.Heading(&r, f.T("radio.ports"))
	f.Paragraph(&r, f.T("radio.how"), f.Quiet())
	r.CutTop(8)
	idle := s.searching == ""
	search := func(ports ...string) func() {
		return f.Unless(!idle || len(ports) == 0, func() { s.search(f, p, ports) })
	}
	var free []string
	for _, port := range s.ports {
		if inUse(f, port) == nil {
			free = append(free, port.StableName)
		}
	}
	row := r.Row(kit.FieldHeight, 8)
	f.LeadButton(&row, f.Primary(kit.Button{Label: f.T("radio.search_all"), Do: search(free...)}))
	f.LeadButton(&row, kit.Button{Label: f.T("radio.list_again"), Do: func() { s.listPorts(f) }})

	if len(s.ports) == 0 {
		f.Text(r.Row(30, 8), f.T("radio.no_ports"), f.Quiet())
	}
	try := func(i int) {
		if do := search(s.ports[i].StableName); do != nil {
			do()
		}
	}
	rows := kit.Rows{
		ID: "radio/ports", Len: len(s.ports), Height: 30, Click: try, More: f.MoreRows(len(s.ports)),
		Key: func(k kit.Key) bool { return kit.OnEnter(func() { try(s.list.Cursor) })(k) || s.list.Move(k) },
		Draw: func(i int, row kit.Rect, hovered bool) {
			f.RowGround(row, false, hovered, f.Focused("radio/ports") && i == s.list.Cursor)
			row = row.Inset(8, 0)
			if inUse(f, s.ports[i]) != nil {
				f.Trail(&row, f.T("radio.in_use"), f.Minor().In(f.Good), 8)
			}
			f.Lead(&row, s.ports[i].Name, kit.Style{Bold: true}, 10)
			f.Text(row, s.ports[i].Description, f.Minor())
		},
	}
	if rows.Len > 0 {
		f.List(r.Row(min(float32(rows.Len)*30, 262), 8), &s.list, rows)
	}

	row = r.Row(kit.FieldHeight, 12)
	typed := search(strings.Fields(s.typed.Text)...)
	f.TrailButtons(&row, kit.Button{Label: f.T("radio.search"), Key: "Enter", Do: typed})
	f.Field(row, &s.typed, kit.Input{ID: "radio/typed", Hint: f.T("radio.other_port"), Key: kit.OnEnter(typed)})
	if at := s.trying.Load(); !idle && at != nil {
		f.Paragraph(&r, f.T("radio.trying", at.Port, f.Line(at.Baud, at.RTSCTS)), kit.Style{Bold: true})
	} else {
		f.Paragraph(&r, s.finding, kit.Style{Bold: true})
	}
}

func inUse(f *view.Frame, port radio.PortInfo) *desk.Radio {
	for i, r := range f.Radios {
		if r.State == radio.Up && (r.Name == port.StableName || r.Port == port.Name) {
			return &f.Radios[i]
		}
	}
	return nil
}

// search tries ports until one has a radio, and sets that one up. A radio that
// is working is never taken off the air for it.
func (s *radios) search(f *view.Frame, p *Pages, ports []string) {
	ports = slices.DeleteFunc(slices.Clone(ports), func(port string) bool { return inUse(f, radio.PortInfo{Name: port, StableName: port}) != nil })
	if len(ports) == 0 {
		s.finding = f.T("radio.in_use")
		return
	}
	s.searching = ports[0]
	f.Background(func() func() {
		var finding string
		for _, port := range ports {
			found, health, err := p.Station.Probe(context.Background(), port, func(baud int, rtscts bool) {
				s.trying.Store(&radio.Config{Port: port, Baud: baud, RTSCTS: rtscts})
			})
			if err == nil {
				finding = f.T("radio.found", port, words.Join(strings.TrimSpace(health.Maker+" "+health.Model), f.Line(found.Baud, found.RTSCTS)))
				break
			}
			if finding = f.Problem(err); health.Fault != "" {
				finding = f.T("radio.not_found") + " " + port + ": " + f.RadioFault(health.Fault)
			}
		}
		return func() { s.searching, s.finding = "", finding }
	})
}

func drawHealth(f *view.Frame, r *kit.Rect, shown desk.Radio) {
	title := r.CutTop(28)
	if shown.Receiving() {
		f.Trail(&title, f.T("radio.receiving"), kit.Style{Color: f.Good, Bold: true}, 8)
	} else if shown.Fault == "" {
		f.Trail(&title, f.T("lamp.connecting"), f.Quiet(), 8)
	}
	f.Text(title, shown.Name, kit.Style{Bold: true})
	if shown.Fault != "" {
		f.Paragraph(r, f.RadioFault(shown.Fault), f.Warning())
	}
	if len(shown.Routes) == 0 {
		r.CutTop(10)
		return
	}
	own := ""
	if shown.Own != 0 {
		own = fmt.Sprint("ISSI ", shown.Own)
	}
	f.Paragraph(r, words.Join(strings.TrimSpace(shown.Maker+" "+shown.Model), own, f.Network(shown.Health)), f.Quiet())
	if shown.Unreadable > 0 {
		f.Paragraph(r, f.N("radio.unreadable", shown.Unreadable, shown.LastUnreadable), f.Minor())
	}
	r.CutTop(6)
	f.Heading(r, f.T("radio.routes"))
	grid := r.Row(float32((len(shown.Routes)+1)/2)*24, 10)
	for i, route := range shown.Routes {
		cell := kit.Rect{X: grid.X, Y: grid.Y + float32(i/2)*24, W: grid.W, H: 24}.Column(i%2, 2, 8)
		label, dot, style := f.Route(route), f.Good, kit.Style{Size: 15}
		if !route.Works {
			label, dot, style = f.T("radio.refused", label), kit.Amber, style.In(f.Caution)
		}
		f.Dot(cell.CutLeft(10), 10, dot)
		f.Text(cell.Inset(6, 0), label, style)
	}
}

var speeds = []int{9600, 19200, 38400, 57600, 115200}

func (s *radios) drawSettings(f *view.Frame, r kit.Rect, p *Pages, set site.Radio) {
	change := func(edit func(*site.Radio)) {
		changed := set
		edit(&changed)
		p.configure(f, func(s *site.Settings) { s.SetRadio(changed) })
	}
	f.Heading(&r, f.T("radio.settings"))
	var options []kit.Option
	for _, baud := range speeds {
		options = append(options, kit.Option{Label: fmt.Sprint(baud)})
	}
	if set.Baud == 0 {
		set.Baud = radio.DefaultBaud
	}
	f.Choice(f.Labelled(&r, f.T("radio.speed"), labelWidth), kit.Choice{
		ID: "radio/speed", Options: options, Chosen: slices.Index(speeds, set.Baud),
		Pick: func(i int) { change(func(r *site.Radio) { r.Baud = speeds[i] }) },
	})
	if s.edited != set.Port {
		s.edited = set.Port
		commands := set.Setup
		if len(commands) == 0 {
			commands = radio.DefaultSetup()
		}
		s.commands.Set(strings.Join(commands, "; "))
		s.options.Set(set.SendOptions)
	}
	apply := func() {
		change(func(r *site.Radio) {
			r.Setup, r.SendOptions = nil, strings.TrimSpace(s.options.Text)
			for command := range strings.SplitSeq(s.commands.Text, ";") {
				if command = strings.TrimSpace(command); command != "" {
					r.Setup = append(r.Setup, command)
				}
			}
			if slices.Equal(r.Setup, radio.DefaultSetup()) {
				r.Setup = nil
			}
		})
	}
	f.Field(f.Labelled(&r, f.T("radio.commands"), labelWidth), &s.commands,
		kit.Input{ID: "radio/commands", Hint: f.T("radio.commands_hint"), Limit: 2000, Key: kit.OnEnter(apply)})
	row := f.Labelled(&r, f.T("radio.options"), labelWidth)
	f.TrailButtons(&row, kit.Button{Label: f.T("radio.apply"), Key: "Enter", Do: apply})
	f.Field(row, &s.options, kit.Input{ID: "radio/options", Hint: "AT+CTSDS", Key: kit.OnEnter(apply)})
	f.Check(r.CutTop(30), kit.Check{
		ID: "radio/rtscts", Label: f.T("radio.rtscts"), On: set.RTSCTS,
		Toggle: func() { change(func(r *site.Radio) { r.RTSCTS = !r.RTSCTS }) },
	})
	f.Check(r.Row(30, 6), kit.Check{
		ID: "radio/trace", Label: f.T("radio.trace"), On: set.Trace,
		Toggle: func() { change(func(r *site.Radio) { r.Trace = !r.Trace }) },
	})
	row = r.CutTop(kit.FieldHeight)
	f.LeadButton(&row, kit.Button{Label: f.T("radio.remove"), Do: func() {
		p.configure(f, func(s *site.Settings) { s.RemoveRadio(set.Port) })
	}})
}
