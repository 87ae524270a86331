package rig

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"image"
	"image/png"
	"os"
)

// xwdHeader is the start of the X window dump in which Xvfb keeps its screen.
// Reading that file takes milliseconds and does not disturb the server.
type xwdHeader struct {
	Size, _, _, _ uint32
	Width, Height uint32
	_, ByteOrder  uint32
	_, _, _       uint32
	PixelBits     uint32
	LineBytes     uint32
	_             [6]uint32
	Colours       uint32
}

// start returns the offset of the first pixel.
func (h xwdHeader) start() int {
	const colourBytes = 12
	return int(h.Size + h.Colours*colourBytes)
}

func decodeXWD(dump []byte) (*image.RGBA, error) {
	const littleEndian = 0
	var h xwdHeader
	if _, err := binary.Decode(dump, binary.BigEndian, &h); err != nil {
		return nil, fmt.Errorf("screen dump: %w", err)
	}
	start := h.start()
	if h.PixelBits != 32 || h.ByteOrder != littleEndian || len(dump) < start+int(h.Height*h.LineBytes) {
		return nil, fmt.Errorf("screen dump: unexpected layout %+v", h)
	}
	shot := image.NewRGBA(image.Rect(0, 0, int(h.Width), int(h.Height)))
	for y := range int(h.Height) {
		from, to := dump[start+y*int(h.LineBytes):], shot.Pix[y*shot.Stride:]
		for x := 0; x < shot.Stride; x += 4 {
			to[x], to[x+1], to[x+2], to[x+3] = from[x+2], from[x+1], from[x], 0xFF
		}
	}
	return shot, nil
}

// blank reports whether a picture is all of one colour.
func blank(shot *image.RGBA) bool {
	return bytes.Equal(shot.Pix[4:], shot.Pix[:len(shot.Pix)-4])
}

func savePNG(path string, picture image.Image) error {
	var file bytes.Buffer
	if err := png.Encode(&file, picture); err != nil {
		return err
	}
	return os.WriteFile(path, file.Bytes(), 0o600)
}
