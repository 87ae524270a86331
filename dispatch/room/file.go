package room

import (
	"bytes"
	"crypto/tls"
	"crypto/x509"
	"errors"
	"fmt"
	"io"
	"net"
	"os"
	"path/filepath"
	"slices"
	"strconv"

	"github.com/nats-io/nkeys"
	"github.com/pelletier/go-toml/v2"
)

// Extension ends the name of a join file.
const Extension = ".room"

// A Holder is what a join file is for.
type Holder string

// The holders.
const (
	ForDesk      Holder = "desk"
	ForWallboard Holder = "wallboard"
	ForServer    Holder = "server"
)

// A File is a join file: all that one computer needs to take part in a room.
type File struct {
	Room    string   `toml:"room" comment:"A join file of Funktisch. It is a key to patient data: keep it like one."`
	For     Holder   `toml:"for"`
	Name    string   `toml:"name,omitempty"`
	Servers []string `toml:"servers"`
	// Authority signs the servers' certificates. Without it, the system's are trusted.
	Authority string `toml:"authority,multiline,omitempty"`
	// Credentials is the text of a NATS credentials file.
	Credentials string `toml:"credentials,multiline,omitempty"`

	// A site's own cluster may want a user and a password instead. It has no
	// server of ours to create the stream, so a desk does that, with so many Replicas.
	User     string `toml:"user,omitempty"`
	Password string `toml:"password,omitempty"`
	Replicas int    `toml:"replicas,omitempty"`

	Server *ServerPart `toml:"server,omitempty"`
}

// ServerPart is what only a server's file holds.
type ServerPart struct {
	Listen      string `toml:"listen" comment:"Where this server listens; the next port is for the other servers."`
	Certificate string `toml:"certificate,multiline"`
	Key         string `toml:"key,multiline"`
	// The NATS operator and its two accounts, as JWTs.
	Operator string `toml:"operator"`
	System   string `toml:"system"`
	Account  string `toml:"account"`
}

// maxFileSize is far above any join file's; a wrong choice is not read whole.
const maxFileSize = 4 << 20

// ReadFile reads a join file, which must be for one of the given holders.
func ReadFile(path string, holders ...Holder) (*File, error) {
	var f File
	err := readTOML(path, &f)
	if err == nil {
		err = f.check()
	}
	switch {
	case err != nil:
		return nil, &Error{BadFile, path, err}
	case slices.Contains(holders, f.For):
		return &f, nil
	}
	return nil, &Error{map[Holder]Trouble{ForDesk: NotForDesk, ForWallboard: NotForWallboard, ForServer: NotForServer}[holders[0]], path, nil}
}

func readTOML(path string, into any) error {
	file, err := os.Open(path)
	if err != nil {
		return errors.Unwrap(err) // without the path, which the caller names
	}
	defer file.Close()
	data, err := io.ReadAll(io.LimitReader(file, maxFileSize+1))
	if err != nil {
		return errors.Unwrap(err)
	}
	if len(data) > maxFileSize {
		return errors.New("it is larger than 4 MiB")
	}
	err = toml.Unmarshal(bytes.TrimPrefix(data, []byte("\uFEFF")), into)
	if syntax, ok := errors.AsType[*toml.DecodeError](err); ok {
		line, _ := syntax.Position()
		return fmt.Errorf("line %d cannot be read", line) // the line itself may be a secret
	}
	return err
}

func (f *File) check() error {
	switch {
	case f.Room == "" || len(f.Servers) == 0:
		return errors.New("it names no room or no server")
	case f.For != ForDesk && f.For != ForWallboard && (f.For != ForServer || f.Server == nil):
		return errors.New("it does not say what it is for")
	case f.Credentials == "" && f.Password == "":
		return errors.New("it holds no credentials")
	}
	for _, address := range f.Servers {
		if _, _, err := splitAddress(address); err != nil {
			return fmt.Errorf("the server %q is not HOST:PORT", address)
		}
	}
	if _, err := nkeys.ParseDecoratedUserNKey([]byte(f.Credentials)); err != nil && f.Credentials != "" {
		return errors.New("its credentials are damaged")
	}
	_, err := f.trust()
	return err
}

func (f *File) trust() (*tls.Config, error) {
	config := &tls.Config{MinVersion: tls.VersionTLS12}
	if f.Authority != "" {
		config.RootCAs = x509.NewCertPool()
		if !config.RootCAs.AppendCertsFromPEM([]byte(f.Authority)) {
			return nil, errors.New("its authority is no certificate")
		}
	}
	return config, nil
}

func splitAddress(address string) (host string, port int, err error) {
	host, digits, err := net.SplitHostPort(address)
	if port, _ = strconv.Atoi(digits); err != nil || host == "" || port < 1 || port > 65534 {
		return "", 0, &Error{BadAddress, address, nil}
	}
	return host, port, nil
}

// Save writes the file so that only its owner can read it.
func (f *File) Save(path string) error { return writeSecret(path, f) }

// writeSecret replaces a file whole or not at all.
func writeSecret(path string, content any) error {
	data, err := toml.Marshal(content)
	if err != nil {
		return err
	}
	temp, err := os.CreateTemp(filepath.Dir(path), ".new-*")
	if err == nil {
		defer os.Remove(temp.Name()) //nolint:errcheck // it is gone if all went well
		_, err = temp.Write(data)
		err = errors.Join(err, temp.Sync(), temp.Close())
	}
	if err == nil {
		err = os.Rename(temp.Name(), path)
	}
	if err != nil {
		return fmt.Errorf("cannot write %s: check the permissions and the free space (%w)", path, err)
	}
	return nil
}
