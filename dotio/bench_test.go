package dotio_test

import (
	"fmt"
	"io"
	"math/rand/v2"
	"runtime"
	"strconv"
	"strings"
	"testing"

	"github.com/dot2seg/dot2seg/dotio"
)

// triangulation returns a random stacked triangulation with shuffled edges.
func triangulation(n int) string {
	random := rand.New(rand.NewPCG(1, 2))
	edges := [][2]int32{{0, 1}, {1, 2}, {0, 2}}
	faces := [][3]int32{{0, 1, 2}}
	for v := int32(3); int(v) < n; v++ {
		i := random.IntN(len(faces))
		f := faces[i]
		edges = append(edges, [2]int32{f[0], v}, [2]int32{f[1], v}, [2]int32{f[2], v})
		faces[i] = [3]int32{f[0], f[1], v}
		faces = append(faces, [3]int32{f[1], f[2], v}, [3]int32{f[0], f[2], v})
	}
	random.Shuffle(len(edges), func(i, j int) { edges[i], edges[j] = edges[j], edges[i] })
	var text strings.Builder
	text.WriteString("graph {\n")
	for _, e := range edges {
		fmt.Fprintf(&text, "  n%d -- n%d;\n", e[0], e[1])
	}
	return text.String() + "}\n"
}

// position gives g attributes of the kind and length that a layout writes.
func position(g *dotio.Graph) {
	points := func(count int) dotio.Column {
		return func(dst []byte, i int) ([]byte, bool) {
			start := len(dst)
			dst = append(strconv.AppendInt(dst, int64(7*i), 10), ',')
			dst = strconv.AppendInt(dst, int64(i%9000), 10)
			point := dst[start:]
			for range count - 1 {
				dst = append(append(dst, ' '), point...)
			}
			return dst, true
		}
	}
	inches := func(dst []byte, _ int) ([]byte, bool) { return append(dst, "0.75"...), true }
	g.SetNodeColumn("pos", points(1))
	g.SetNodeColumn("width", inches)
	g.SetNodeColumn("height", inches)
	g.SetEdgeColumn("pos", points(4))
}

func benchmarkSizes(b *testing.B, run func(b *testing.B, text string)) {
	for _, n := range []int{10, 100_000, 1_000_000} {
		b.Run(strconv.Itoa(n), func(b *testing.B) {
			b.ReportAllocs()
			run(b, triangulation(n))
		})
	}
}

func benchmarkRead(b *testing.B, text string) {
	var before, after runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&before)
	b.SetBytes(int64(len(text)))
	var g *dotio.Graph
	for b.Loop() {
		g = parse(b, text)
	}
	runtime.GC()
	runtime.ReadMemStats(&after)
	b.ReportMetric((float64(after.HeapAlloc)-float64(before.HeapAlloc))/1e6, "MB-held")
	runtime.KeepAlive(g)
	runtime.KeepAlive(text)
}

func BenchmarkRead(b *testing.B) { benchmarkSizes(b, benchmarkRead) }

func BenchmarkReadPositioned(b *testing.B) {
	benchmarkSizes(b, func(b *testing.B, text string) {
		g := parse(b, text)
		position(g)
		benchmarkRead(b, g.String())
	})
}

func BenchmarkWrite(b *testing.B) {
	benchmarkSizes(b, func(b *testing.B, text string) {
		g := parse(b, text)
		position(g)
		for b.Loop() {
			n, err := g.WriteTo(io.Discard)
			if err != nil {
				b.Fatal(err)
			}
			b.SetBytes(n)
		}
	})
}
