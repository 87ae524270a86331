package room

import (
	"crypto/ecdsa"
	"crypto/elliptic"
	"crypto/rand"
	"crypto/tls"
	"crypto/x509"
	"crypto/x509/pkix"
	"encoding/pem"
	"errors"
	"net"
	"time"

	"github.com/nats-io/jwt/v2"
	"github.com/nats-io/nkeys"
)

// keys is what signs a room's join files. No desk and no server needs it.
type keys struct {
	Room    string   `toml:"room" comment:"The keys of a room of Funktisch. They sign its join files: keep them off the desks."`
	Servers []string `toml:"servers"`
	// The seeds of the NATS operator, of its system account and of the room's account.
	Operator string `toml:"operator"`
	System   string `toml:"system"`
	Account  string `toml:"account"`

	Authority    string `toml:"authority,multiline"`
	AuthorityKey string `toml:"authority_key,multiline"`

	// Invited lists the public keys of the files that were written under each name.
	Invited map[string][]string `toml:"invited"`
	Revoked []string            `toml:"revoked"`
}

// Certificates and revocations hold at any date, so that a wrong clock or a
// forgotten renewal can never cut a desk off.
var (
	always  = time.Unix(0, 0)
	forever = time.Date(9999, 12, 31, 23, 59, 59, 0, time.UTC)
)

func newKeys() (*keys, error) {
	k := &keys{Room: rand.Text()[:12]}
	var errs [4]error
	k.Operator, errs[0] = newSeed(nkeys.PrefixByteOperator)
	k.System, errs[1] = newSeed(nkeys.PrefixByteAccount)
	k.Account, errs[2] = newSeed(nkeys.PrefixByteAccount)
	k.Authority, k.AuthorityKey, errs[3] = certify(&x509.Certificate{
		Subject: pkix.Name{CommonName: "Funktisch room " + k.Room},
		IsCA:    true, BasicConstraintsValid: true, MaxPathLenZero: true, KeyUsage: x509.KeyUsageCertSign,
	}, nil)
	return k, errors.Join(errs[:]...)
}

func newSeed(kind nkeys.PrefixByte) (string, error) {
	pair, err := nkeys.CreatePair(kind)
	if err != nil {
		return "", err
	}
	seed, err := pair.Seed()
	return string(seed), err
}

func fromSeed(seed string) (pair nkeys.KeyPair, public string, err error) {
	if pair, err = nkeys.FromSeed([]byte(seed)); err == nil {
		public, err = pair.PublicKey()
	}
	return pair, public, err
}

// certify makes a key and its certificate, which signs itself if by is nil.
func certify(template *x509.Certificate, by *tls.Certificate) (certificate, key string, err error) {
	private, err := ecdsa.GenerateKey(elliptic.P256(), rand.Reader)
	if err != nil {
		return "", "", err
	}
	if by == nil {
		by = &tls.Certificate{Leaf: template, PrivateKey: private}
	}
	template.NotBefore, template.NotAfter = always, forever
	signed, errSigned := x509.CreateCertificate(rand.Reader, template, by.Leaf, private.Public(), by.PrivateKey)
	secret, errSecret := x509.MarshalPKCS8PrivateKey(private)
	encode := func(kind string, der []byte) string {
		return string(pem.EncodeToMemory(&pem.Block{Type: kind, Bytes: der}))
	}
	return encode("CERTIFICATE", signed), encode("PRIVATE KEY", secret), errors.Join(errSigned, errSecret)
}

// serverPart signs the part of the server at an address. Its certificate also
// admits it to the other servers' ports.
func (k *keys) serverPart(address string) (*ServerPart, error) {
	host, _, errHost := splitAddress(address)
	authority, errAuthority := tls.X509KeyPair([]byte(k.Authority), []byte(k.AuthorityKey))
	operator, operatorKey, errOperator := fromSeed(k.Operator)
	_, systemKey, errSystem := fromSeed(k.System)
	if err := errors.Join(errHost, errAuthority, errOperator, errSystem); err != nil {
		return nil, err
	}
	template := &x509.Certificate{
		Subject: pkix.Name{CommonName: host}, KeyUsage: x509.KeyUsageDigitalSignature,
		ExtKeyUsage: []x509.ExtKeyUsage{x509.ExtKeyUsageServerAuth, x509.ExtKeyUsageClientAuth},
	}
	if ip := net.ParseIP(host); ip != nil {
		template.IPAddresses = []net.IP{ip}
	} else {
		template.DNSNames = []string{host}
	}
	claims := jwt.NewOperatorClaims(operatorKey)
	claims.SystemAccount = systemKey

	part := &ServerPart{Listen: address}
	var errs [4]error
	part.Certificate, part.Key, errs[0] = certify(template, &authority)
	part.Operator, errs[1] = claims.Encode(operator)
	part.System, errs[2] = jwt.NewAccountClaims(systemKey).Encode(operator)
	part.Account, errs[3] = k.account()
	return part, errors.Join(errs[:]...)
}

// account signs the room's account, with the revocations so far.
func (k *keys) account() (string, error) {
	operator, _, errOperator := fromSeed(k.Operator)
	_, public, errAccount := fromSeed(k.Account)
	if err := errors.Join(errOperator, errAccount); err != nil {
		return "", err
	}
	claims := jwt.NewAccountClaims(public)
	claims.Name = "funktisch"
	claims.Limits.JetStreamLimits = jwt.JetStreamLimits{DiskStorage: jwt.NoLimit, MemoryStorage: jwt.NoLimit, Streams: 1, Consumer: jwt.NoLimit}
	for _, user := range k.Revoked {
		claims.RevokeAt(user, forever)
	}
	return claims.Encode(operator)
}

// credentials signs a new user of an account.
func credentials(accountSeed, name string, permissions jwt.Permissions) (text, public string, err error) {
	account, _, errAccount := fromSeed(accountSeed)
	seed, errSeed := newSeed(nkeys.PrefixByteUser)
	_, public, err = fromSeed(seed)
	if err := errors.Join(errAccount, errSeed, err); err != nil {
		return "", "", err
	}
	claims := jwt.NewUserClaims(public)
	claims.Name, claims.Permissions = name, permissions
	token, err := claims.Encode(account)
	if err != nil {
		return "", "", err
	}
	formatted, err := jwt.FormatUserConfig(token, []byte(seed))
	return string(formatted), public, err
}
