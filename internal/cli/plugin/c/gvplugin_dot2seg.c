/* The Graphviz layout engine "dot2seg". It hands the graph to the dot2seg
 * command, sets the attributes that come back, and lets nop2 adopt them.
 * records.go describes the answer. */
#define _GNU_SOURCE
#include <errno.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include <gvc.h>
#include <gvplugin_layout.h>

/* dot2seg --install-plugin defines this as its own path. */
#ifndef COMMAND
#define COMMAND "dot2seg"
#endif

extern char **environ;
/* Exported by libgvc, but in no installed header. */
extern void graph_cleanup(graph_t *);
extern void do_graph_label(graph_t *);
extern int gvlayout_select(GVC_t *, const char *);
/* dot's -x. It is weak, since not every build exports it. */
extern unsigned char Reduce __attribute__((weak));

static void write_id(FILE *out, char *text) {
	if (aghtmlstr(text)) {
		fprintf(out, "<%s>", text);
		return;
	}
	putc('"', out);
	for (int escaped = 0; *text; text++) {
		if (*text == '"' && !escaped)
			putc('\\', out);
		putc(*text, out);
		escaped = *text == '\\' && !escaped;
		if (escaped && !text[1])
			putc('\\', out);
	}
	putc('"', out);
}

/* Writes the attributes of obj that are set, or that blank out those of parent. */
static void write_attrs(FILE *out, void *obj, int kind, Agraph_t *parent) {
	putc('[', out);
	for (Agsym_t *sym = NULL; (sym = agnxtattr(agroot(obj), kind, sym));) {
		char *value = agxget(obj, sym);
		int blank_label = kind == AGNODE && strcmp(sym->name, "label") == 0;
		if (*value || blank_label || (parent && *agxget(parent, sym))) {
			write_id(out, sym->name);
			putc('=', out);
			write_id(out, value);
			putc(' ', out);
		}
	}
	fputs("]\n", out);
}

/* The objects of a graph, in the order in which they were made. */
typedef struct {
	void **items;
	size_t len, cap;
} list;

typedef struct {
	list graphs, clusters, nodes, edges;
} objects;

static void append(list *l, void *item) {
	if (l->len == l->cap) {
		l->cap = 2 * l->cap + 16;
		if (!(l->items = realloc(l->items, l->cap * sizeof *l->items)))
			abort();
	}
	l->items[l->len++] = item;
}

static int by_age(const void *a, const void *b) {
	unsigned long x = AGSEQ(*(void *const *)a), y = AGSEQ(*(void *const *)b);
	return (x > y) - (x < y);
}

static void sort_by_age(list *l) {
	if (l->len)
		qsort(l->items, l->len, sizeof *l->items, by_age);
}

static void write_subgraphs(FILE *out, Agraph_t *g, objects *all) {
	list subs = {0};
	for (Agraph_t *sub = agfstsubg(g); sub; sub = agnxtsubg(sub))
		append(&subs, sub);
	sort_by_age(&subs);
	for (size_t i = 0; i < subs.len; i++) {
		Agraph_t *sub = subs.items[i];
		append(&all->graphs, sub);
		fputs("subgraph ", out);
		if (agnameof(sub)[0] != '%')
			write_id(out, agnameof(sub));
		fputs("{graph", out);
		write_attrs(out, sub, AGRAPH, g);
		for (Agnode_t *n = agfstnode(sub); n; n = agnxtnode(sub, n)) {
			write_id(out, agnameof(n));
			putc(';', out);
		}
		write_subgraphs(out, sub, all);
		fputs("}\n", out);
	}
	free(subs.items);
}

/* agwrite would regroup nodes and edges, and their order steers the layout. */
static void write_graph(FILE *out, Agraph_t *g, objects *all) {
	append(&all->graphs, g);
	fputs(agisdirected(g) ? "digraph " : "graph ", out);
	if (agnameof(g)[0] != '%')
		write_id(out, agnameof(g));
	fputs("{graph", out);
	write_attrs(out, g, AGRAPH, NULL);
	for (Agnode_t *n = agfstnode(g); n; n = agnxtnode(g, n)) {
		append(&all->nodes, n);
		write_id(out, agnameof(n));
		write_attrs(out, n, AGNODE, NULL);
		for (Agedge_t *e = agfstout(g, n); e; e = agnxtout(g, e))
			append(&all->edges, e);
	}
	write_subgraphs(out, g, all);
	sort_by_age(&all->edges);
	for (size_t i = 0; i < all->edges.len; i++) {
		Agedge_t *e = all->edges.items[i];
		write_id(out, agnameof(agtail(e)));
		fputs(agisdirected(g) ? "->" : "--", out);
		write_id(out, agnameof(aghead(e)));
		write_attrs(out, e, AGEDGE, NULL);
	}
	fputs("}\n", out);
}

