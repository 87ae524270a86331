// Package paper sets A4 pages as PDF: headings, text that wraps, tables that
// run over pages, and bar charts. It knows nothing of dispatching, and its
// pages stay legible from a black-and-white printer.
package paper

import (
	"fmt"
	"io"
	"time"

	"codeberg.org/go-pdf/fpdf"
	"golang.org/x/image/font/gofont/gobold"
	"golang.org/x/image/font/gofont/goregular"
)

// Lengths are in millimetres.
const (
	margin       = 16.0
	footerHeight = 8.0
)

// Options describe a document.
type Options struct {
	// Title and Subtitle open the first page. The title stands at the foot of
	// every page too, beside Footer and the page's number.
	Title, Subtitle, Footer string
	// Language is a tag such as "de", for screen readers.
	Language  string
	Created   time.Time
	Landscape bool
}

// A Document is filled from top to bottom, and then written once.
type Document struct {
	pdf     *fpdf.Fpdf
	options Options
	// width is that of the text; y is where the next thing goes, and bottom
	// where a page is full.
	width, y, bottom float64
	// heading waits for what follows it, so that it never ends a page.
	heading string
	// measuring is the style whose font is selected.
	measuring style
}

// New begins a document.
func New(o Options) *Document {
	orientation := fpdf.OrientationPortrait
	if o.Landscape {
		orientation = fpdf.OrientationLandscape
	}
	pdf := fpdf.New(orientation, fpdf.UnitMillimeter, fpdf.PageSizeA4, "")
	pdf.AddUTF8FontFromBytes(family, "", goregular.TTF)
	pdf.AddUTF8FontFromBytes(family, "B", gobold.TTF)
	pdf.SetAutoPageBreak(false, 0)
	pdf.SetTitle(printable(o.Title), true)
	pdf.SetCreator("Funktisch", true)
	pdf.SetLang(o.Language)
	pdf.SetCreationDate(o.Created)
	pdf.SetModificationDate(o.Created)
	width, height := pdf.GetPageSize()
	d := &Document{pdf: pdf, options: o, width: width - 2*margin, bottom: height - margin - footerHeight/2}
	d.NewPage()
	d.paragraph(titleStyle, o.Title)
	d.paragraph(subtitleStyle, o.Subtitle)
	d.rule(d.y, 0.5, black)
	d.y += 4
	return d
}

// NewPage goes on at the top of a new page.
func (d *Document) NewPage() {
	d.pdf.AddPage()
	d.y = margin
}

// KeepTogether goes on at a new page unless so many millimetres are left on this one.
func (d *Document) KeepTogether(height float64) {
	if d.y+height > d.bottom && d.y > margin {
		d.NewPage()
	}
}

// Heading opens a section. It is kept on one page with what follows it, and
// is dropped if nothing does.
func (d *Document) Heading(text string) { d.heading = text }

// Text adds a paragraph. An empty one takes no room.
func (d *Document) Text(text string) { d.paragraph(textStyle, text) }

// Strong adds a paragraph in bold.
func (d *Document) Strong(text string) { d.paragraph(strongStyle, text) }

// Note adds a paragraph in small print.
func (d *Document) Note(text string) { d.paragraph(noteStyle, text) }

// Lines adds ruled lines to write on by hand.
func (d *Document) Lines(n int) {
	for range n {
		d.need(handwriting)
		d.y += handwriting
		d.rule(d.y, 0.15, grey)
	}
	d.y += 3
}

func (d *Document) paragraph(s style, text string) {
	if text == "" {
		return
	}
	for _, line := range d.wrap(s, text, d.width) {
		d.need(s.leading())
		d.put(s, line, margin, d.y)
		d.y += s.leading()
	}
	d.y += 1.5
}

// need makes room for something of a height, and sets the waiting heading above it.
func (d *Document) need(height float64) {
	heading := d.heading
	if d.heading = ""; heading != "" {
		height += 4 + 2*headingStyle.leading()
	}
	d.KeepTogether(height)
	if heading != "" && d.y > margin {
		d.y += 3
	}
	d.paragraph(headingStyle, heading)
}

func (d *Document) rule(y, thickness float64, shade int) {
	d.box(margin, y-thickness/2, d.width, thickness, shade)
}

func (d *Document) box(x, y, width, height float64, shade int) {
	d.pdf.SetFillColor(shade, shade, shade)
	d.pdf.Rect(x, y, width, height, "F")
}

// Write numbers the pages and writes the PDF.
func (d *Document) Write(w io.Writer) error {
	footer := d.options.Title
	if d.options.Footer != "" {
		footer += " · " + d.options.Footer
	}
	pages, y := d.pdf.PageCount(), d.bottom+footerHeight/2
	for page := 1; page <= pages; page++ {
		d.pdf.SetPage(page)
		d.put(noteStyle, d.shorten(noteStyle, footer, d.width-14), margin, y)
		d.putRight(noteStyle, fmt.Sprintf("%d / %d", page, pages), margin+d.width, y)
	}
	return d.pdf.Output(w)
}
