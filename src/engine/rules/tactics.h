/* First-order steps that derived rules are written in. Each returns the goal that remains. */
#pragma once

#include "engine/rules/goal.h"

/* A name that is nowhere in the goal, nor in `also`, which may be NULL. */
LzName lz_fresh(const LzGoal *g, const LzVars *also, const char *stem);

LzSplit lz_cut(LzGoal *g, const LzFormula *formula);
/* `show` assumes `formula`, and `use` its negation. */
LzSplit lz_cases(LzGoal *g, const LzFormula *formula);
LzGoal *lz_keep(LzGoal *g, const LzFormulas *assumptions);
/* Assumes `name` = `value`, for a new name. */
LzGoal *lz_let(LzGoal *g, LzName name, const LzPoly *value);
/* Gives each old(x) of `vars` that the goal lacks the present value of x, and keeps a copy, about
 * the old values, of what is assumed of the present ones. */
LzGoal *lz_let_old(LzGoal *g, const LzVars *vars);
/* Proves ∃x P with `witness`, even where an ODE keeps it from being substituted. */
LzGoal *lz_witness(LzGoal *g, const LzTerm *witness);

/* Closes a goal that follows by linear reasoning, with each ∀x P(x) that is assumed taken at x. */
void lz_obviously(LzGoal *g);
void lz_both_obviously(LzSplit premises);
/* Adds an assumption that follows in that way. */
LzGoal *lz_have(LzGoal *g, const LzFormula *formula);
/* Adds the assumption root² ≥ 0. */
LzGoal *lz_have_square(LzGoal *g, const LzPoly *root);
/* Adds the assumption a·b ≥ 0, where a ≥ 0 and b ≥ 0 are obvious. */
LzGoal *lz_have_product(LzGoal *g, const LzPoly *a, const LzPoly *b);
/* Adds one that follows, by a little nonlinear reasoning, from `n` others that are obvious. */
LzGoal *lz_deduce(LzGoal *g, const LzFormula *formula, const LzFormula *const *from, size_t n);
#define LZ_DEDUCE(g, formula, ...)                                                                 \
  lz_deduce(g, formula, (const LzFormula *const[]){__VA_ARGS__},                                   \
            sizeof((const LzFormula *const[]){__VA_ARGS__}) / sizeof(void *))
/* Returns a positive i with i·p = 1, for a constant p that is obviously positive. */
const LzPoly *lz_let_inverse(LzGoal **g, const LzPoly *p);
/* Closes p ≥ 0, where p is the sum of `squares`. */
void lz_by_squares(LzGoal *g, const LzProducts *squares);
/* Replaces the goal by `assumptions` ⊢ `claim`, which obviously suffices. */
LzGoal *lz_restate(LzGoal *g, const LzFormulas *assumptions, const LzFormula *claim);
/* From the assumption A → B with an obvious A, assumes B. */
LzGoal *lz_detach(LzGoal *g, const LzFormula *implication);
/* The assumption that the step before added. */
const LzFormula *lz_newest(const LzGoal *g);

/* Takes apart ∧ and ∃ among the assumptions, and →, ¬ and ∀ in the claim. */
LzGoal *lz_introduce(LzGoal *g);
/* Leaves `g` open for the user, tidied. `label` is a literal. */
void lz_leave(LzGoal *g, const char *label);
/* Assumes `formula`, and leaves `assumptions` ⊢ `formula` open unless it was assumed already. */
LzGoal *lz_require(LzGoal *g, const LzFormulas *assumptions, const LzFormula *formula,
                   const char *label);
/* Assumes ∀`vars` (`set` → `formula`), which no ODE in `vars` affects. Leaves `set` ⊢ `formula`
 * open, with those of `assumptions` that are constant. */
LzGoal *lz_require_on(LzGoal *g, const LzFormulas *assumptions, const LzVars *vars,
                      const LzFormula *set, const LzFormula *formula, const char *label);
const LzFormula *lz_on_set(const LzVars *vars, const LzFormula *set, const LzFormula *formula);
const LzFormulas *lz_without_modalities(const LzFormulas *formulas);
const LzFormula *lz_conjunction(const LzFormulas *parts);
/* `formula`, or that a term of it is at a pole in `vars`. That is closed if `formula` looks so. */
const LzFormula *lz_closed_by_guard(const LzFormula *formula, const LzVars *vars);