/* Runs dot2seg from in to out, and tells whether it drew the graph. */
static int run(FILE *in, FILE *out) {
	char *argv[] = {access(COMMAND, X_OK) == 0 ? COMMAND : "dot2seg", "--for-plugin", NULL};
	posix_spawn_file_actions_t files;
	pid_t pid;
	int status = 0;

	if (fflush(in) != 0 || fseek(in, 0, SEEK_SET) != 0)
		return 0;
	posix_spawn_file_actions_init(&files);
	posix_spawn_file_actions_adddup2(&files, fileno(in), STDIN_FILENO);
	posix_spawn_file_actions_adddup2(&files, fileno(out), STDOUT_FILENO);
	int failure = posix_spawnp(&pid, argv[0], &files, NULL, argv, environ);
	posix_spawn_file_actions_destroy(&files);
	if (failure) {
		agerr(AGWARN, "cannot run %s: %s\n", COMMAND, strerror(failure));
		return 0;
	}
	/* A host that reaps its children itself leaves no status; then the
	 * output tells. */
	while (waitpid(pid, &status, 0) < 0 && errno == EINTR)
		;
	return status == 0 && fseek(out, 0, SEEK_END) == 0 && ftell(out) > 0 && fseek(out, 0, SEEK_SET) == 0;
}

static void set_attr(Agraph_t *g, void *obj, char *name, char *value, int html) {
	int kind = AGTYPE(obj) == AGINEDGE ? AGEDGE : AGTYPE(obj);
	Agsym_t *sym = agattr(agroot(g), kind, name, NULL);
	if (!sym)
		sym = agattr(agroot(g), kind, name, kind == AGNODE && strcmp(name, "label") == 0 ? "\\N" : "");
	if (strcmp(agxget(obj, sym), value) == 0)
		return;
	char *held = html ? agstrdup_html(g, value) : agstrdup(g, value);
	agxset(obj, sym, held);
}

static void *item(list *l, const char *index) {
	size_t i = strtoul(index, NULL, 10);
	return i < l->len ? l->items[i] : NULL;
}

static void apply(FILE *in, Agraph_t *g, objects *all) {
	char *field[3] = {0};
	size_t size[3] = {0};
	void *obj = NULL;
	while (getdelim(&field[0], &size[0], 0, in) > 0 && getdelim(&field[1], &size[1], 0, in) > 0 &&
	       getdelim(&field[2], &size[2], 0, in) > 0) {
		switch (field[0][0]) {
		case 'g':
			if ((obj = item(&all->graphs, field[1])) && *field[2])
				append(&all->clusters, obj);
			break;
		case 'n':
			obj = item(&all->nodes, field[1]);
			break;
		case 'e':
			obj = item(&all->edges, field[1]);
			break;
		case 'X':
		case 'Y':
			if ((obj = item(field[0][0] == 'X' ? &all->nodes : &all->edges, field[1])))
				agdelete(g, obj);
			obj = NULL;
			break;
		case 'N':
			append(&all->nodes, obj = agnode(g, field[1], 1));
			break;
		case 'E': {
			Agnode_t *tail = item(&all->nodes, field[1]), *head = item(&all->nodes, field[2]);
			/* A dual has parallel edges, which a strict graph would merge. */
			agroot(g)->desc.strict = g->desc.strict = 0;
			obj = tail && head ? agedge(g, tail, head, NULL, 1) : NULL;
			break;
		}
		default:
			if (obj)
				set_attr(g, obj, field[1], field[2], field[0][0] == 'h');
		}
	}
	for (int i = 0; i < 3; i++)
		free(field[i]);
}

