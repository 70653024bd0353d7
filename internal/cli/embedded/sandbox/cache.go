package sandbox

import (
	"bytes"
	"context"
	"fmt"
	"hash/crc32"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/tetratelabs/wazero"
)

// sealSuffix names the file that holds the checksum of another. wazero checks
// only a part of what it loads, and would run or panic on damage to the rest.
const sealSuffix = ".crc"

// cacheFolder returns where machine code is kept, or "" if the user has no place.
func cacheFolder() string {
	caches, err := os.UserCacheDir()
	if err != nil {
		return ""
	}
	return filepath.Join(caches, "dot2seg", "graphviz")
}

// compileCached compiles a module, or loads it from folder. Whatever is wrong
// with the folder costs only time.
func compileCached(module []byte, folder string) (program, error) {
	if !prepare(folder) {
		return compile(module, native())
	}
	if cache, err := wazero.NewCompilationCacheWithDir(folder); err == nil {
		if p, err := compile(module, native().WithCompilationCache(cache)); err == nil {
			seal(folder)
			return p, nil
		}
		_ = cache.Close(context.Background())
	}
	_ = os.RemoveAll(folder)
	return compile(module, native())
}

// prepare reports whether folder is now the user's own, and holds only intact code.
func prepare(folder string) bool {
	// Only the owner can change a mode, and no one on a disk that is read-only.
	if folder == "" || os.MkdirAll(folder, 0o700) != nil || os.Chmod(folder, 0o700) != nil {
		return false
	}
	return eachEntry(folder, func(path string) error {
		if intact(path) {
			return nil
		}
		_ = os.RemoveAll(path + sealSuffix)
		return os.RemoveAll(path)
	}) == nil
}

// seal writes the checksum of each entry that is new.
func seal(folder string) {
	_ = eachEntry(folder, func(path string) error {
		if _, err := os.Stat(path + sealSuffix); err == nil {
			return nil
		}
		sum, err := checksum(path)
		if err != nil {
			return err
		}
		return os.WriteFile(path+sealSuffix, sum, 0o600)
	})
}

// eachEntry visits wazero's files. Their names have no suffix once they are whole.
func eachEntry(folder string, visit func(path string) error) error {
	names, err := fs.Glob(os.DirFS(folder), "*/*")
	for _, name := range names {
		if filepath.Ext(name) != "" {
			continue
		}
		if err := visit(filepath.Join(folder, name)); err != nil {
			return err
		}
	}
	return err
}

func intact(path string) bool {
	if !isRegular(path) || !isRegular(path+sealSuffix) {
		return false
	}
	want, _ := os.ReadFile(path + sealSuffix)
	got, err := checksum(path)
	return err == nil && bytes.Equal(got, want)
}

// isRegular is false of a pipe or a device, which could block.
func isRegular(path string) bool {
	info, err := os.Lstat(path)
	return err == nil && info.Mode().IsRegular()
}

func checksum(path string) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	sum := crc32.NewIEEE()
	size, err := io.Copy(sum, file)
	return fmt.Appendf(nil, "%08x %d\n", sum.Sum32(), size), err
}
