package radio

import (
	"context"
	"errors"
	"maps"
	"slices"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"funktisch/radio/pei"
	"funktisch/radio/sim"

	"github.com/google/go-cmp/cmp"
)

const (
	workingGroup, emergencyGroup ISSI = 1000, 2000

	selectCommand, readCommand = "AT+CTGS=1,2000", "AT+CTGS?"
	busy, notAllowed           = "+CME ERROR: 42", "+CME ERROR: 3"
	switched, notSwitched      = "+CTGS: 1,2000|OK", "+CTGS: 1,1000|OK"
)

func (d *desk) selectGroup(group ISSI) error {
	ctx, cancel := context.WithTimeout(d.t.Context(), 20*time.Second)
	defer cancel()
	return d.SelectGroup(ctx, group)
}

func (d *desk) answer() error {
	ctx, cancel := context.WithTimeout(d.t.Context(), 20*time.Second)
	defer cancel()
	return d.Answer(ctx)
}

// script holds, for the beginnings of commands, their answers in turn. The last
// one is repeated.
type script map[string][]string

// startOrders returns a desk whose radio follows the script once the link is
// up, and the commands that the radio got since.
func startOrders(t *testing.T, s script) (*desk, *list[string]) {
	t.Helper()
	var commands list[string]
	up := make(chan struct{})
	d := startDesk(t, Config{Permit: permitAll, Open: scripted(t, func(command string) string {
		if isClosed(up) {
			commands.add(command)
			for start, answers := range s {
				if strings.HasPrefix(command, start) {
					s[start] = answers[min(1, len(answers)-1):]
					return answers[0]
				}
			}
		}
		switch {
		case command == "AT+CSQ?" || command == "AT+CTOM?":
			return command[2:len(command)-1] + ": 0|OK"
		case command == readCommand && slices.Contains(commands.all(), selectCommand):
			return switched
		case command == readCommand:
			return notSwitched
		}
		return "OK"
	})})
	d.expect(time.Second, Up, "")
	close(up)
	return d, &commands
}

func TestListeningDeskAcceptsAnEmergency(t *testing.T) {
	for _, manner := range manners {
		synctest.Test(t, func(t *testing.T) {
			d, terminal := startSim(t, sim.Options{Manner: manner}, Config{})
			if err := d.answer(); !errors.Is(err, pei.Error(3)) {
				t.Errorf("without a call: %v", err)
			}
			terminal.Call(unit, true)
			for _, group := range []ISSI{emergencyGroup, workingGroup} {
				if err := d.selectGroup(group); err != nil || terminal.Group() != group || d.latest().Group != group {
					t.Errorf("group %d: %v; the radio is on %d and shown on %d", group, err, terminal.Group(), d.latest().Group)
				}
			}
			if err := d.answer(); err != nil || terminal.Answered() != 1 {
				t.Errorf("%v, %d answered", err, terminal.Answered())
			}
			if err := d.selectGroup(0); err == nil || errors.Is(err, pei.Error(34)) {
				t.Errorf("group 0 must not reach the radio: %v", err)
			}
		})
	}
}

func TestHealthFollowsTheKnob(t *testing.T) {
	for limit, setup := range map[time.Duration][]string{0: nil, 11 * time.Second: {"AT+CTSP=2,2,20"}} {
		synctest.Test(t, func(t *testing.T) {
			d, terminal := startSim(t, sim.Options{}, Config{Setup: setup})
			terminal.TurnKnob(77)
			synctest.Wait()
			d.within(limit, "the new group", func() bool { return d.latest().Group == 77 })
		})
	}
}

