package room

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"net"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/nats-io/jwt/v2"
	"github.com/nats-io/nats-server/v2/server"
)

const keysFile = "room.keys"

// maxServers is the most copies that JetStream keeps of a stream.
const maxServers = 5

// Init writes a room's keys and join files into a folder, and returns the paths
// of the join files. In a folder that has a room already it moves that room to
// other servers: the keys stay, and every join file is written anew.
func Init(dir string, servers []string) ([]string, error) {
	if err := checkServers(servers); err != nil {
		return nil, err
	}
	k, err := readKeys(dir)
	if errors.Is(err, fs.ErrNotExist) {
		if k, err = newKeys(); err == nil {
			k.Invited = map[string][]string{string(ForDesk): nil, string(ForWallboard): nil}
			err = os.MkdirAll(dir, 0o700)
		}
	}
	if err != nil {
		return nil, err
	}
	k.Servers = servers
	files, err := k.serverFiles()
	for _, name := range slices.Sorted(maps.Keys(k.Invited)) {
		f, errInvite := k.invite(name)
		files, err = append(files, f), errors.Join(err, errInvite)
	}
	if err != nil {
		return nil, err
	}
	return k.save(dir, files...)
}

func checkServers(servers []string) error {
	if len(servers) == 0 || len(servers) > maxServers || len(servers) == 2 {
		return &Error{BadCount, "", nil}
	}
	used := map[string]bool{}
	for _, address := range servers {
		host, port, err := splitAddress(address)
		if err != nil {
			return err
		}
		own, next := net.JoinHostPort(host, strconv.Itoa(port)), net.JoinHostPort(host, strconv.Itoa(port+1))
		if used[own] || used[next] || net.ParseIP(host).IsUnspecified() || !validHost.MatchString(host) {
			return &Error{BadAddress, address, nil}
		}
		used[own], used[next] = true, true
	}
	return nil
}

var (
	validHost  = regexp.MustCompile(`^[A-Za-z0-9.:_-]+$`)
	validName  = regexp.MustCompile(`^[\pL\pN][\pL\pN_-]{0,39}$`)
	serverName = regexp.MustCompile(`(?i)^server-\d+$`)
)

// Invite writes a join file of its own for one more desk, and returns its path.
// No server has to run, or to be told. A name that starts with "wallboard" gets
// a wallboard's file.
func Invite(dir, name string) (string, error) {
	k, err := readKeys(dir)
	if err != nil {
		return "", err
	}
	if !validName.MatchString(name) || serverName.MatchString(name) {
		return "", &Error{BadName, name, nil}
	}
	for taken := range k.Invited {
		if strings.EqualFold(taken, name) { // as Windows names files
			return "", &Error{BadName, name, errors.New("it has a join file already: revoke that first, or choose another name")}
		}
	}
	f, err := k.invite(name)
	if err != nil {
		return "", err
	}
	paths, err := k.save(dir, f)
	if err != nil {
		return "", err
	}
	return paths[0], nil
}

// Revoke withdraws all join files of a name. It writes that into the servers'
// files and tells the running servers, which drop the desk at once and pass the
// word on to any that is down. Untold says why no server could be told.
func Revoke(ctx context.Context, dir, name string) (untold, err error) {
	k, err := readKeys(dir)
	if err != nil {
		return nil, err
	}
	if _, known := k.Invited[name]; !known {
		return nil, &Error{BadName, name, fmt.Errorf("the room has join files for %s", strings.Join(slices.Sorted(maps.Keys(k.Invited)), ", "))}
	}
	k.Revoked = append(k.Revoked, k.Invited[name]...)
	delete(k.Invited, name)
	// Servers take the newer of two accounts, and tell them apart by whole seconds.
	time.Sleep(time.Until(time.Now().Truncate(time.Second).Add(time.Second)))
	files, err := k.serverFiles()
	if err == nil {
		_, err = k.save(dir, files...)
	}
	if err != nil {
		return nil, err
	}
	if err := os.Remove(filepath.Join(dir, name+Extension)); err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	return k.announce(ctx, files[0].Server.Account), nil
}

func (k *keys) announce(ctx context.Context, account string) (err error) {
	f := k.file(ForServer, "revoke")
	if f.Credentials, _, err = credentials(k.System, f.Name, jwt.Permissions{}); err != nil {
		return err
	}
	conn, err := f.connect()
	if err != nil {
		return err
	}
	defer conn.Close()
	ctx, cancel := context.WithTimeout(ctx, 5*time.Second)
	defer cancel()
	reply, err := conn.RequestWithContext(ctx, "$SYS.REQ.CLAIMS.UPDATE", []byte(account))
	if err != nil {
		return &Error{Unreachable, "", err}
	}
	var answer server.ServerAPIClaimUpdateResponse
	if err := json.Unmarshal(reply.Data, &answer); err != nil || answer.Error == nil {
		return err
	}
	return errors.New(answer.Error.Description)
}

func readKeys(dir string) (*keys, error) {
	k := keys{Invited: map[string][]string{}}
	if err := readTOML(filepath.Join(dir, keysFile), &k); err != nil {
		return nil, &Error{NoKeys, dir, err}
	}
	if err := checkServers(k.Servers); err != nil {
		return nil, &Error{NoKeys, dir, errors.New(keysFile + " is damaged")}
	}
	return &k, nil
}

func (k *keys) file(holder Holder, name string) *File {
	return &File{Room: k.Room, For: holder, Name: name, Servers: k.Servers, Authority: k.Authority}
}

func (k *keys) invite(name string) (*File, error) {
	f := k.file(ForDesk, name)
	if strings.HasPrefix(strings.ToLower(name), string(ForWallboard)) {
		f.For = ForWallboard
	}
	text, public, err := credentials(k.Account, name, f.For.permissions())
	f.Credentials, k.Invited[name] = text, append(k.Invited[name], public)
	return f, err
}

func (k *keys) serverFiles() (files []*File, err error) {
	for i, address := range k.Servers {
		f := k.file(ForServer, fmt.Sprint("server-", i+1))
		if f.Server, err = k.serverPart(address); err != nil {
			return nil, err
		}
		if f.Credentials, _, err = credentials(k.Account, f.Name, ForServer.permissions()); err != nil {
			return nil, err
		}
		files = append(files, f)
	}
	return files, nil
}

// save writes the keys first, so that there is never a file that cannot be revoked.
func (k *keys) save(dir string, files ...*File) (paths []string, err error) {
	if err := writeSecret(filepath.Join(dir, keysFile), k); err != nil {
		return nil, err
	}
	for _, f := range files {
		paths = append(paths, filepath.Join(dir, f.Name+Extension))
		if err := f.Save(paths[len(paths)-1]); err != nil {
			return nil, err
		}
	}
	return paths, nil
}
