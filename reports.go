package dot2seg

import (
	"context"

	"github.com/dot2seg/dot2seg/internal/papers/choose"
	"github.com/dot2seg/dot2seg/internal/papers/picture"
	"github.com/dot2seg/dot2seg/internal/papers/represent"
	"github.com/dot2seg/dot2seg/internal/papers/show"
	"github.com/dot2seg/dot2seg/internal/report"
)

func (j *job) check(ctx context.Context) (*Output, error) {
	r, err := report.NewCheck(ctx, j.graph.Name(), j.chooser())
	switch {
	case err != nil:
		return nil, err
	case j.options.JSON:
		return &Output{Result: j.result, content: report.JSON(r)}, nil
	}
	return &Output{Result: j.result, content: r}, nil
}

// describe reports the graph's structures, the exact layout of a style that has
// one, and the picture.
func (j *job) describe(ctx context.Context) (*Output, error) {
	c := j.chooser()
	doc, err := report.NewDocument(ctx, j.graph.Name(), c)
	if err != nil {
		return nil, err
	}
	doc.Style = string(j.options.Style)
	chooser, noPicture := func() *choose.Chooser { return c }, doc.NoPicture()
	var plan show.Plan
	if noPicture == "" {
		plan, err = j.mark(chooser)
		noPicture, err = j.excuse(ctx, err)
	}
	var p *picture.Picture
	switch {
	case err != nil:
	case !j.options.usesEngine():
		p, err = j.draw(ctx, chooser, plan)
	case noPicture == "":
		p, err = j.draw(ctx, chooser, plan)
		noPicture, err = j.excuse(ctx, err)
	}
	if err != nil {
		return nil, err
	}
	if p != nil {
		doc.Layout = report.Layout(c.Topology(), p)
		if l, ok := p.Layout.(represent.Floorplan); ok {
			doc.Regular = report.NewStructure(l.Regular)
		}
	} else if !doc.Planar {
		j.crossed(doc.Planarization.Crossings)
	}
	if noPicture != "" {
		j.note("the JSON has no picture: " + noPicture)
		return &Output{Result: j.result, content: report.JSON(doc)}, ctx.Err()
	}
	typed, err := j.write(ctx, p)
	if err != nil {
		return nil, err
	}
	doc.Picture = typed()
	return &Output{Result: j.result, content: report.JSON(doc), drawing: typed}, nil
}
