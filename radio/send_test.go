package radio

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"funktisch/radio/pei"
	"funktisch/radio/sim"

	"github.com/google/go-cmp/cmp"
)

var longText = strings.Repeat("Zufahrt über Süd. ", 10) // three parts

func TestSend(t *testing.T) {
	for _, manner := range manners {
		synctest.Test(t, func(t *testing.T) {
			const hostile, away = "x\x1a\rATZ\r\nAT+CMGS=1,16\r\n0000\x1ax", 99
			var sent list[sim.Sent]
			d, terminal := startSim(t, sim.Options{Manner: manner, OnSent: sent.add}, Config{Permit: permitAll})
			terminal.SetReachable(away, false)
			for _, m := range []Message{
				StatusMessage(unit, 0x80F7),
				TextMessage(unit, hostile, TextOptions{Popup: true}),
				TextMessage(unit, longText, TextOptions{Report: true, Ref: 255}),
				TextMessage(away, "Alarm", TextOptions{Report: true, Ref: 9}),
				ReceiptMessage(unit, 5, true),
				AckMessage(unit, 6, false),
			} {
				if err := d.send(time.Second, m); err != nil {
					t.Fatal(err)
				}
			}
			if diff := cmp.Diff([]sim.Sent{
				{Kind: sim.SentStatus, To: unit, Reached: true, Status: 0x80F7},
				{Kind: sim.SentText, To: unit, Reached: true, Text: hostile, Popup: true},
				{Kind: sim.SentText, To: unit, Reached: true, Text: longText, Ref: 255},
				{Kind: sim.SentText, To: away, Text: "Alarm", Ref: 9},
				{Kind: sim.SentReceipt, To: unit, Reached: true, Ref: 5, Delivery: 2},
				{Kind: sim.SentAck, To: unit, Reached: true, Ref: 6, Delivery: 1},
			}, sent.all()); diff != "" {
				t.Error(diff)
			}
			want := []Event{Report{From: unit, Ref: 255}, Report{From: unit}, Report{From: unit, Ref: 1}, Report{From: away, Ref: 9, Delivery: 0x4B}}
			if diff := cmp.Diff(want, d.events.all()); diff != "" {
				t.Error(diff)
			}
		})
	}
}

// startScript returns a desk whose radio gives these answers to its messages,
// in turn, and the commands that the radio got.
func startScript(t *testing.T, c Config, answers ...string) (*desk, *list[string]) {
	t.Helper()
	var commands list[string]
	c.Open = scripted(t, func(command string) (answer string) {
		if command == "AT+CSQ?" || command == "AT+CTOM?" {
			return command[2:len(command)-1] + ": 0|OK"
		}
		if commands.add(command); !strings.HasPrefix(command, "AT+CMGS") {
			return "OK"
		}
		answer, answers = answers[0], answers[min(1, len(answers)-1):]
		return answer
	})
	d := startDesk(t, c)
	d.expect(time.Second, Up, "")
	return d, &commands
}

func messages(commands *list[string]) []string {
	return slices.DeleteFunc(commands.all(), func(c string) bool { return !strings.HasPrefix(c, "AT+CMGS") })
}

const taken, sent = "+CMGS: 0|OK", "+CMGS: 0|OK|+CMGS: 0,4,0"

func TestBytesOfAMessage(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		d, commands := startScript(t, Config{Permit: permitAll, SendOptions: "0,0,1"}, "> "+sent)
		err := d.send(time.Second, TextMessage(1234567, "Hi", TextOptions{Report: true, Ref: 42}))
		all := commands.all()
		if diff := cmp.Diff([]string{"AT+CTSDS=12,0,0,0,1", "AT+CMGS=1234567,48\r\n82062A014869\x1a"}, all[len(all)-2:]); err != nil || diff != "" {
			t.Error(err, diff)
		}
	})
}

