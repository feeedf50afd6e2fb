/* The argument that all the variant and staging rules share.
 *
 * Suppose that ⟨f⟩P fails. Then the solution stays in some set. There a variant p stays below a
 * ceiling, while its k-th derivative is at least ε > 0, so p stays above a polynomial in time that
 * passes the ceiling. That cannot go on for ever, but the solution does. */
#pragma once

#include "engine/rules/modal.h"

typedef struct {
  LzGoal *goal;
  const LzFormulas *gamma; /* the user's assumptions, which premises keep */
  const LzOde *ode;
  const LzFormula *set; /* [f]`set` is assumed */
  const LzFormula *never;
} LzPursuit;

typedef enum { LZ_ANY_FACTS, LZ_BOUNDED_FACTS, LZ_CLOSED_FACTS } LzFactFilter;

/* Starts on ⟨f⟩P. `set` must obviously follow from ¬P and the compatible assumptions. It is
 * narrowed by what the user's own say: for the two other filters, only about `vars`. */
LzPursuit lz_pursuit_begin(LzGoal *g, const LzFormulas *gamma, const LzFormula *set,
                           LzFactFilter filter, const LzVars *vars);

/* Assumes ε > 0 and ∀`vars` (`set` → `step`). If `epsilon` is a variable that the
 * goal does not have, the premise is that some ε does it. */
void lz_pursuit_require_rate(LzPursuit *p, const LzPoly *epsilon, const LzVars *vars,
                             const LzFormula *set, const LzFormula *step);

/* Makes the claim [f, `clock`′=1 & set]¬(`clock` > t₁), for a t₁ after which `late` > 0. Returns
 * the existence premise, which this rests on. `clock` = 0 must be assumed. */
LzGoal *lz_pursuit_wait(LzPursuit *p, LzName clock, const LzPoly *late);

/* Closes the goal, given that on the set `variant` ≤ `ceiling` and its derivative of `order` is at
 * least `epsilon` > 0. Returns the existence premise. */
LzGoal *lz_pursuit_outrun(LzPursuit *p, const LzPoly *variant, unsigned order,
                          const LzPoly *epsilon, const LzPoly *ceiling);

const LzPoly *lz_derivative(const LzPoly *p, const LzOde *ode, unsigned order);
/* For a box: adds `inequality` to the domain, by dI with obvious premises. */
LzGoal *lz_integrate(LzGoal *g, const LzFormula *inequality);
/* Assumes that ‖vars‖² ≤ r on `set`, wherever the ODE moves, and returns r: `bound`, or if that is
 * NULL a new constant. */
const LzPoly *lz_require_bounded(LzGoal **g, const LzFormulas *gamma, const LzVars *vars,
                                 const LzFormula *set, const LzPoly *bound);
/* Reduces ⟨f & Q⟩P to ⟨f⟩P by COR. The premises Q and [f & ¬P]Q are assumed from then on. */
LzGoal *lz_drop_domain(LzGoal *g, const LzFormulas *gamma);

/* Assumes `set` → `formula` for all of `vars`, which obviously follows from what is constant. */
LzGoal *lz_have_on(LzGoal *g, const LzVars *vars, const LzFormula *set, const LzFormula *formula);
/* Assumes that a new constant is positive, and that `v` is at least that on the compact `set`. */
const LzPoly *lz_minimum_on(LzGoal **g, const LzVars *vars, const LzFormula *set,
                            const LzPoly *radius, const LzPoly *v);
