package setup

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"funktisch/dispatch"
	"funktisch/dispatch/catalog"
	"funktisch/dispatch/site"
	"funktisch/gui/internal/kit"
	"funktisch/gui/internal/view"
)

func drawRules(left, right *form) {
	left.heading("rules.catalogues")
	choose(left, "rules.notarzt", func(s *site.Settings) *catalog.NotarztID { return &s.Notarzt }, catalog.NotarztIDs()...)
	choose(left, "rules.table", func(s *site.Settings) *dispatch.Region { return &s.Status.Table }, dispatch.Tirol, dispatch.Germany)

	left.heading("rules.limits")
	left.number("rules.planning", func(s *site.Settings) *int { return &s.Limits.PlanningMinutes })
	left.number("rules.confirm", func(s *site.Settings) *int { return &s.Limits.ConfirmSeconds })
	left.number("rules.orders", func(s *site.Settings) *int { return &s.Limits.OrdersSeconds })
	left.number("rules.aviso", func(s *site.Settings) *int { return &s.Limits.AvisoMinutes })

	left.heading("lamp.radio")
	manners := []dispatch.Manner{dispatch.AsText, dispatch.AsStatus, dispatch.NotAtAll}
	choose(left, "rules.acknowledge", func(s *site.Settings) *dispatch.Manner { return &s.Status.Acknowledge }, manners...)
	choose(left, "rules.invite", func(s *site.Settings) *dispatch.Manner { return &s.Status.Invite }, manners...)
	group, input := strings.TrimPrefix(fmt.Sprint(left.settings.EmergencyGroup), "0"), kit.Input{Hint: "GSSI", Limit: 8, Accept: kit.Digits}
	left.text("group", left.T("rules.emergency_group"), group, input, func(s *site.Settings, text string) {
		n, _ := strconv.ParseUint(text, 10, 32) // an empty field is no group
		s.EmergencyGroup = uint32(n)
	})

	right.heading("rules.types")
	for _, role := range dispatch.Roles() {
		right.words(string(role), right.T("role."+string(role)), right.settings.Types[role], func(s *site.Settings, types []string) {
			s.Types[role] = append([]string{}, types...) // empty, not absent, which would mean the default
		})
	}
	right.words("break", right.T("rules.break_at_once"), right.settings.Status.BreakAtOnce, func(s *site.Settings, types []string) {
		s.Status.BreakAtOnce = types
	})
	var idle []string
	for _, t := range right.State.Types() {
		if t.Name != "" && !slices.ContainsFunc(dispatch.Roles(), func(role dispatch.Role) bool { return right.State.Rules.Has(t.Name, role) }) {
			idle = append(idle, t.Name)
		}
	}
	if len(idle) > 0 {
		right.Paragraph(&right.area, right.T("rules.no_role", strings.Join(idle, ", ")), right.Warning())
	}
}

var scales = []float64{0.8, 0.9, 1, 1.1, 1.2}

func drawDesk(m *form) {
	m.heading("setup.desk")
	m.text("name", m.T("desk.name"), m.settings.Name, kit.Input{Hint: m.T("desk.name_hint"), Limit: 40}, func(s *site.Settings, text string) { s.Name = text })
	m.text("zone", m.T("desk.zone"), m.settings.Zone, kit.Input{}, func(s *site.Settings, text string) { s.Zone = text })
	choose(m, "desk.language", func(s *site.Settings) *string { return &s.Language }, "", "de", "en")
	choose(m, "desk.theme", func(s *site.Settings) *string { return &s.Theme }, "dark", "light")
	m.Choice(m.Labelled(&m.area, m.T("desk.scale"), formLabelWidth), kit.Choice{
		ID: "setting/scale", Options: view.Options(scales, func(v float64) string { return fmt.Sprintf("%.0f %%", 100*v) }),
		Chosen: slices.Index(scales, m.settings.Scale), Size: 15,
		Pick: func(i int) { m.pages.configure(m.Frame, func(s *site.Settings) { s.Scale = scales[i] }) },
	})
	m.area.CutTop(10)
	if dir := m.pages.Station.Dir(); dir != "" {
		m.Paragraph(&m.area, m.T("desk.folder", dir), m.Quiet())
		drawCare(m)
	} else {
		m.Paragraph(&m.area, m.T("desk.transient"), m.Quiet())
	}
}

func drawCare(m *form) {
	m.area.CutTop(10)
	m.heading("care.title")
	m.number("care.backup_hours", func(s *site.Settings) *int { return &s.Care.BackupHours })
	m.number("care.backups", func(s *site.Settings) *int { return &s.Care.Backups })
	m.text("backup_folder", m.T("care.backup_folder"), m.settings.Care.BackupFolder, kit.Input{Hint: "backups"}, func(s *site.Settings, text string) {
		s.Care.BackupFolder = text
	})
	m.text("retention", m.T("care.retention"), strconv.Itoa(m.settings.Care.RetentionDays), kit.Input{Limit: 5, Accept: kit.Digits}, func(s *site.Settings, text string) {
		s.Care.RetentionDays, _ = strconv.Atoi(text) // an empty field erases nothing
	})
	m.Paragraph(&m.area, m.T("care.retention_text"), m.Quiet())
	if at := m.Care.BackedUp; !at.IsZero() {
		m.Paragraph(&m.area, m.T("care.backed_up", m.Clock(at)), m.Quiet())
	}
}
