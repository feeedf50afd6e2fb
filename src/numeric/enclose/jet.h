/* An expression graph in balls: the Taylor coefficients in time of all its nodes, along the
 * solutions that start in a box, and their slopes by the start. The first outputs are the rates of
 * the variables. */
#pragma once

#include "numeric/enclose/form.h"

typedef struct {
  LzLanes mid, rad;
} LzBalls;

/* A summand of the graph. A number alone multiplies the row after the last node, which holds 1. */
typedef struct {
  LzBall weight;
  size_t row;
} LzWeighted;

/* A pooled workspace, for one thread. */
typedef struct {
  const LzGraph *graph;
  size_t n, n_nodes, length; /* variables, nodes, and coefficients in a row */
  const LzNode *nodes;
  const unsigned *outputs;
  const LzWeighted *summands;
  LzBall *values;
  LzBalls *slopes;
} LzJets;

/* For coefficients up to `order`. NULL if `graph` is flawed or too large. */
LzJets *lz_jets_new(const LzGraph *graph, unsigned order);

/* Across a kink a field is only Lipschitz. With [−1, 1] as the slope of abs, the mean value theorem
 * still holds for it, which gives the second coefficient and the slopes of the first. */
enum { LZ_ORDER_AT_KINKS = 2 };
typedef enum { LZ_IRREGULAR, LZ_KINKED, LZ_SMOOTH } LzSmoothness;

/* Encloses the values of the nodes on `box`, unless a function may not be regular there. */
LzSmoothness lz_jets_start(LzJets *jets, const LzBall *box);

/* After that, encloses the variables' coefficients up to `order`, and the other nodes' below it. */
void lz_jets_extend(LzJets *jets, unsigned order);

/* After that, encloses their slopes. */
void lz_jets_derive(LzJets *jets, unsigned order);

LZ_INLINE LzBall *lz_jets_row(const LzJets *jets, size_t node) {
  return jets->values + node * jets->length;
}

/* The slopes of a node's coefficients by variable `v`, a multiple of LZ_LANES, and those after it.
 */
LZ_INLINE LzBalls *lz_jets_slopes(const LzJets *jets, size_t node, size_t v) {
  return jets->slopes + (v / LZ_LANES * (jets->n_nodes + 1) + node) * jets->length;
}

/* Sets `slopes` to those of the polynomial of variable `v` at the times `h`, up to `order`. */
void lz_jets_slopes_at(const LzJets *jets, size_t v, unsigned order, LzBall h, LzBall *slopes);