/* Returns the nearest cluster around sub that is drawn, or else g. */
static Agraph_t *enclosing(Agraph_t *g, Agraph_t *sub, list *drawn) {
	for (sub = agparent(sub); sub != g; sub = agparent(sub))
		for (size_t i = drawn->len; i-- > 0;)
			if (drawn->items[i] == sub)
				return sub;
	return g;
}

/* Builds the tree of clusters anew, parents first. The nop2 of Graphviz 2.43
 * leaves out those whose names do not start with "cluster". */
static void adopt_clusters(Agraph_t *g, list *clusters) {
	list drawn = {0};
	GD_n_cluster(g) = 0;
	for (size_t i = 0; i < clusters->len; i++) {
		Agraph_t *sub = clusters->items[i];
		char *bb = agget(sub, "bb"), *lp = agget(sub, "lp");
		boxf box;
		if (!bb || sscanf(bb, "%lf,%lf,%lf,%lf", &box.LL.x, &box.LL.y, &box.UR.x, &box.UR.y) != 4)
			continue;
		agbindrec(sub, "Agraphinfo_t", sizeof(Agraphinfo_t), 1);
		GD_bb(sub) = box;
		GD_n_cluster(sub) = 0;
		if (!GD_label(sub))
			do_graph_label(sub);
		if (GD_label(sub) && lp)
			GD_label(sub)->set = sscanf(lp, "%lf,%lf", &GD_label(sub)->pos.x, &GD_label(sub)->pos.y) == 2;

		/* Graphviz counts a graph's clusters from 1. */
		Agraph_t *parent = enclosing(g, sub, &drawn);
		int count = ++GD_n_cluster(parent);
		if (!(GD_clust(parent) = realloc(GD_clust(parent), (count + 1) * sizeof(graph_t *))))
			abort();
		GD_clust(parent)[count] = sub;
		append(&drawn, sub);
	}
	free(drawn.items);
}

/* Starts over with another engine, so that Graphviz reads the new attributes. */
static void finish_with(graph_t *g, char *engine) {
	GVC_t *gvc = GD_gvc(g);
	/* The attribute beats the argument of any later gvLayout, and can be
	 * neither removed nor empty. So it is changed only if it is there. */
	char *asked = agget(g, "layout");
	int by_attribute = asked && *asked;
	/* dot ignores -x, but nop2 would prune every leaf. */
	unsigned char reduce = &Reduce && Reduce;

	graph_cleanup(g);
	if (by_attribute)
		set_attr(g, g, "layout", engine, 0);
	if (reduce)
		Reduce = 0;
	gvLayout(gvc, g, engine);
	if (reduce)
		Reduce = 1;
	/* The next graph of a stream is ours again. */
	gvlayout_select(gvc, "dot2seg");
	if (by_attribute)
		set_attr(g, g, "layout", "dot2seg", 0);
}

/* Has nop2 take the positions as they are. If notranslate stayed, the next
 * engine would leave its own drawing off the origin. */
static void adopt_positions(graph_t *g) {
	char *asked = agget(g, "notranslate");
	char *before = strdup(asked ? asked : "");
	if (!before)
		abort();
	set_attr(g, g, "notranslate", "true", 0);
	finish_with(g, "nop2");
	set_attr(g, g, "notranslate", before, 0);
	free(before);
}

static void layout(graph_t *g) {
	objects all = {0};
	FILE *in = tmpfile(), *out = tmpfile();

	if (in && out)
		write_graph(in, g, &all);
	if (in && out && run(in, out)) {
		apply(out, g, &all);
		adopt_positions(g);
		adopt_clusters(g, &all.clusters);
	} else {
		agerr(AGWARN, "dot2seg did not draw the graph; using dot\n");
		finish_with(g, "dot");
	}
	if (in)
		fclose(in);
	if (out)
		fclose(out);
	free(all.graphs.items);
	free(all.clusters.items);
	free(all.nodes.items);
	free(all.edges.items);
}

static gvlayout_engine_t engine = {layout, NULL};
static gvlayout_features_t features = {0};
static gvplugin_installed_t engines[] = {{0, "dot2seg", 0, &engine, &features}, {0}};
static gvplugin_api_t apis[] = {{API_layout, engines}, {0}};

gvplugin_library_t gvplugin_dot2seg_LTX_library = {"dot2seg", apis};
