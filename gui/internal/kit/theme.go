package kit

import (
	"image/color"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
)

// A Color is a colour of the picture. The zero value is transparent.
type Color = color.NRGBA

// RGB returns the opaque colour 0xRRGGBB.
func RGB(hex uint32) Color {
	return Color{R: uint8(hex >> 16), G: uint8(hex >> 8), B: uint8(hex), A: 0xFF}
}

// The colours that are the same in both themes. Red is for an emergency and for
// nothing else; amber is for what needs attention.
var (
	Red     = RGB(0xD91A26)
	DeepRed = RGB(0x9E131C)
	Amber   = RGB(0xF2B636)
	White   = RGB(0xFFFFFF)
	Black   = RGB(0x111418)
	// AcceptedRed is calm enough to work on for many minutes.
	AcceptedRed = RGB(0x4A1117)
)

// A Palette holds the colours of a theme, by their use.
type Palette struct {
	Ground, Panel, Card, Control, Hover, Input, Rule Color
	Ink, Muted, Faint                                Color
	Accent, Selected, Good                           Color
	// Caution is amber as text on a panel.
	Caution Color
}

// The themes.
var (
	Dark = Palette{
		Ground: RGB(0x111418), Panel: RGB(0x1B1F26), Card: RGB(0x272C36), Control: RGB(0x303745),
		Hover: RGB(0x3C4556), Input: RGB(0x12151A), Rule: RGB(0x3A4251),
		Ink: RGB(0xE6E9EF), Muted: RGB(0x9CA5B4), Faint: RGB(0x737C8C),
		Accent: RGB(0x3674C4), Selected: RGB(0x24364E), Good: RGB(0x52B788), Caution: Amber,
	}
	Light = Palette{
		Ground: RGB(0xD5D9E0), Panel: RGB(0xF7F8FA), Card: RGB(0xE7EAEF), Control: RGB(0xDADFE7),
		Hover: RGB(0xC8CFDA), Input: White, Rule: RGB(0xB3BBC8),
		Ink: RGB(0x171B22), Muted: RGB(0x525B6A), Faint: RGB(0x7B8493),
		Accent: RGB(0x2766B8), Selected: RGB(0xD2E2F7), Good: RGB(0x1F7F50), Caution: RGB(0x8F5A00),
	}
)

// Text sizes, in design units.
const (
	Small   = 14
	Regular = 16
	Large   = 20
)

// fieldTheme dresses Fyne's text entry, the one stock widget in use.
type fieldTheme struct{ sheet *Sheet }

func (t fieldTheme) Color(name fyne.ThemeColorName, variant fyne.ThemeVariant) color.Color {
	p := t.sheet.painter.Palette
	switch name {
	case theme.ColorNameBackground:
		return p.Panel // see [Painter.uncover]
	case theme.ColorNameForeground:
		return p.Ink
	case theme.ColorNameInputBackground, theme.ColorNameInputBorder:
		return color.Transparent // the only value for which Fyne skips the shape
	case theme.ColorNamePlaceHolder:
		return p.Faint
	case theme.ColorNamePrimary:
		return RGB(0x5B9BEA)
	case theme.ColorNameSelection:
		return Color{R: 0x5B, G: 0x9B, B: 0xEA, A: 0x66}
	case theme.ColorNameShadow, theme.ColorNameScrollBar, theme.ColorNameScrollBarBackground:
		return Color{}
	}
	return theme.DefaultTheme().Color(name, variant)
}

func (t fieldTheme) Size(name fyne.ThemeSizeName) float32 {
	zoom := t.sheet.painter.zoom
	switch name {
	case theme.SizeNameText:
		return textPixels(Regular, zoom)
	case theme.SizeNameInnerPadding:
		// So that a line of text sits in the middle of a field.
		return snap((snap(FieldHeight*zoom) - fyne.MeasureText("M", textPixels(Regular, zoom), fyne.TextStyle{}).Height) / 2)
	case theme.SizeNameInputBorder:
		return max(snap(zoom), 1)
	case theme.SizeNameInputRadius:
		return Radius * zoom
	case theme.SizeNameScrollBar, theme.SizeNameScrollBarSmall:
		return 0
	}
	return theme.DefaultTheme().Size(name)
}

func (fieldTheme) Font(style fyne.TextStyle) fyne.Resource { return theme.DefaultTheme().Font(style) }

func (fieldTheme) Icon(name fyne.ThemeIconName) fyne.Resource { return theme.DefaultTheme().Icon(name) }
