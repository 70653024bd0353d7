package live

import (
	"bytes"
	"encoding/base64"
	"errors"
	"fmt"
	"html"
	"maps"
	"net/http"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/dot2seg/dot2seg/dotio"
)

const mostImageMegabytes = 16

var imageTag = regexp.MustCompile(`(?i)<img\b[^>]*?\bsrc\s*=\s*(?:"([^"]*)"|'([^']*)')`)

// ImagePaths returns each path at which an image that g names may be.
func ImagePaths(g *dotio.Graph) []string {
	names := map[string]bool{}
	gather := func(attrs dotio.Attrs) {
		for a := range attrs.All() {
			if a.Name == "image" || a.Name == "shapefile" {
				names[a.Value] = true
			} else if a.HTML {
				for _, tag := range imageTag.FindAllStringSubmatch(a.Value, -1) {
					names[html.UnescapeString(tag[1]+tag[2])] = true
				}
			}
		}
	}
	for n := range g.NumNodes() {
		gather(g.NodeAttrs(n))
	}
	for e := range g.NumEdges() {
		gather(g.EdgeAttrs(e))
	}
	for s := range g.NumSubgraphs() {
		gather(g.SubgraphAttrs(s))
	}
	delete(names, "")
	var paths []string
	for _, name := range slices.Sorted(maps.Keys(names)) {
		paths = append(paths, placesOf(g, name)...)
	}
	return paths
}

func placesOf(g *dotio.Graph, image string) (paths []string) {
	for _, folder := range filepath.SplitList(g.Attrs().Get("imagepath")) {
		paths = append(paths, filepath.Join(folder, image))
	}
	return append(paths, image)
}

// InlineImage returns an image of g as a data address, so that the server need
// not hand out files.
func InlineImage(g *dotio.Graph, name string) (string, error) {
	for _, path := range placesOf(g, name) {
		info, err := os.Stat(path)
		if err != nil || !info.Mode().IsRegular() {
			continue
		}
		if info.Size() > mostImageMegabytes<<20 {
			return "", fmt.Errorf("the page takes none over %d MB", mostImageMegabytes)
		}
		data, err := os.ReadFile(path)
		if err != nil {
			return "", err
		}
		kind := http.DetectContentType(data)
		if strings.EqualFold(filepath.Ext(path), ".svg") && bytes.Contains(data, []byte("<svg")) {
			kind = "image/svg+xml"
		}
		if !strings.HasPrefix(kind, "image/") {
			return "", errors.New("a browser cannot show its format")
		}
		return "data:" + kind + ";base64," + base64.StdEncoding.EncodeToString(data), nil
	}
	return "", errors.New("there is no such file")
}
