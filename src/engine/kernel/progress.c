#include "engine/kernel/progress.h"

#include "engine/logic/normal.h"
#include "engine/logic/regular.h"

static unsigned rank(const LzProgress *how, const LzPoly *p) {
  LZ_EACH (row, how->ranks) {
    if (row->n < 2 || row->n > LZ_MAX_PROGRESS_DEPTH ||
        !(lz_poly_equal(row->at[0], p) || lz_poly_equal(row->at[0], lz_poly_neg(p))))
      continue;
    const LzPoly *derivative = p, *sum = lz_poly_int(0);
    bool is_continuous = true;
    for (size_t i = 1; i < row->n; i++) {
      const LzVars *moving =
          lz_applications_of(lz_symbols_applications(row->at[i]->symbols), how->ode->moved);
      is_continuous &= lz_where(LZ_CONTINUOUS, moving, lz_ode_regular(how->ode))->kind == LZ_TRUE;
      sum = lz_poly_add(sum, lz_poly_mul(row->at[i], derivative));
      derivative = lz_poly_lie(derivative, how->ode->field);
    }
    if (is_continuous && lz_poly_equal(derivative, sum))
      return (unsigned)row->n - 1;
  }
  return 0;
}

/* The first of the `left` derivatives from `p` on that is not 0 has the sign that `relation` asks
 * for. If all are 0, the answer is `if_flat`. */
static const LzFormula *first_sign(const LzProgress *how, const LzPoly *p, LzRelation relation,
                                   unsigned left, bool if_flat) {
  if (lz_poly_is_zero(p))
    return relation == LZ_GT ? lz_false() : lz_true();
  if (left == 0)
    return if_flat ? lz_true() : lz_false();
  const LzPoly *next = lz_poly_lie(p, how->ode->field);
  const LzFormula *later =
      first_sign(how, how->is_backward ? lz_poly_neg(next) : next, relation, left - 1, if_flat);
  if (relation == LZ_EQ)
    return later->kind == LZ_FALSE ? later : lz_and(lz_atom(p, LZ_EQ), later);
  if (later->kind == LZ_TRUE || later->kind == LZ_FALSE)
    return lz_atom(p, later->kind == LZ_TRUE ? LZ_GE : LZ_GT);
  return lz_or(lz_atom(p, LZ_GT), lz_and(lz_atom(p, LZ_EQ), later));
}

/* An atom whose derivatives decide keeps one truth value on a short enough interval, so progress
 * commutes with ∧ and ∨. Without a rank, derivatives that are all 0 decide nothing. One that does
 * not exist, past a kink, is flawed. */
static const LzFormula *progress(const LzProgress *how, const LzFormula *f, LzApproximation side) {
  if (f->kind == LZ_AND || f->kind == LZ_OR)
    return (f->kind == LZ_AND ? lz_and : lz_or)(progress(how, f->left, side),
                                                progress(how, f->right, side));
  if (f->kind != LZ_ATOM || f->flaw)
    return f;
  const unsigned n = rank(how, f->poly);
  return n > 0 ? first_sign(how, f->poly, f->relation, n, f->relation != LZ_GT)
               : first_sign(how, f->poly, f->relation, how->depth, side == LZ_NECESSARY);
}

const LzFormula *lz_progress(const LzProgress *how, const LzFormula *set, LzApproximation side) {
  return progress(how, lz_formula_normal(set), side);
}
