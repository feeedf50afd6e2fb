/* Systems of differential equations. */
#pragma once

#include "engine/logic/term.h"
#include "numeric/enclose/graph.h"

typedef struct {
  const LzPairs *equations;                /* in the order written */
  const LzBindings *field;                 /* the same, as polynomials */
  const LzVars *moved;                     /* the left-hand variables */
  const LzVars *vars;                      /* those, and whatever the right-hand sides read */
  bool is_partial, has_function, has_jump; /* as in formula.h */
  LzFlaw flaw;
  guint hash;
  unsigned size;
} LzOde;

const LzOde *lz_ode_new(const LzPairs *equations);
const LzOde *lz_ode_single(LzName var, const LzPoly *rate);
const LzOde *lz_ode_join(const LzOde *a, const LzOde *b);
/* The equations for those of `vars` that the ODE moves. */
const LzOde *lz_ode_restrict(const LzOde *ode, const LzVars *vars);

/* With time running backwards. */
const LzOde *lz_ode_reversed(const LzOde *ode);

/* The right-hand sides as written, with an output for each of `vars`, which include those of the
 * ODE. Where its functions are regular, so are those of the polynomials, and the values agree. */
const LzGraph *lz_ode_graph(const LzOde *ode, const LzVars *vars);

/* Whether every equation of `a` is one of `b`. */
bool lz_ode_within(const LzOde *a, const LzOde *b);
/* As sets of equations. */
bool lz_ode_equal(const LzOde *a, const LzOde *b);