func TestOutcomes(t *testing.T) {
	for name, test := range map[string]struct {
		answers []string
		want    error
		tries   int
		seconds int
	}{
		"sent":                 {[]string{taken + "~~~~~+CMGS: 0,4,1"}, nil, 1, 5},
		"failed":               {[]string{taken + "|+CMGS: 0,5,1"}, errNotSent, 1, 0},
		"transmit inhibit":     {[]string{"+CME ERROR: 41"}, pei.Error(41), 1, 0},
		"no result":            {[]string{taken}, ErrUnconfirmed, 1, 20},
		"no answer":            {[]string{""}, ErrUnconfirmed, 1, 20},
		"slow OK":              {[]string{strings.Repeat("~~~+CTXG: 1,3,0,0,0,7", 5) + "|" + sent}, nil, 1, 15},
		"busy":                 {[]string{"+CME ERROR: 42", sent}, nil, 2, 1},
		"busy after OK":        {[]string{taken + "|+CME ERROR: 42", taken + "~~~+CME ERROR: 42", sent}, nil, 3, 5},
		"busy before OK":       {[]string{"+CME ERROR: 42|" + sent}, nil, 1, 0},
		"stray error, slow OK": {[]string{"+CME ERROR: 30~~" + sent}, nil, 1, 2},
		"busy to the end":      {[]string{"+CME ERROR: 42"}, pei.ErrBusy, 29, 30},
	} {
		synctest.Test(t, func(t *testing.T) {
			d, commands := startScript(t, Config{Permit: permitAll}, test.answers...)
			start := time.Now()
			err := d.send(30*time.Second, StatusMessage(unit, 1))
			took := time.Since(start).Truncate(time.Second)
			time.Sleep(time.Minute)
			if tries := len(messages(commands)); !errors.Is(err, test.want) || errors.Is(err, ErrNoLink) || tries != test.tries || int(took.Seconds()) != test.seconds {
				t.Errorf("%s: %v after %d tries and %v", name, err, tries, took)
			}
			d.expect(0, Up, "")
		})
	}
}

func TestLateResultIsNotCreditedToTheNextMessage(t *testing.T) {
	status, text := StatusMessage(unit, 1), func(ref uint8) Message { return TextMessage(unit, "A", TextOptions{Ref: ref}) }
	for name, test := range map[string]struct {
		first, second Message
		answer        string
		want          error
	}{
		"both results come":     {status, status, taken + "|+CMGS: 0,4,0~+CMGS: 0,5,0", errNotSent},
		"one result comes":      {status, status, sent, ErrUnconfirmed},
		"the old reference":     {text(1), text(2), taken + "|+CMGS: 0,4,1~~~~~+CMGS: 0,5,2", errNotSent},
		"only the new one does": {text(1), text(2), taken + "|+CMGS: 0,4,2", nil},
	} {
		synctest.Test(t, func(t *testing.T) {
			d, _ := startScript(t, Config{Permit: permitAll}, sent, taken, test.answer, sent)
			got := []error{d.send(time.Minute, status), d.send(time.Minute, test.first), d.send(time.Minute, test.second), d.send(time.Minute, status)}
			if !slices.EqualFunc(got, []error{nil, ErrUnconfirmed, test.want, nil}, errors.Is) {
				t.Errorf("%s: %v", name, got)
			}
		})
	}
}

func TestRadioWithoutResultsIsWaitedForOnce(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		d, commands := startScript(t, Config{Permit: permitAll}, taken)
		start := time.Now()
		err := d.send(time.Minute, TextMessage(unit, longText, TextOptions{}))
		if !errors.Is(err, ErrUnconfirmed) || len(messages(commands)) != 3 || time.Since(start) != 26*time.Second {
			t.Errorf("%v after %v", err, time.Since(start))
		}
	})
}

func TestPermitStopsEveryPartAndRetry(t *testing.T) {
	errSilence := errors.New("radio silence")
	for allowed := range 4 {
		synctest.Test(t, func(t *testing.T) {
			var asked atomic.Int32
			d, commands := startScript(t, Config{Permit: func(to ISSI) error {
				if to == unit && int(asked.Add(1)) > allowed {
					return errSilence
				}
				return nil
			}}, sent, "+CME ERROR: 42", sent)
			err := d.send(time.Minute, TextMessage(unit, longText, TextOptions{}))
			if got := messages(commands); !errors.Is(err, errSilence) || len(got) != allowed {
				t.Errorf("%d allowed: %v, %q", allowed, err, got)
			}
		})
	}
}

