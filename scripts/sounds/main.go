// Command sounds writes the built-in cues as WAV files into the folder that it
// is given. Run it with "go generate ./assets".
package main

import (
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"

	"github.com/go-audio/wav"
)

const rateHz = 48000

func main() {
	if len(os.Args) != 2 {
		fmt.Fprintln(os.Stderr, "usage: sounds FOLDER")
		os.Exit(2)
	}
	for name, samples := range cues() {
		if err := write(filepath.Join(os.Args[1], name+".wav"), samples); err != nil {
			fmt.Fprintln(os.Stderr, "sounds:", err)
			os.Exit(1)
		}
	}
}

func write(path string, samples []float64) (err error) {
	f, err := os.Create(path)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, f.Close()) }()

	const bits, channels, pcm = 16, 1, 1
	enc := wav.NewEncoder(f, rateHz, bits, channels, pcm)
	for _, s := range samples {
		if err := enc.WriteFrame(int16(math.Round(s * math.MaxInt16))); err != nil {
			return err
		}
	}
	return enc.Close()
}