func TestOrdersGoAheadOfAllThatWaits(t *testing.T) {
	for name, test := range map[string]struct {
		script       script
		after, limit time.Duration
	}{
		"a busy send":         {script{"AT+CMGS": {busy}}, 1500 * time.Millisecond, 0},
		"a missing result":    {script{"AT+CMGS": {taken}}, time.Second, 0},
		"the next part":       {script{"AT+CMGS": {"~" + sent}}, 500 * time.Millisecond, time.Second},
		"a part about to go":  {script{"AT+CTSDS": {"~OK"}, "AT+CMGS": {sent}}, 500 * time.Millisecond, time.Second},
		"a lost OK":           {script{"AT+CMGS": {"", sent}}, time.Second, 2500 * time.Millisecond},
		"the repeated set-up": {script{"AT+CTSP": {"~OK"}, "AT+CMGS": {sent}}, 12500 * time.Millisecond, time.Second},
		"the queries":         {script{"AT+CREG?": {"~OK"}, "AT+CMGS": {sent}}, 10500 * time.Millisecond, time.Second},
	} {
		for _, want := range [][]string{{selectCommand, readCommand}, {"ATA"}} {
			synctest.Test(t, func(t *testing.T) {
				d, commands := startOrders(t, maps.Clone(test.script))
				for range 3 {
					go func() { _ = d.send(time.Minute, TextMessage(unit, longText, TextOptions{})) }()
				}
				time.Sleep(test.after)
				synctest.Wait()
				start, before := time.Now(), len(commands.all())
				var err error
				if want[0] == "ATA" {
					err = d.answer()
				} else {
					err = d.selectGroup(emergencyGroup)
				}
				got := commands.all()[before:]
				for len(got) > 1 && got[0] == "AT" {
					got = got[2:] // getting in step: AT and a marker
				}
				if took := time.Since(start); err != nil || took > test.limit || !slices.Equal(got[:min(len(want), len(got))], want) {
					t.Errorf("%s: %v after %v and %q", name, err, took, got)
				}
			})
		}
	}
}

func TestOutcomesOfASelection(t *testing.T) {
	for name, test := range map[string]struct {
		script script
		want   string // part of the error
		shown  ISSI
	}{
		"busy at first":   {script{selectCommand: {busy, busy, "OK"}}, "", emergencyGroup},
		"busy to the end": {script{selectCommand: {busy}, readCommand: {notSwitched}}, "busy (error 42): context deadline", workingGroup},
		"refused":         {script{selectCommand: {notAllowed}}, "error 3", workingGroup},
		"stays":           {script{readCommand: {notSwitched}}, "is on group 1000", workingGroup},
		"switches slowly": {script{readCommand: {notSwitched, busy, switched}}, "", emergencyGroup},
		"names no group":  {script{readCommand: {"OK"}}, "does not name its group", 0},
		"late OK":         {script{selectCommand: {"~~~~OK"}}, "", emergencyGroup},
		"command lost":    {script{selectCommand: {"", notAllowed}, readCommand: {notSwitched}}, "error 3", workingGroup},
	} {
		synctest.Test(t, func(t *testing.T) {
			d, commands := startOrders(t, test.script)
			err := d.selectGroup(emergencyGroup)
			if (err == nil) != (test.want == "") || err != nil && !strings.Contains(err.Error(), test.want) || d.latest().Group != test.shown {
				t.Errorf("%s: %v, shown on %d", name, err, d.latest().Group)
			}
			synctest.Wait()
			before := len(commands.all())
			if time.Sleep(time.Minute); slices.Contains(commands.all()[before:], selectCommand) {
				t.Errorf("%s: selected after the call had returned", name)
			}
		})
	}
}

func TestBusySelectionHoldsUpNeitherCallNorMessage(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		d, _ := startOrders(t, script{selectCommand: {busy}, "ATA": {busy, "OK"}, "AT+CMGS": {sent}})
		go func() { _ = d.selectGroup(emergencyGroup) }()
		synctest.Wait()
		start := time.Now()
		if err := errors.Join(d.answer(), d.send(time.Second, StatusMessage(unit, 1))); err != nil || time.Since(start) > 2*time.Second {
			t.Errorf("%v after %v", err, time.Since(start))
		}
	})
}

func TestLateAnswerIsNotCreditedToAnOrder(t *testing.T) {
	for _, test := range []struct {
		late, own string
		want      error
	}{
		{"~~~~OK", "~" + notAllowed, pei.Error(3)},
		{"~~~~" + notAllowed, "~OK", nil},
		{"+CME ERROR: 30~~OK", "~" + notAllowed, pei.Error(3)},
	} {
		for _, order := range []func(*desk) error{(*desk).answer, func(d *desk) error { return d.selectGroup(emergencyGroup) }} {
			synctest.Test(t, func(t *testing.T) {
				d, _ := startOrders(t, script{"AT+CREG?": {test.late, "OK"}, "ATA": {test.own}, selectCommand: {test.own}})
				time.Sleep(checkEvery + 500*time.Millisecond)
				if err := order(d); !errors.Is(err, test.want) {
					t.Errorf("%+v: %v", test, err)
				}
			})
		}
	}
}

