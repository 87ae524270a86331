package site

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"time"

	"funktisch/dispatch"
	"funktisch/dispatch/catalog"
)

// Validate names every setting that is out of its range.
func (s Settings) Validate() error {
	manners := []dispatch.Manner{dispatch.AsText, dispatch.AsStatus, dispatch.NotAtAll}
	errs := []error{
		oneOf("language", s.Language, "", "de", "en"),
		oneOf("theme", s.Theme, "dark", "light"),
		oneOf("status.table", s.Status.Table, dispatch.Tirol, dispatch.Germany),
		oneOf("status.acknowledge", s.Status.Acknowledge, manners...),
		oneOf("status.invite", s.Status.Invite, manners...),
		s.Status.validateValues(),
		oneOf("notarzt", s.Notarzt, catalog.NotarztIDs()...),
		within("emergency_group", int(s.EmergencyGroup), 0, 1<<24-2),
		within("limits.planning_minutes", s.Limits.PlanningMinutes, 1, 240),
		within("limits.confirm_seconds", s.Limits.ConfirmSeconds, 10, 3600),
		within("limits.orders_seconds", s.Limits.OrdersSeconds, 10, 3600),
		within("limits.aviso_minutes", s.Limits.AvisoMinutes, 1, 240),
		s.Care.validate(),
		within("the length of name", len([]rune(s.Name)), 0, 200),
		within("the number of instructions", len(s.Status.Instructions), 0, 100),
	}
	if err := within("the number of radios", len(s.Radios), 0, 32); err != nil {
		return err
	}
	for role := range s.Types {
		errs = append(errs, oneOf("a role in types", role, dispatch.Roles()...))
	}
	for cue := range s.Sound.Files {
		errs = append(errs, oneOf("a name in sound.files", cue, SoundNames()...))
	}
	if !(s.Scale >= 0.5 && s.Scale <= 3) {
		errs = append(errs, fmt.Errorf("scale is %v, and must be from 0.5 to 3", s.Scale))
	}
	if _, err := time.LoadLocation(s.Zone); err != nil || s.Zone == "" {
		errs = append(errs, fmt.Errorf("zone %q is no time zone such as Europe/Berlin", s.Zone))
	}
	for i, r := range s.Radios {
		if r.Port == "" || slices.ContainsFunc(s.Radios[:i], func(o Radio) bool { return o.Port == r.Port }) {
			errs = append(errs, fmt.Errorf("radio %d needs a port of its own", i+1))
		}
	}
	return errors.Join(errs...)
}

func (s Status) validateValues() error {
	keys := dispatch.DefaultRules(s.Table).Keys()
	taken := map[Value]dispatch.Status{}
	for _, key := range slices.Sorted(maps.Keys(s.Values)) {
		value := s.Values[key]
		if err := oneOf("a key in status.values", key, keys...); err != nil {
			return err
		}
		if value == 0 {
			return fmt.Errorf("status.values gives key %s the value 0, which is the emergency", key)
		}
		if other, ok := taken[value]; ok {
			return fmt.Errorf("status.values gives keys %s and %s the same value", other, key)
		}
		taken[value] = key
	}
	for i, in := range s.Instructions {
		if in.Value == 0 || in.Letter == "" {
			return fmt.Errorf("instruction %d needs a letter and a value other than 0", i+1)
		}
	}
	return nil
}

func within(name string, value, least, most int) error {
	if value < least || value > most {
		return fmt.Errorf("%s is %d, and must be from %d to %d", name, value, least, most)
	}
	return nil
}

func oneOf[T ~string](name string, value T, allowed ...T) error {
	if slices.Contains(allowed, value) {
		return nil
	}
	return fmt.Errorf("%s is %q, and must be one of %q", name, value, allowed)
}
