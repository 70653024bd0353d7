package sandbox

import (
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/tetratelabs/wazero"
)

// answer is a module with a mutable global, whose one function, f, returns 42.
const answer = "\x00asm\x01\x00\x00\x00" + "\x01\x05\x01\x60\x00\x01\x7f" + "\x03\x02\x01\x00" + "\x06\x06\x01\x7f\x01\x41\x00\x0b" +
	"\x07\x05\x01\x01f\x00\x00" + "\x0a\x06\x01\x04\x00\x41\x2a\x0b"

func runAnswer(t *testing.T, folder string) {
	t.Helper()
	p, err := compileCached([]byte(answer), folder)
	if err != nil {
		t.Fatal(err)
	}
	defer p.runtime.Close(t.Context())
	module, err := p.runtime.InstantiateModule(t.Context(), p.code, wazero.NewModuleConfig())
	if err != nil {
		t.Fatal(err)
	}
	if got, err := module.ExportedFunction("f").Call(t.Context()); err != nil || got[0] != 42 {
		t.Fatalf("the answer is %v, %v", got, err)
	}
}

// filledCache returns a cache, and its one entry.
func filledCache(t *testing.T) (folder, entry string) {
	t.Helper()
	folder = filepath.Join(t.TempDir(), "cache")
	runAnswer(t, folder)
	paths, _ := filepath.Glob(filepath.Join(folder, "*", "*"))
	if len(paths) == 0 {
		t.Skip("wazero only interprets on this system")
	}
	return folder, paths[0]
}

func TestASoundCacheIsUsed(t *testing.T) {
	folder, entry := filledCache(t)
	// The link keeps the file's number from being used again.
	if err := os.Link(entry, folder+".link"); err != nil {
		t.Skip(err)
	}
	runAnswer(t, folder)
	before, _ := os.Stat(folder + ".link")
	if after, err := os.Stat(entry); err != nil || !os.SameFile(before, after) {
		t.Errorf("the entry was written again, or is lost: %v", err)
	}
}

func TestADamagedCacheIsMended(t *testing.T) {
	folder, entry := filledCache(t)
	sound, err := os.ReadFile(entry)
	if err != nil {
		t.Fatal(err)
	}
	damages := [][]byte{nil, sound[:len(sound)/2], sound[:len(sound)-1], make([]byte, len(sound))}
	// The header holds the offsets of functions, which wazero does not check.
	for at := range 32 {
		damages = append(damages, slices.Clone(sound))
		damages[len(damages)-1][at] ^= 0x7f
	}
	for i, damaged := range damages {
		if err := os.WriteFile(entry, damaged, 0o600); err != nil {
			t.Fatal(err)
		}
		runAnswer(t, folder)
		if now, _ := os.ReadFile(entry); !slices.Equal(now, sound) || !intact(entry) {
			t.Errorf("damage %d is still there", i)
		}
	}
}

func TestAnythingMayLieInTheCache(t *testing.T) {
	file := func(path string) error { return os.WriteFile(path, []byte("x"), 0o400) }
	tree := func(path string) error { return os.MkdirAll(filepath.Join(path, "x"), 0o700) }
	nothing := func(string) error { return nil }
	for name, c := range map[string]struct {
		where func(entry string) string
		put   func(path string) error
	}{
		"a folder for an entry": {filepath.Clean, tree},
		"no entry":              {filepath.Clean, nothing},
		"a wrong seal":          {func(entry string) string { return entry + sealSuffix }, file},
		"a folder for a seal":   {func(entry string) string { return entry + sealSuffix }, tree},
		"no seal":               {func(entry string) string { return entry + sealSuffix }, nothing},
		"a file for a folder":   {filepath.Dir, file},
	} {
		folder, entry := filledCache(t)
		if path := c.where(entry); os.RemoveAll(path) != nil || c.put(path) != nil {
			t.Fatalf("%s cannot be set up", name)
		}
		runAnswer(t, folder)
		if runAnswer(t, folder); !intact(entry) {
			t.Errorf("%s: two runs have not mended the cache", name)
		}
	}
}

func TestNoCacheIsNeeded(t *testing.T) {
	runAnswer(t, "")
	runAnswer(t, filepath.Join(os.DevNull, "cache"))
}
