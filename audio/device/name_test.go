package device

import "testing"

func TestADeviceIsFoundByNameAlsoUnderANewCardNumber(t *testing.T) {
	names := []string{"default", "USB Speaker: Audio (hw:1,0)", "USB Speaker: Audio (hw:2,0)"}
	for name, want := range map[string]int{
		"":                            0,
		"USB Speaker: Audio (hw:2,0)": 2,
		"USB Speaker: Audio (hw:3,0)": 1,
		"USB Speaker: Audio (hw:1,1)": -1,
		"USB":                         -1,
	} {
		if got := match(names, name); got != want {
			t.Errorf("match(%q) = %d, want %d", name, got, want)
		}
	}
}
