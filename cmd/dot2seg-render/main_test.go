package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/dot2seg/dot2seg/internal/dev/testenv"
)

// bin is the folder of both programs.
var bin string

func TestMain(m *testing.M) {
	var err error
	if bin, err = os.MkdirTemp("", "dot2seg-test-"); err != nil {
		panic(err)
	}
	defer os.RemoveAll(bin)
	if out, err := exec.Command("go", "build", "-o", bin, ".", "../dot2seg").CombinedOutput(); err != nil {
		panic(fmt.Sprintf("%v: %s", err, out))
	}
	m.Run()
}

// alone is the environment of a machine with only the two programs.
func alone() []string {
	return []string{"PATH=" + bin, "HOME=" + bin, "XDG_CACHE_HOME=" + filepath.Join(bin, "cache")}
}

func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir: "testdata",
		Setup: func(env *testscript.Env) error {
			env.Vars = append(env.Vars, alone()...)
			env.Values[testKey{}] = env.T()
			return nil
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){"need": need},
	})
}

type testKey struct{}

// need sets a variable to the path of an outside program, which the script's PATH lacks.
func need(script *testscript.TestScript, _ bool, args []string) {
	script.Setenv(args[0], testenv.Need(script.Value(testKey{}).(testing.TB), args[1]))
}

func TestThePlainFilterLinksNothingSlowToStart(t *testing.T) {
	for program, want := range map[string]bool{"../dot2seg": false, ".": true} {
		list, err := exec.Command("go", "list", "-deps", program).Output()
		if err != nil {
			t.Fatal(err)
		}
		for _, slow := range []string{"github.com/tetratelabs/wazero", "net/http"} {
			if linked := strings.Contains(string(list), "\n"+slow+"\n"); linked != want {
				t.Errorf("%s links %s: %t", program, slow, linked)
			}
		}
	}
}
