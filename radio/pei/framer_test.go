package pei

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

const statusFrame = "\r\n+CTSDSR: 13,4115614,0,4100000,0,16\r\n8003\r\n"

const statusRead = "13 from 4115614 to 4100000: 16 bits 8003"

func frames(input []byte, readSize int) (got []string) {
	emit := func(f Frame) {
		switch d := f.Data; f.Kind {
		case KindData:
			got = append(got, fmt.Sprintf("%d from %d to %d: %d bits %X", d.Service, d.From, d.To, d.Bits, d.Payload))
		case KindDamaged:
			got = append(got, "damaged")
		case KindCutLine:
			got = append(got, "cut")
		case KindLine:
			got = append(got, fmt.Sprintf("%s|%s", f.Line.Name, f.Line.Rest))
		}
	}
	var f Framer
	for b := range slices.Chunk(input, readSize) {
		f.Feed(b, emit)
	}
	f.Flush(emit)
	return got
}

var framings = map[string]struct {
	input string
	want  []string
}{
	"answer":              {"\r\n+CSQ: 20,99\r\n\r\n\r\nOK\r\n", []string{"CSQ|20,99", "|OK"}},
	"prompt":              {"> +CMGS: 0\r\n", []string{"CMGS|0"}},
	"noise before":        {"\xff+x\x00+CTSD" + statusFrame[2:], []string{statusRead}},
	"endless line before": {strings.Repeat("A", 3*maxLine-20) + statusFrame[2:], []string{statusRead}},
	"endless payload":     {"+CTSDSR: 13,1,0,2,0,16\r\n" + strings.Repeat("0", 3*maxLine) + statusFrame, []string{"damaged", statusRead}},
	"answer for payload":  {"+CTSDSR: 13,1,0,2,0,16\r\nOK\r\n0000\r\n", []string{"damaged", "|OK", "|0000"}},
	"lost line end":       {statusFrame[:len(statusFrame)-2] + statusFrame[2:], []string{statusRead, statusRead}},
	"cut into the next":   {"+CTSDSR: 13,1,0,2,0,16\r\n00" + statusFrame[2:], []string{"damaged", statusRead}},
	"no last line end":    {statusFrame[:len(statusFrame)-2], []string{statusRead}},
	"cut at the end":      {"+CTICN: 1,0,0,0,41", []string{"cut"}},
	"padded to a digit":   {"+CTSDSR: 12,1,0,2,0,12\r\nABC\r\n", []string{"12 from 1 to 2: 12 bits ABC0"}},
	"too long":            {"+CTSDSR: 12,1,0,2,0,8\r\nABCDEF\r\n", []string{"12 from 1 to 2: 8 bits AB"}},
	"three fields":        {"+CTSDSR: 13,2,16\r\n8003\r\n", []string{"13 from 0 to 2: 16 bits 8003"}},
	"four fields":         {"+CTSDSR: 13,2,0,16\r\n8003\r\n", []string{"13 from 0 to 2: 16 bits 8003"}},
	"empty sender":        {"+CTSDSR:13,,,2,0,16\r\n8003\r\n", []string{"13 from 0 to 2: 16 bits 8003"}},
	"spaces and quotes":   {"+CTSDSR: 13, \"09011638304198439\", 1, 2, 0, 16, 1\r\n 8003 \r\n", []string{"13 from 4198439 to 2: 16 bits 8003"}},
	"absurd length":       {"+CTSDSR: 12,1,0,2,0,99999999999999999999\r\n" + statusFrame, []string{"damaged", statusRead}},
	"no length":           {"+CTSDSR: 12,1,0,2,0,0\r\n" + statusFrame, []string{"damaged", statusRead}},
}

func TestFramer(t *testing.T) {
	for name, test := range framings {
		if diff := cmp.Diff(test.want, frames([]byte(test.input), 4096)); diff != "" {
			t.Errorf("%s (-want +got):\n%s", name, diff)
		}
	}
}

func TestHeaderIsFoundWhereverAnEndlessLineIsCut(t *testing.T) {
	for n := maxLine - 64; n < 2*maxLine; n++ {
		if got := frames([]byte(strings.Repeat("x", n)+statusFrame[2:]), 512); !slices.Equal(got, []string{statusRead}) {
			t.Fatalf("after %d bytes of noise: %q", n, got)
		}
	}
}

func TestResult(t *testing.T) {
	for text, want := range map[string]error{
		"OK": nil, "ERROR": ErrRefused, "+CME ERROR: 42": ErrBusy, "+CMS ERROR: 500": Error(500), "+CME ERROR: busy": ErrRefused,
	} {
		_, l := splitLine([]byte(text))
		if final, err := l.Result(); !final || !errors.Is(err, want) {
			t.Errorf("%s: %v, %v; want %v", text, final, err, want)
		}
	}
	if final, _ := (Line{Name: []byte("ENCR"), Rest: []byte("OK")}).Result(); final {
		t.Error("a named line ended an answer")
	}
}

func TestStatusFrameDoesNotAllocate(t *testing.T) {
	var f Framer
	input, seen := []byte(statusFrame), 0
	if n := testing.AllocsPerRun(100, func() { f.Feed(input, func(Frame) { seen++ }) }); n != 0 || seen != 101 {
		t.Errorf("%v allocations, %d frames", n, seen)
	}
}

func FuzzFramer(f *testing.F) {
	for _, test := range framings {
		f.Add([]byte(test.input), uint8(0))
	}
	f.Fuzz(func(t *testing.T, input []byte, readSize uint8) {
		input = append(bytes.Clone(input), statusFrame[2:]...)
		whole := frames(input, len(input))
		if diff := cmp.Diff(whole, frames(input, int(readSize)+1)); diff != "" {
			t.Errorf("the split changed the frames:\n%s", diff)
		}
		if len(whole) == 0 || whole[len(whole)-1] != statusRead {
			t.Errorf("the next good frame was lost: %q", whole)
		}
	})
}

func BenchmarkStatusFrame(b *testing.B) {
	var f Framer
	input := []byte(statusFrame)
	b.ReportAllocs()
	for b.Loop() {
		f.Feed(input, func(Frame) {})
	}
}
