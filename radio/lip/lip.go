// Package lip reads the position reports of TETRA's Location Information
// Protocol (ETSI TS 100 392-18-1). It does no I/O and reads no clock.
package lip

import (
	"errors"
	"fmt"
	"math"
	"time"

	"funktisch/radio/internal/bits"
)

// ErrNoReport is returned for a message of the protocol that carries no
// position, such as a request for one.
var ErrNoReport = errors.New("the location message is not a report")

var errShort = errors.New("a position report is cut short")

// Reason is why a radio sent its position.
type Reason int

// The common reasons.
const (
	NoReason   Reason = -1 // the report carries user data in its place
	SwitchOn   Reason = 0
	SwitchOff  Reason = 1
	Emergency  Reason = 2
	Status     Reason = 4
	LowBattery Reason = 12
	Answer     Reason = 32
	Time       Reason = 129
	Distance   Reason = 130
)

// Unknown stands for an accuracy, speed or heading that a report does not give.
const Unknown = -1

// Report is a short or long position report.
type Report struct {
	Fix      bool          // false: the radio does not know where it is
	Lat, Lon float64       // degrees, WGS 84
	Age      time.Duration // an upper bound; zero if unknown
	Accuracy float64       // metres, or Unknown
	Speed    float64       // km/h, or Unknown
	Heading  float64       // degrees from north, or Unknown
	Reason   Reason
}

const (
	typeShort, typeLong = 0, 1
	extensionReport     = 3

	lonBits, latBits, speedBits = 25, 24, 7
	lonStep, latStep            = 360.0 / (1 << lonBits), 180.0 / (1 << latBits)
)

var (
	ages         = [4]time.Duration{5 * time.Second, 5 * time.Minute, 30 * time.Minute, 0}
	shapeBits    = [...]int{0, 49, 55, 72, 61, 67, 84, 70, 87, 100, 52}
	velocityBits = [8]int{0, 7, 10, 15, 21, 15, 21, 32}
)

// Parse reads the size bits that follow the protocol identifier. A long report
// may state when it was taken; now turns that into an age.
func Parse(data []byte, size int, now time.Time) (Report, error) {
	r := bits.NewReader(data, size)
	p := Report{Accuracy: Unknown, Speed: Unknown, Heading: Unknown, Reason: NoReason}
	switch kind := r.Uint(2); {
	case kind == typeShort:
		p.readShort(&r)
	case kind == typeLong && r.Uint(4) == extensionReport:
		if err := p.readLong(&r, now); err != nil {
			return Report{}, err
		}
	case !r.Short():
		return Report{}, ErrNoReport
	}
	if userData, value := r.Flag(), r.Uint(8); !userData {
		p.Reason = Reason(value)
	}
	if r.Short() {
		return Report{}, errShort
	}
	return p, nil
}

func (p *Report) readShort(r *bits.Reader) {
	p.Age = ages[r.Uint(2)]
	p.readPoint(r)
	if n := r.Uint(3); n < 6 {
		p.Accuracy = 2 * math.Pow10(n)
	}
	p.Speed = speed(r.Uint(speedBits))
	p.Heading = float64(r.Uint(4)) * 22.5
}

func (p *Report) readLong(r *bits.Reader, now time.Time) error {
	switch r.Uint(2) {
	case 1:
		p.Age = ages[r.Uint(2)]
	case 2:
		p.Age = ageAt(now, r.Uint(5), r.Uint(5), r.Uint(6), r.Uint(6))
	case 3:
		return errors.New("a position report has a time of an unknown type")
	}
	shape := r.Uint(4)
	if shape >= len(shapeBits) {
		return fmt.Errorf("a position report has the unknown shape %d", shape)
	}
	if size := shapeBits[shape]; size > 0 {
		p.readPoint(r)
		r.Skip(size - lonBits - latBits)
	}
	if size := velocityBits[r.Uint(3)]; size > 0 {
		p.Speed = speed(r.Uint(speedBits))
		r.Skip(size - speedBits)
	}
	r.Skip(1) // acknowledgement wanted
	return nil
}

func (p *Report) readPoint(r *bits.Reader) {
	lon, lat := r.Int(lonBits), r.Int(latBits)
	p.Lon, p.Lat = float64(lon)*lonStep, float64(lat)*latStep
	p.Fix = lon != 0 || lat != 0
}

func speed(k int) float64 {
	switch {
	case k == 127:
		return Unknown
	case k <= 28:
		return float64(k)
	}
	return 16 * math.Pow(1.038, float64(k-13))
}

// ageAt finds the latest moment with this day of the month and time, in UTC.
func ageAt(now time.Time, day, hour, minute, second int) time.Duration {
	// Without some slack, a desk whose clock is slow would take a fresh
	// position for one from last month.
	const slack = 12 * time.Hour
	if hour > 23 || minute > 59 || second > 59 {
		return 0
	}
	latest := now.UTC().Add(slack)
	for back := range time.Month(3) {
		taken := time.Date(latest.Year(), latest.Month()-back, day, hour, minute, second, 0, time.UTC)
		if taken.Day() == day && !taken.After(latest) {
			return max(0, now.Sub(taken)).Truncate(time.Second) + time.Second
		}
	}
	return 0
}

// Short builds a fresh short report, accurate to 20 m, without its protocol
// identifier. The point 0, 0 means no fix.
func Short(lat, lon float64, reason Reason) (data []byte, size int) {
	var w bits.Writer
	w.Put(2, typeShort)
	w.Put(2, 0) // age
	w.Put(lonBits, int(math.Round(lon/lonStep)))
	w.Put(latBits, min(int(math.Round(lat/latStep)), 1<<(latBits-1)-1))
	w.Put(3, 1) // accuracy
	w.Put(speedBits, 127)
	w.Put(4, 0) // heading
	w.Put(1, 0) // a reason follows
	w.Put(8, int(reason))
	return w.Data, w.Size
}
