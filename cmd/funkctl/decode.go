package main

import (
	"bufio"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"time"

	"funktisch/radio"
)

type decodeCommand struct {
	File string `arg:"" optional:"" help:"A capture or a wire trace (default: standard input)."`
}

func (c *decodeCommand) Run() error {
	in := os.Stdin
	if c.File != "" && c.File != "-" {
		var err error
		if in, err = os.Open(c.File); err != nil {
			return fmt.Errorf("%w: check the file's name and permissions", err)
		}
		defer in.Close()
	}
	out := bufio.NewWriter(os.Stdout)
	lines := json.NewEncoder(out)
	lines.SetEscapeHTML(false)
	emit := func(e radio.Event) { _ = lines.Encode(decoded(e)) } // out keeps the error for Flush

	var decoder radio.Decoder
	buf := make([]byte, 64<<10)
	for {
		n, err := in.Read(buf)
		decoder.Feed(buf[:n], time.Now(), emit)
		if errors.Is(err, io.EOF) {
			decoder.Flush(emit)
			return out.Flush()
		}
		if err = errors.Join(err, out.Flush()); err != nil {
			return err
		}
	}
}

// decoded returns an event's line. Programs depend on its names.
func decoded(e radio.Event) map[string]any {
	switch e := e.(type) {
	case radio.Status:
		return map[string]any{"kind": "status", "from": e.From, "value": e.Value, "emergency": e.Emergency()}
	case radio.Call:
		return map[string]any{"kind": "call", "from": e.From, "emergency": e.Emergency}
	case radio.Position:
		line := map[string]any{"kind": "position", "from": e.From, "lat": nil, "lon": nil, "emergency": e.Emergency}
		if e.Fix {
			line["lat"], line["lon"] = e.Lat, e.Lon
		}
		return line
	case radio.Text:
		if e.Incomplete {
			return map[string]any{"kind": "incomplete_text", "from": e.From, "text": e.Text}
		}
		return map[string]any{"kind": "text", "from": e.From, "text": e.Text}
	case radio.Report:
		return map[string]any{"kind": "report", "from": e.From, "ref": e.Ref, "delivery": e.Delivery}
	case radio.Talker:
		return map[string]any{"kind": "talker", "from": e.From, "instance": e.Instance}
	case radio.CallConnected:
		return map[string]any{"kind": "call_connected", "from": 0, "instance": e.Instance}
	case radio.CallEnded:
		return map[string]any{"kind": "call_ended", "from": 0, "instance": e.Instance}
	case radio.Unreadable:
		return map[string]any{"kind": "unreadable", "from": e.From, "cause": e.Cause}
	default:
		return map[string]any{"kind": "other", "from": 0}
	}
}
