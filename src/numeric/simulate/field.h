/* A vector field in floating point, evaluated as it was written. */
#pragma once

#include "numeric/algebra/evaluate.h"
#include "numeric/enclose/graph.h"

/* A jump or a kink: where the scratch has its value, and that of its argument. */
typedef struct {
  LzFunction function;
  unsigned node, argument;
} LzSwitch;

typedef struct {
  const LzVars *vars;         /* a state has a value for each */
  const LzBindings *rates;    /* variables without one stay as they are */
  const LzVars *applications; /* it is regular where these are */
  const bool *moves;          /* for each variable, whether its rate is other than 0 */
  const LzFloatPolys *floats; /* and that rate, multiplied out */
  size_t n_nodes;
  const struct LzProgram *program; /* NULL if the graph is flawed */
  double direction;                /* ±1 */
} LzField;

/* `graph` has an output for each of its variables, with the values of `rates`. */
const LzField *lz_field_new(const LzGraph *graph, const LzBindings *rates,
                            const LzVars *applications);
const LzField *lz_field_reversed(const LzField *field);
/* Those of `rates` at any depth, with the ones that need not be regular. */
const LzVars *lz_field_all_applications(const LzField *field);
/* Sets `switches`, which live as long as the field, and returns their number. */
size_t lz_field_switches(const LzField *field, const LzSwitch **switches);

/* Writes the rates in `state`. `nodes` is scratch, for `n_nodes` numbers. Rounding may carry a
 * state a little past the zero of a root, which then counts as 0. */
void lz_field_rates(const LzField *field, const double *state, double *nodes, double *rates);
/* The same for one smooth piece of the field: each jump keeps the value that `nodes` has for it. */
void lz_field_piece_rates(const LzField *field, const double *state, double *nodes, double *rates);
