package dispatch

// A Command is something a dispatcher wants done. It returns the facts to
// record, or a [Refusal]. It does not change the state.
type Command func(*State) ([]Fact, error)

// A Refusal is the reason why a command cannot be carried out. Its value is a
// stable name that a window can translate.
type Refusal string //nolint:errname // "refusal" is the word of the manual

// The reasons for refusing a command.
const (
	NoSuchUnit     Refusal = "no_such_unit"
	NoSuchStatus   Refusal = "no_such_status"
	NoSuchIncident Refusal = "no_such_incident"
	NoSuchAlarm    Refusal = "no_such_alarm"
	NothingWaiting Refusal = "nothing_waiting"
	NotAccepted    Refusal = "not_accepted"
	RadioSilence   Refusal = "radio_silence"
	InEmergency    Refusal = "in_emergency"
	AlreadyOnJob   Refusal = "already_on_job"
	NotOnJob       Refusal = "not_on_job"
	AlreadyClosed  Refusal = "already_closed"
	NoRadio        Refusal = "no_radio"
	EmptyText      Refusal = "empty_text"
	TextTooLong    Refusal = "text_too_long"
	OutboxFull     Refusal = "outbox_full"
	InvalidValue   Refusal = "invalid_value"
	ListenOnly     Refusal = "listen_only"
	JournalFull    Refusal = "journal_full"
	ReadOnly       Refusal = "read_only"
)

func (r Refusal) Error() string { return "refused: " + string(r) }

func record(facts ...Fact) ([]Fact, error) { return facts, nil }
