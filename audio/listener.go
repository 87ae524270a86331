package audio

const (
	// Input and output come in buffers and by clocks of their own, so playing
	// stays a cushion behind the input. The cushion grows whenever it runs
	// out, until it suits the devices.
	leastCushion = 0.04 * monitorRateHz
	cushionStep  = 0.02 * monitorRateHz
	mostCushion  = 0.3 * monitorRateHz
	// Lag beyond the cushion is made up by playing a little faster, which
	// loses no word; only beyond the slack does playing skip ahead.
	tolerated = 0.04 * monitorRateHz
	hurry     = 1.02
	slack     = 0.2 * monitorRateHz
)

// A listener is the place in a monitor's ring that is being played.
type listener struct {
	position float64
	cushion  float64
	live     bool // position follows the input
	starved  bool // waiting for the cushion to fill
	replay   *span
	gain     gain

	watched, leastSpare float64 // in the current second
	lagging             bool    // throughout the last second
}

// play adds the replay or the live input to out at a volume, and reports
// whether there was any. step is the seconds that a sample of out takes.
func (m *Monitor) play(out []float32, step float64, volume float32) bool {
	l, stride := &m.out, step*monitorRateHz
	needed := float64(len(out)) * stride
	replay := m.replay.Load()
	newest := float64(m.ring.written.Load() - lookAhead)

	if replay != nil {
		if replay != l.replay {
			*l = listener{position: float64(replay.from), replay: replay}
		}
		// The speaker may have been away while the input went on.
		l.position = max(l.position, newest-float64(keptSamples+monitorRateHz))
		if l.position >= float64(replay.to-lookAhead) {
			m.replay.CompareAndSwap(replay, nil)
			return false
		}
	} else {
		if !m.listening.Load() {
			if volume = 0; !l.live || l.starved || l.gain == 0 {
				*l = listener{}
				return false
			}
		}
		if !l.follow(newest, needed) {
			return false
		}
		if l.lags(newest-l.position-needed, needed) {
			stride *= hurry
		}
	}

	for i := range out {
		if l.position >= newest {
			break
		}
		out[i] += m.ring.at(l.position) * l.gain.toward(volume, step)
		l.position += stride
	}
	return true
}

// follow keeps the position close behind the input, and reports whether the
// needed samples are there.
func (l *listener) follow(newest, needed float64) bool {
	if !l.live {
		// What the ring holds may be old; only what comes from now on is live.
		*l = listener{position: max(0, newest), cushion: leastCushion, live: true, starved: true}
	}
	switch spare := newest - l.position - needed; {
	case spare > l.cushion+slack:
		l.position, l.starved, l.gain = newest-needed-l.cushion, false, 0
	case spare >= l.cushion:
		l.starved = false
	case spare < 0 && !l.starved:
		l.starved, l.gain, l.cushion = true, 0, min(mostCushion, l.cushion+cushionStep)
	}
	return !l.starved
}

// lags reports whether there was more than enough to spare for a whole second.
// A moment says nothing, as a large buffer may just have come in.
func (l *listener) lags(spare, played float64) bool {
	l.leastSpare = min(l.leastSpare, spare)
	if l.watched += played; l.watched >= monitorRateHz {
		l.lagging = l.leastSpare > l.cushion+tolerated
		l.watched, l.leastSpare = 0, spare
	}
	return l.lagging
}
