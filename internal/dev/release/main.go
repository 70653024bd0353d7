// Release builds the static archives of dot2seg. Run it at the top of the
// checkout:
//
//	go run ./internal/dev/release -version v1.2.3
//
// The same commit, version and Go release give the same bytes.
package main

import (
	"bytes"
	"crypto/sha256"
	"flag"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/dot2seg/dot2seg/internal/cli/manual"
	"github.com/dot2seg/dot2seg/internal/dev/gotool"
	"github.com/dot2seg/dot2seg/internal/dev/licences"
)

var commands = []string{"./cmd/dot2seg", "./cmd/dot2seg-render"}

func main() {
	log.SetFlags(0)
	log.SetPrefix("release: ")
	version := flag.String("version", "", "the version, such as v1.2.3")
	dir := flag.String("o", "dist", "the folder for the archives")
	platforms := flag.String("platforms", "linux/amd64,linux/arm64,darwin/amd64,darwin/arm64,windows/amd64,windows/arm64", "GOOS/GOARCH pairs")
	flag.Parse()
	if !regexp.MustCompile(`^v[0-9][0-9A-Za-z.+-]*$`).MatchString(*version) {
		log.Fatal("give a version, as in -version v1.2.3")
	}
	if err := release(*version, *dir, strings.Split(*platforms, ",")); err != nil {
		log.Fatal(err)
	}
}

func release(version, dir string, platforms []string) error {
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return err
	}
	var sums bytes.Buffer
	for _, platform := range platforms {
		system, arch, ok := strings.Cut(platform, "/")
		if !ok {
			return fmt.Errorf("%q is not a platform such as linux/amd64", platform)
		}
		files, err := contents(version, system, arch)
		if err != nil {
			return err
		}
		folder := strings.Join([]string{"dot2seg", version, system, arch}, "_")
		name, pack := folder+".tar.gz", tarGz
		if system == "windows" {
			name, pack = folder+".zip", zipped
		}
		archive, err := pack(folder, files)
		if err != nil {
			return err
		}
		if err := os.WriteFile(filepath.Join(dir, name), archive, 0o666); err != nil {
			return err
		}
		fmt.Fprintf(&sums, "%x  %s\n", sha256.Sum256(archive), name)
		fmt.Println(filepath.Join(dir, name))
	}
	return os.WriteFile(filepath.Join(dir, "SHA256SUMS"), sums.Bytes(), 0o666)
}

// contents returns the files of one archive.
func contents(version, system, arch string) ([]file, error) {
	env := []string{"CGO_ENABLED=0", "GOOS=" + system, "GOARCH=" + arch}
	notices, err := licences.ForArchive(env, commands...)
	if err != nil {
		return nil, err
	}
	files := []file{
		{"THIRD-PARTY-LICENSES", 0o644, notices},
		{"dot2seg.1", 0o644, []byte(manual.Man(version))},
	}
	for _, command := range commands {
		program, err := gotool.Build(env, "-X main.release="+version, command)
		if err != nil {
			return nil, err
		}
		name := filepath.Base(command)
		if system == "windows" {
			name += ".exe"
		}
		files = append(files, file{name, 0o755, program})
	}
	for _, c := range [][2]string{{"bash", "dot2seg.bash"}, {"zsh", "_dot2seg"}, {"fish", "dot2seg.fish"}} {
		script, _ := manual.Completion(c[0])
		files = append(files, file{"completions/" + c[1], 0o644, []byte(script)})
	}
	pages, err := documents(os.DirFS("."))
	return append(files, pages...), err
}
