#include "engine/map/question.h"

#include "engine/dynamics/system.h"
#include "engine/logic/meaning.h"
#include "engine/logic/normal.h"
#include "engine/logic/substitute.h"
#include "engine/rules/tactics.h"
#include "engine/syntax/print.h"

const LzTerm *lz_map_margin(void) {
  return lz_term_poly(lz_poly_exactly(0x1p-40));
}

static const LzFormula *without(const LzFormula *start, LzName var) {
  const LzFormula *rest = lz_true();
  LZ_EACH (part, lz_formula_operands(start, LZ_AND))
    rest = lz_vars_has(part->free, var) ? rest : lz_and(rest, part);
  return rest;
}

const LzFormula *lz_map_modality(const LzSequent *goal, const LzFormula **start) {
  const LzFormula *f = goal->claim;
  *start = lz_and(*start, lz_conjunction(goal->assumptions));
  for (; f->kind == LZ_IMPLY || f->kind == LZ_FORALL; f = f->body ? f->body : f->right)
    *start = f->body ? without(*start, f->var) : lz_and(*start, f->left);
  return f->ode && !f->body->has_modality && !f->has_quantifier ? f : NULL;
}

static const LzPoly *fixed_end(const LzBindings *fixed, LzName var, int side) {
  const LzPoly *value = lz_bindings_get(fixed, var);
  if (!value || lz_poly_is_number(value))
    return value;
  const LzRange range = lz_poly_range(value, lz_bindings_empty(), lz_bindings_empty());
  return isfinite(range.high - range.low) ? lz_poly_exactly(side > 0 ? range.low : range.high)
                                          : NULL;
}

static const LzFormula *bound_others(const LzVars *vars, const LzFormula *start,
                                     const LzBindings *values, GError **error) {
  const LzBindings *fixed = lz_fixed_values(start, lz_bindings_empty());
  fixed = values ? lz_bindings_join(values, fixed) : fixed;
  const LzFormulas *facts = lz_formula_operands(lz_formula_normal(start), LZ_AND);
  const LzFormula *all = lz_true();
  LZ_EACH (var, vars) {
    const LzPoly *low = fixed_end(fixed, var, 1), *high = fixed_end(fixed, var, -1);
    low = low ? low : lz_bindings_get(lz_facts_bounds(facts, 1), var);
    high = high ? high : lz_bindings_get(lz_facts_bounds(facts, -1), var);
    const LzRange range = low && high ? lz_range_between(low, high) : (LzRange){0, INFINITY};
    if (!(range.high - range.low < 1e100))
      return LZ_FAIL_NULL(
          error, LZ_ERROR_INPUT,
          _("%1$s is on neither axis, and the assumptions do not bound it; assume a "
            "value or a range, such as 0 <= %1$s & %1$s <= 1"),
          var);
    if (lz_poly_sign(lz_poly_sub(high, low)) < 0)
      return LZ_FAIL_NULL(error, LZ_ERROR_INPUT, _("the assumptions leave no value for %s"), var);
    const LzPoly *x = lz_poly_var(var);
    all = lz_and(all, lz_poly_equal(low, high) ? lz_compare_polys(x, LZ_EQ, low)
                                               : lz_and(lz_compare_polys(x, LZ_GE, low),
                                                        lz_compare_polys(x, LZ_LE, high)));
  }
  return all;
}

/* What `written` means under `known`: a modality, with the margins from roots in its postcondition.
 * The conditions on the start are added to `*guard`. */
static const LzFormula *meaning_of(const LzFormula *known, const LzFormula *written,
                                   const LzFormula **guard) {
  const LzFormula *modality = NULL, *clear = lz_true();
  LZ_EACH (part, lz_formula_operands(lz_meaning_true(lz_imply(known, written))->right, LZ_AND)) {
    if (part->kind == LZ_EXISTS)
      clear = lz_formula_substitute(part->body->right->body,
                                    lz_pairs_of(lz_pair_new(part->var, lz_map_margin())), NULL);
    else if (part->ode)
      modality = part;
    else if (!lz_formulas_has(lz_formula_operands(*guard, LZ_AND), part))
      *guard = lz_and(*guard, part);
  }
  return modality && clear ? lz_modality(modality->kind, modality->ode, modality->domain,
                                         lz_and(modality->body, clear))
                           : NULL;
}

static bool check_axes(const LzFormula *modality, LzName x, LzName y, GError **error) {
  const LzName stray = x && !lz_vars_has(modality->free, x) ? x
                       : !lz_vars_has(modality->free, y)    ? y
                                                            : NULL;
  if (stray)
    return LZ_FAIL(error, LZ_ERROR_INPUT,
                   _("the ODE, the domain and the goal have no variable %1$s; they have %2$s"),
                   stray, lz_print_vars(modality->free));
  return x != y || LZ_FAIL(error, LZ_ERROR_INPUT, _("the two axes are both %s"), y);
}

const LzMapQuestion *lz_map_question_new(const LzSequent *goal, LzName x, LzName y,
                                         const LzBindings *values, GError **error) {
  LZ_POOL;
  const LzFormula *start = lz_true(), *m = lz_map_modality(goal, &start);
  if (!m)
    return LZ_FAIL_NULL(error, LZ_ERROR_UNSUPPORTED,
                        _("a map needs a claim that solutions reach a goal, or that they stay in a "
                          "set, with one ODE and no quantifier in its sets"));
  if (!lz_flaw_check(lz_sequent_new(lz_formulas_empty(), m)->flaw, error) ||
      !check_axes(m, x, y, error))
    return NULL;
  const LzVars *axes = x ? lz_vars_add(lz_vars_of(y), x) : lz_vars_of(y);
  LZ_EACH (axis, axes)
    start = without(start, axis);
  LzMapQuestion *q = LZ_NEW(LzMapQuestion);
  *q = (LzMapQuestion){{x, y}, m->kind == LZ_BOX, .guard = lz_true()};
  q->others = bound_others(lz_vars_minus(m->free, axes), start, values, error);
  if (!q->others)
    return NULL;
  q->written[q->is_box] = m;
  q->written[!q->is_box] =
      lz_modality(q->is_box ? LZ_DIAMOND : LZ_BOX, m->ode, m->domain, lz_not(m->body));
  if (!lz_flaw_check(
          lz_meaning_true(lz_imply(q->others, lz_and(q->written[0], q->written[1])))->flaw, error))
    return NULL;
  meaning_of(q->others, m, &q->guard);
  for (LzSide side = 0; side < LZ_NEITHER; side++)
    q->meant[side] =
        meaning_of(lz_and(q->others, q->guard), q->written[side], &(const LzFormula *){lz_true()});
  if (!q->meant[LZ_REACHING] || !q->meant[LZ_STAYING])
    return LZ_FAIL_NULL(error, LZ_ERROR_LIMIT, _("the claim is too large for a map"));
  const void *const parts[] = {q->written[0], q->written[1], q->meant[0],
                               q->meant[1],   q->guard,      q->others};
  for (size_t i = 0; i < G_N_ELEMENTS(parts); i++)
    lz_value_hold(q, parts[i]);
  return LZ_KEEP(q);
}

bool lz_map_question_equal(const LzMapQuestion *a, const LzMapQuestion *b) {
  return a->axes[0] == b->axes[0] && a->axes[1] == b->axes[1] && a->is_box == b->is_box &&
         lz_formula_equal(a->meant[0], b->meant[0]) && lz_formula_equal(a->meant[1], b->meant[1]) &&
         lz_formula_equal(a->guard, b->guard) && lz_formula_equal(a->others, b->others);
}