func TestMessageKeepsItsResultAcrossAnOrder(t *testing.T) {
	for _, answer := range []string{taken, ""} {
		synctest.Test(t, func(t *testing.T) {
			d, commands := startOrders(t, script{"AT+CMGS": {answer}, "ATA": {busy, "OK|+CMGS: 0,4,0"}})
			outcome := make(chan error)
			go func() { outcome <- d.send(time.Minute, StatusMessage(unit, 1)) }()
			time.Sleep(time.Second)
			if err := errors.Join(d.answer(), <-outcome); err != nil || len(messages(commands)) != 1 {
				t.Errorf("%v after %q", err, commands.all())
			}
		})
	}
}

func TestOrdersWithoutALink(t *testing.T) {
	for fault, lose := range map[Fault]func(*sim.Terminal){
		FaultUnplugged: (*sim.Terminal).Unplug,
		FaultSilent:    func(terminal *sim.Terminal) { terminal.SetFaults(sim.Faults{Quiet: true}) },
	} {
		synctest.Test(t, func(t *testing.T) {
			d, terminal := startSim(t, sim.Options{}, Config{})
			lose(terminal)
			if err := d.selectGroup(emergencyGroup); !errors.Is(err, ErrNoLink) {
				t.Errorf("%s, not yet noticed: %v", fault, err)
			}
			d.expect(time.Second, Down, fault)
			start := time.Now()
			if a, b := d.selectGroup(emergencyGroup), d.answer(); !errors.Is(a, ErrNoLink) || !errors.Is(b, ErrNoLink) || time.Since(start) > 0 {
				t.Errorf("%s: %v; %v after %v", fault, a, b, time.Since(start))
			}
			terminal.Plug()
			terminal.SetFaults(sim.Faults{})
			if time.Sleep(time.Minute); terminal.Group() != workingGroup {
				t.Errorf("%s: a failed selection was carried out later", fault)
			}
		})
	}
}

func TestOrdersAreTrueUnderFaults(t *testing.T) {
	for seed := range uint64(10) {
		synctest.Test(t, func(t *testing.T) {
			d, terminal := startSim(t, sim.Options{Manner: sim.Manner(seed % 2), Seed: seed}, Config{Permit: permitAll})
			const rounds = 64
			good := 0
			for i := range rounds {
				terminal.SetFaults(sim.Faults{Echo: i&32 > 0, SplitReads: i&16 > 0, Refuse: i&8 > 0, LateAnswers: i&4 > 0, Busy: i&2 > 0, NoResults: i&1 > 0})
				if i%13 == 0 {
					terminal.Restart()
				}
				go func() { _ = d.send(5*time.Second, StatusMessage(unit, 1)) }()
				group, answered := emergencyGroup+ISSI(i), terminal.Answered()
				if d.selectGroup(group) == nil {
					if good++; terminal.Group() != group {
						t.Errorf("seed %d, round %d: the radio is on %d", seed, i, terminal.Group())
					}
				}
				terminal.Call(unit, true)
				err := d.answer()
				_, refused := errors.AsType[pei.Error](err)
				if n := terminal.Answered() - answered; err == nil && n != 1 || refused && n != 0 {
					t.Errorf("seed %d, round %d: %d answered, outcome %v", seed, i, n, err)
				}
				time.Sleep(5 * time.Second)
			}
			if good < rounds/2 {
				t.Errorf("seed %d: only %d selections worked", seed, good)
			}
		})
	}
}

func TestSendToAGroup(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var onAir list[sim.Sent]
		d, _ := startSim(t, sim.Options{OnSent: onAir.add}, Config{Permit: permitAll})
		err := errors.Join(
			d.send(time.Second, StatusMessage(workingGroup, 0x80F2)),
			d.send(time.Second, TextMessage(workingGroup, longText, TextOptions{Report: true})),
		)
		want := []sim.Sent{
			{Kind: sim.SentStatus, To: workingGroup, Reached: true, Status: 0x80F2},
			{Kind: sim.SentText, To: workingGroup, Reached: true, Text: longText},
		}
		if diff := cmp.Diff(want, onAir.all()); err != nil || diff != "" || len(d.events.all()) > 0 {
			t.Error(err, diff, d.events.all())
		}
	})
}
