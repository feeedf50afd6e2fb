/* Expression graphs: how some values are calculated from variables, with each part once. Intervals,
 * Taylor series and floating point all run over them. */
#pragma once

#include "numeric/poly/function.h"

typedef enum {
  LZ_NODE_VARIABLE,    /* the first nodes, in the order of the variables */
  LZ_NODE_SUM,         /* of the summands from `left` up to `right` */
  LZ_NODE_PRODUCT,     /* of the nodes `left` and `right` */
  LZ_NODE_APPLICATION, /* to `left`. The function's slope there is the node `right`. */
  LZ_NODE_SIGN,        /* of `left`: the slope of abs */
} LzNodeKind;

/* Its operands come before it, except for a slope. */
typedef struct {
  LzNodeKind kind;
  unsigned left, right;
  LzFunction function;
  unsigned degree;
} LzNode;

/* A number times a node, or with LZ_NO_NODE the number alone. */
typedef struct {
  const LzPoly *weight;
  unsigned node;
} LzSummand;

enum { LZ_NO_NODE = 0xffff };

/* A pooled value. One thread builds it, and then any may read it. */
typedef struct {
  const LzVars *vars;
  GArray *nodes, *summands;
  GArray *outputs; /* node numbers, as unsigned */
  bool is_flawed;  /* it has too many nodes, or was given what is flawed or has other variables */
  GHashTable *products, *known;
} LzGraph;

LzGraph *lz_graph_new(const LzVars *vars);

/* A variable that stands for the value of `p` in later polynomials for this graph. That keeps `p`
 * from being multiplied out. */
const LzPoly *lz_graph_hold(LzGraph *graph, const LzPoly *p);
void lz_graph_output(LzGraph *graph, const LzPoly *p);

/* A graph with these outputs. */
const LzGraph *lz_graph_of(const LzVars *vars, const LzPolys *polys);

static inline const LzNode *lz_graph_node(const LzGraph *graph, size_t i) {
  return &g_array_index(graph->nodes, LzNode, i);
}
