#include "numeric/enclose/graph.h"

#include <stdlib.h>

static void clear(void *value) {
  const LzGraph *g = value;
  g_array_unref(g->nodes);
  g_array_unref(g->summands);
  g_array_unref(g->outputs);
  g_hash_table_unref(g->products);
  g_hash_table_unref(g->known);
}

static guint hash(const void *p) {
  return ((const LzPoly *)p)->hash;
}

static gboolean equal(const void *a, const void *b) {
  return lz_poly_equal(a, b);
}

static unsigned add_node(LzGraph *g, LzNode node) {
  g->is_flawed |= g->nodes->len == LZ_NO_NODE;
  return g->is_flawed ? 0 : g_array_append_val(g->nodes, node)->len - 1;
}

LzGraph *lz_graph_new(const LzVars *vars) {
  LzGraph *g = lz_value_new(sizeof(LzGraph), clear);
  *g = (LzGraph){LZ_HOLD(g, vars),
                 g_array_new(FALSE, FALSE, sizeof(LzNode)),
                 g_array_new(FALSE, FALSE, sizeof(LzSummand)),
                 g_array_new(FALSE, FALSE, sizeof(unsigned)),
                 .products = g_hash_table_new(NULL, NULL),
                 .known = g_hash_table_new(hash, equal)};
  for (size_t v = 0; v < vars->n; v++)
    add_node(g, (LzNode){LZ_NODE_VARIABLE});
  return g;
}

/* Both tables hold a node's number plus 1. */
static unsigned remember(GHashTable *table, const void *key, unsigned node) {
  g_hash_table_insert(table, (void *)key, GUINT_TO_POINTER(node + 1));
  return node;
}

static unsigned multiply(LzGraph *g, unsigned left, unsigned right) {
  const void *key = GUINT_TO_POINTER(left << 16 | right);
  const unsigned known = GPOINTER_TO_UINT(g_hash_table_lookup(g->products, key));
  return known ? known - 1
               : remember(g->products, key, add_node(g, (LzNode){LZ_NODE_PRODUCT, left, right}));
}

static unsigned power(LzGraph *g, unsigned base, ulong exponent) {
  if (exponent == 1)
    return base;
  const unsigned lower = power(g, base, exponent % 2 ? exponent - 1 : exponent / 2);
  return multiply(g, lower, exponent % 2 ? base : lower);
}

static unsigned node_of(LzGraph *g, const LzPoly *p);

static const LzPoly *stand_in(unsigned node) {
  return lz_poly_var(lz_name(lz_text("#%u", node)));
}

static unsigned node_of_symbol(LzGraph *g, LzName symbol) {
  const LzApplication *a = lz_application(symbol);
  if (!a) {
    const long v = *symbol == '#' ? strtol(symbol + 1, NULL, 10) : lz_vars_index(g->vars, symbol);
    g->is_flawed |= v < 0;
    return g->is_flawed ? 0 : (unsigned)v;
  }
  const unsigned argument = node_of(g, a->argument);
  const LzPoly *key = lz_poly_apply(a->function, a->degree, stand_in(argument));
  const unsigned known = GPOINTER_TO_UINT(g_hash_table_lookup(g->known, key));
  if (known || g->is_flawed)
    return known ? known - 1 : 0;
  const unsigned node =
      remember(g->known, LZ_HOLD(g, key),
               add_node(g, (LzNode){LZ_NODE_APPLICATION, argument, 0, a->function, a->degree}));
  const unsigned slope =
      a->function == LZ_ABS
          ? add_node(g, (LzNode){LZ_NODE_SIGN, argument})
          : node_of(g, lz_function_slope(a->function, a->degree, stand_in(argument)));
  if (!g->is_flawed)
    g_array_index(g->nodes, LzNode, node).right = slope;
  return node;
}

static unsigned node_of(LzGraph *g, const LzPoly *p) {
  const unsigned known = GPOINTER_TO_UINT(g_hash_table_lookup(g->known, p));
  if (known || (g->is_flawed |= p->flaw != LZ_FLAWLESS))
    return known ? known - 1 : 0;
  const size_t n = lz_poly_length(p);
  unsigned *bases = LZ_ARRAY(unsigned, p->symbols->n);
  for (size_t v = 0; v < p->symbols->n; v++)
    bases[v] = node_of_symbol(g, p->symbols->at[v]);
  if (p->symbols->n == 1 && lz_poly_equal(p, lz_poly_var(p->symbols->at[0])))
    return bases[0];
  ulong *powers = LZ_ARRAY(ulong, p->symbols->n + 1);
  for (size_t i = 0; i < n; i++) {
    LZ_RATIONAL(weight);
    lz_poly_term(p, i, &weight, powers);
    LzSummand summand = {LZ_HOLD(g, lz_poly_rational(&weight)), LZ_NO_NODE};
    for (size_t v = 0; v < p->symbols->n; v++)
      if (powers[v] > 0) {
        const unsigned factor = power(g, bases[v], powers[v]);
        summand.node = summand.node == LZ_NO_NODE ? factor : multiply(g, summand.node, factor);
      }
    g_array_append_val(g->summands, summand);
  }
  const LzNode sum = {LZ_NODE_SUM, g->summands->len - (unsigned)n, g->summands->len};
  return remember(g->known, LZ_HOLD(g, p), add_node(g, sum));
}

const LzPoly *lz_graph_hold(LzGraph *graph, const LzPoly *p) {
  return lz_poly_length(p) > 1 ? stand_in(node_of(graph, p)) : p;
}

void lz_graph_output(LzGraph *graph, const LzPoly *p) {
  LZ_POOL;
  const unsigned node = node_of(graph, p);
  g_array_append_val(graph->outputs, node);
}

const LzGraph *lz_graph_of(const LzVars *vars, const LzPolys *polys) {
  LzGraph *graph = lz_graph_new(vars);
  LZ_EACH (p, polys)
    lz_graph_output(graph, p);
  return graph;
}
