package lip

import (
	"errors"
	"math"
	"testing"
	"time"

	"funktisch/radio/internal/bits"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"pgregory.net/rapid"
)

var now = time.Date(2026, time.March, 1, 0, 0, 10, 0, time.UTC)

// pack writes pairs of width and value.
func pack(fields ...int) bits.Writer {
	var w bits.Writer
	for i := 0; i < len(fields); i += 2 {
		w.Put(fields[i], fields[i+1])
	}
	return w
}

func TestShortReport(t *testing.T) {
	w := pack(2, 0, 2, 1, 25, -1<<22, 24, 1<<22, 3, 2, 7, 60, 4, 12, 1, 0, 8, 2)
	want := Report{Fix: true, Lat: 45, Lon: -45, Age: 5 * time.Minute, Accuracy: 200, Speed: 92.3, Heading: 270, Reason: Emergency}
	got, err := Parse(w.Data, w.Size, now)
	if diff := cmp.Diff(want, got, cmpopts.EquateApprox(0, 0.1)); err != nil || diff != "" {
		t.Errorf("%v (-want +got):\n%s", err, diff)
	}
}

func TestUserDataIsNoEmergency(t *testing.T) {
	w := pack(2, 0, 2, 0, 25, 1, 24, 1, 3, 7, 7, 127, 4, 0, 1, 1, 8, 2)
	if got, err := Parse(w.Data, w.Size, now); err != nil || got.Reason != NoReason || !got.Fix || got.Speed != Unknown {
		t.Errorf("%+v, %v", got, err)
	}
}

func TestEveryLongReport(t *testing.T) {
	for timeType, timeSize := range []int{0, 2, 22} {
		for shape, shapeSize := range []int{0, 49, 55, 72, 61, 67, 84, 70, 87, 100, 52} {
			for velocity, velocitySize := range []int{0, 7, 10, 15, 21, 15, 21, 32} {
				fields := []int{2, 1, 4, 3, 2, timeType, timeSize, -1, 4, shape}
				want := Report{Accuracy: Unknown, Speed: Unknown, Heading: Unknown, Reason: Emergency}
				if shape > 0 {
					fields = append(fields, 25, 1<<21, 24, -1<<22, shapeSize-49, -1)
					want.Fix, want.Lon, want.Lat = true, 22.5, -45
				}
				if fields = append(fields, 3, velocity); velocity > 0 {
					fields, want.Speed = append(fields, 7, 20, velocitySize-7, -1), 20
				}
				w := pack(append(fields, 1, 1, 1, 0, 8, 2)...)
				if got, err := Parse(w.Data, w.Size, now); err != nil || got != want {
					t.Errorf("time %d, shape %d, velocity %d: %+v, %v", timeType, shape, velocity, got, err)
				}
				if _, err := Parse(w.Data, w.Size-1, now); !errors.Is(err, errShort) {
					t.Errorf("time %d, shape %d, velocity %d, one bit short: %v", timeType, shape, velocity, err)
				}
			}
		}
	}
}

func TestAgeOfAStatedTime(t *testing.T) {
	for _, test := range []struct {
		day, hour, minute, second int
		want                      time.Duration
	}{
		{28, 23, 59, 50, 21 * time.Second}, // last month
		{1, 0, 0, 40, time.Second},         // our clock is slow
		{0, 0, 0, 0, 0},
	} {
		if got := ageAt(now, test.day, test.hour, test.minute, test.second); got != test.want {
			t.Errorf("%+v: %v", test, got)
		}
	}
}

func TestShortRoundTrip(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		lat, lon := rapid.Float64Range(-90, 90).Draw(t, "lat"), rapid.Float64Range(-180, 179.999).Draw(t, "lon")
		data, size := Short(lat, lon, Distance)
		got, err := Parse(data, size, now)
		if err != nil || math.Abs(got.Lat-lat) > 2e-5 || math.Abs(got.Lon-lon) > 2e-5 || got.Reason != Distance {
			t.Fatalf("%+v, %v", got, err)
		}
	})
}

func FuzzParse(f *testing.F) {
	short, size := Short(47.26, 11.39, Emergency)
	f.Add(short, size)
	f.Add([]byte("\x4E\x73\xDD\xA8\x42\x34\x4E\x68\x71\x02\x40\x81"), 96)
	f.Fuzz(func(t *testing.T, data []byte, size int) {
		p, err := Parse(data, size, now)
		if math.Abs(p.Lat) > 90 || math.Abs(p.Lon) > 180 || p.Age < 0 || err != nil && p != (Report{}) {
			t.Errorf("%+v, %v", p, err)
		}
	})
}
