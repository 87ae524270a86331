// Package words says in German or English what the desk has to say: labels,
// times, events and problems. Catalogue terms stay German.
package words

import (
	"fmt"
	"io/fs"
	"strings"
	"sync"
	"time"

	"github.com/nicksnyder/go-i18n/v2/i18n"
	"github.com/nicksnyder/go-i18n/v2/i18n/template"
	"github.com/pelletier/go-toml/v2"
	"golang.org/x/text/language"

	"funktisch/assets"
	"funktisch/dispatch"
)

// bundle panics on a fault in the embedded files, which any test would show.
var bundle = sync.OnceValue(func() *i18n.Bundle {
	b := i18n.NewBundle(language.English)
	b.RegisterUnmarshalFunc("toml", toml.Unmarshal)
	files, _ := fs.Glob(assets.Languages, "lang/*.toml") // the pattern is well-formed
	for _, file := range files {
		if _, err := b.LoadMessageFileFS(assets.Languages, file); err != nil {
			panic(err)
		}
	}
	return b
})

// A Language gives the texts of one language.
type Language struct {
	tag       string
	localizer *i18n.Localizer
}

// In returns German for a tag such as "de" or "de_AT", and otherwise English.
func In(tag string) Language {
	if strings.HasPrefix(strings.ToLower(tag), "de") {
		tag = "de"
	} else {
		tag = "en"
	}
	return Language{tag, i18n.NewLocalizer(bundle(), tag)}
}

// Tag returns "de" or "en".
func (l Language) Tag() string { return l.tag }

// T returns the text for a key, with its placeholders filled. Text from outside
// belongs in the arguments, never in the key.
func (l Language) T(key string, args ...any) string { return l.lookUp(key, nil, args) }

// N is T for a text that depends on a count, which is its first argument.
func (l Language) N(key string, count int, args ...any) string {
	return l.lookUp(key, count, append([]any{count}, args...))
}

func (l Language) lookUp(key string, count any, args []any) string {
	text, err := l.localizer.Localize(&i18n.LocalizeConfig{MessageID: key, PluralCount: count, TemplateParser: template.IdentityParser{}})
	switch {
	case err != nil:
		return key // a value from a newer version says more than nothing
	case len(args) == 0:
		return text
	default:
		return fmt.Sprintf(text, args...)
	}
}

// Status names a key under the given rules.
func (l Language) Status(rules dispatch.Rules, key dispatch.Status) string {
	switch {
	case key == "":
		return l.T("status.none")
	case l.tag == "de":
		return rules.Name(key)
	case rules.Region == dispatch.Germany && (key == dispatch.OffDuty || key == dispatch.OnBreak):
		return l.T("status.germany." + string(key))
	default:
		return l.T("status." + string(key))
	}
}

// Date returns the weekday, day and month.
func (l Language) Date(t time.Time) string {
	if l.tag == "de" {
		return strings.Fields("So Mo Di Mi Do Fr Sa")[t.Weekday()] + t.Format(" 2.1.")
	}
	return t.Format("Mon 2 Jan")
}

// Stopwatch writes a running time as 0:09 or 1:02:03. A negative one, which a
// wrong clock can give, reads as zero.
func Stopwatch(d time.Duration) string {
	s := int(max(d, 0).Seconds())
	if s >= 3600 {
		return fmt.Sprintf("%d:%02d:%02d", s/3600, s/60%60, s%60)
	}
	return fmt.Sprintf("%d:%02d", s/60, s%60)
}

// Span writes a time coarsely, so that it changes at most once a minute.
func Span(d time.Duration) string {
	switch m := int(max(d, 0).Minutes()); {
	case m < 100:
		return fmt.Sprintf("%d min", m)
	case m < 48*60:
		return fmt.Sprintf("%d h", (m+30)/60)
	default:
		return fmt.Sprintf("%d d", m/(24*60))
	}
}

// Age is Span, but counts the first minute in seconds.
func Age(d time.Duration) string {
	if d < time.Minute {
		return fmt.Sprintf("%d s", int(max(d, 0).Seconds()))
	}
	return Span(d)
}

// Join sets the parts that are not empty side by side.
func Join(parts ...string) string {
	var b strings.Builder
	for _, part := range parts {
		if part != "" && b.Len() > 0 {
			b.WriteString(" · ")
		}
		b.WriteString(part)
	}
	return b.String()
}
