package pei

import "fmt"

// Service is the kind of a short data message.
type Service int

// The services with a meaning of their own. 9 to 11 carry data of a fixed size
// that only its sender can explain.
const (
	ServiceData   Service = 12 // starts with a protocol identifier
	ServiceStatus Service = 13 // a 16-bit value
)

// Data is a short data message: a +CTSDSR header and its payload.
type Data struct {
	Service  Service
	From, To ISSI
	// BadSender is set if the header names a sender that is no TETRA
	// identity. From is then zero.
	BadSender bool
	// Bits is the payload's length. The last byte of Payload may hold more.
	Bits    int
	Payload []byte
}

// parseHeader reads "service,from,fromType,to,toType,bits[,encrypted]" and the
// forms without a sender, "service,to[,toType],bits".
func parseHeader(l Line) (d Data, ok bool) {
	to, bits := 3, 5
	switch n := l.Fields(); {
	case n == 3 || n == 4:
		to, bits = 1, n-1
	case n >= 6:
		d.From, ok = l.Identity(1)
		if d.BadSender = d.From > MaxISSI || !ok && len(l.Field(1)) > 0; d.BadSender {
			d.From = 0
		}
	default:
		return d, false
	}
	d.To, _ = l.Identity(to) // a message is worth reading whoever it was for
	service, hasService := l.Int(0)
	d.Service = Service(service)
	d.Bits, ok = l.Int(bits)
	return d, hasService && ok && d.Bits > 0 && d.Bits <= maxLine*4
}

// fitsExactly reports whether a payload may have this many digits: Sepura pads
// to a digit and Motorola to a byte.
func (d Data) fitsExactly(digits int) bool {
	return digits == (d.Bits+3)/4 || digits == (d.Bits+7)/8*2
}

// SelectService returns the command that must precede SendData. The options
// are its further fields, or empty.
func SelectService(s Service, options string) string {
	if options != "" {
		options = "," + options
	}
	return fmt.Sprintf("AT+CTSDS=%d,0%s\r", s, options)
}

// SendData returns the command that transmits a payload. The payload travels
// as hex digits, so nothing in it can be taken for a command.
func SendData(to ISSI, payload []byte) string {
	return fmt.Sprintf("AT+CMGS=%d,%d\r\n%X\x1a", to, len(payload)*8, payload)
}