func TestRefusedMessagesSendNothing(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		listener, heard := startScript(t, Config{}, sent)
		if err := listener.send(time.Second, StatusMessage(unit, 1)); !errors.Is(err, ErrListenOnly) {
			t.Error(err)
		}
		d, commands := startScript(t, Config{Permit: permitAll}, sent)
		for _, m := range []Message{{}, StatusMessage(0, 1), StatusMessage(1<<24-1, 1), TextMessage(unit, "", TextOptions{})} {
			if d.send(time.Second, m) == nil {
				t.Errorf("sent %+v", m)
			}
		}
		if err := d.send(0, StatusMessage(unit, 1)); !errors.Is(err, ErrNoLink) || !errors.Is(err, context.DeadlineExceeded) {
			t.Error(err)
		}
		time.Sleep(time.Minute)
		if got := append(messages(heard), messages(commands)...); len(got) > 0 {
			t.Errorf("%q", got)
		}
	})
}

func TestLinkLostDuringASend(t *testing.T) {
	for fault, lose := range map[Fault]func(*sim.Terminal){
		FaultUnplugged: (*sim.Terminal).Unplug,
		FaultSilent:    func(terminal *sim.Terminal) { terminal.SetFaults(sim.Faults{Quiet: true}) },
	} {
		synctest.Test(t, func(t *testing.T) {
			d, terminal := startSim(t, sim.Options{}, Config{Permit: permitAll})
			terminal.SetFaults(sim.Faults{NoResults: true})
			outcomes := [2]chan error{make(chan error, 1), make(chan error, 1)}
			for _, outcome := range outcomes {
				go func() { outcome <- d.send(time.Hour, StatusMessage(unit, 1)) }()
				synctest.Wait()
			}
			lose(terminal)
			d.expect(10*time.Second, Down, fault)
			if first, waiting := <-outcomes[0], <-outcomes[1]; !errors.Is(first, ErrUnconfirmed) || !errors.Is(waiting, ErrNoLink) {
				t.Errorf("%s: %v; %v", fault, first, waiting)
			}
		})
	}
}

// TestOutcomesAreTrueUnderFaults holds the link to its word: sent means once on
// the air, failed and no link mean never, and nothing goes twice.
func TestOutcomesAreTrueUnderFaults(t *testing.T) {
	for seed := range uint64(20) {
		synctest.Test(t, func(t *testing.T) {
			var onAir list[sim.Sent]
			d, terminal := startSim(t, sim.Options{Manner: sim.Manner(seed % 2), Seed: seed, OnSent: onAir.add}, Config{Permit: permitAll})
			var outcomes []error
			for i := range 128 {
				terminal.SetFaults(sim.Faults{Echo: i&64 > 0, SplitReads: i&32 > 0, Refuse: i&16 > 0, LateAnswers: i&8 > 0, Busy: i%7 == 0, NoResults: i%11 == 0})
				if i%37 == 0 {
					terminal.Restart()
				}
				outcomes = append(outcomes, d.send(15*time.Second, TextMessage(unit, fmt.Sprint(i), TextOptions{Ref: uint8(i)})))
				time.Sleep(3 * time.Second)
			}
			times, good := map[uint8]int{}, 0
			for _, s := range onAir.all() {
				times[s.Ref]++
			}
			for i, err := range outcomes {
				n := times[uint8(i)]
				if n > 1 || !errors.Is(err, ErrUnconfirmed) && (n == 1) != (err == nil) {
					t.Errorf("seed %d, message %d: on the air %d times, outcome %v", seed, i, n, err)
				}
				good += n
			}
			if good < len(outcomes)/3 {
				t.Errorf("seed %d: only %d messages went out", seed, good)
			}
			terminal.SetFaults(sim.Faults{})
			time.Sleep(30 * time.Second)
			if d.expect(0, Up, ""); !isClosed(terminal.Ready()) {
				t.Errorf("seed %d: the routes were not restored", seed)
			}
		})
	}
}
