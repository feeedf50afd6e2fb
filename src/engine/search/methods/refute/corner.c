/* Refutes from the corner of a box of starts whose orbit comes nearest to failing. Chance misses it
 * among many variables. One orbit for each side shows which way each condition gets tighter. */
#include "engine/logic/normal.h"
#include "engine/search/hunt.h"
#include "numeric/algebra/evaluate.h"

#include <math.h>

enum { STEPS = 4000, CORNERS = 3 };

typedef struct {
  const LzSearch *search;
  const LzSystem *system;
  const LzBindings *ends[2];      /* the lower and the upper bounds of the starts */
  const LzFloatPolys *conditions; /* these must stay positive, */
  size_t n_lasting;               /* the first all the way, and the others at the end */
} Box;

static void add_conditions(Box *b, const LzFormula *f) {
  LZ_EACH (part, lz_formula_operands(lz_formula_normal(f), LZ_AND)) {
    bool moves_freely = false;
    LZ_EACH (rate, b->system->modality->ode->field)
      moves_freely |= lz_vars_has(part->free, rate->name) && !lz_poly_is_number(rate->value);
    if (part->kind == LZ_ATOM && part->relation != LZ_EQ && moves_freely)
      b->conditions =
          lz_float_polys_add(b->conditions, lz_float_poly_new(part->poly, b->system->vars));
  }
}

/* Each share says how far a variable is from its lower bound to its upper, in hundredths. */
static const LzBindings *point_at(const Box *b, const int *shares) {
  const LzBindings *point = lz_bindings_empty();
  for (size_t v = 0; v < b->system->vars->n; v++) {
    const LzName var = b->system->vars->at[v];
    const LzPoly *low = lz_bindings_get(b->ends[0], var), *high = lz_bindings_get(b->ends[1], var);
    const LzPoly *share = lz_poly_div(lz_poly_int(shares[v]), lz_poly_int(100));
    point = lz_bindings_add(
        point, lz_binding_new(var, lz_poly_add(low, lz_poly_mul(share, lz_poly_sub(high, low)))));
  }
  return point;
}

/* The least value of each condition, or NULL if the orbit fails. */
static const double *margins_at(const Box *b, const int *shares) {
  const LzBindings *point = point_at(b, shares);
  double *start = LZ_ARRAY(double, point->n), *margins = LZ_ARRAY(double, b->conditions->n);
  for (size_t v = 0; v < point->n; v++)
    start[v] = lz_poly_to_double(point->at[v]->value);
  const LzDeadline clock = lz_budget_lifted(b->search->deadline);
  const LzOrbit *orbit = lz_orbit_new(
      b->system->flow, start, &(const LzOrbitOptions){1e8, 1e-8, STEPS, .deadline = &clock});
  lz_meter.work += (gint64)(orbit->n * (1500 + 400 * orbit->width));
  for (size_t c = 0; c < b->conditions->n; c++) {
    margins[c] = INFINITY;
    for (size_t i = c < b->n_lasting ? 0 : orbit->n - 1; i < orbit->n; i++)
      margins[c] =
          MIN(margins[c], lz_float_poly_value(b->conditions->at[c], lz_orbit_point(orbit, i)));
  }
  return (orbit->end == LZ_ORBIT_REACHED) == (b->system->modality->kind == LZ_BOX) ? NULL : margins;
}

/* A bound may be strict, so the point next to it comes second. */
static const LzProof *refute_at(const Box *b, const LzProof *leaf, int *shares) {
  const bool is_outside = lz_formula_value(b->system->start, point_at(b, shares)) == 0;
  for (size_t v = 0; is_outside && v < b->system->vars->n; v++)
    shares[v] = CLAMP(shares[v], 1, 99);
  return lz_hunt_at(b->search, leaf, point_at(b, shares));
}

/* `sides` has the margins at the centre last, and before that those at the top of each side. Tries
 * the corners for the conditions whose margins would vanish, and then for those that would be
 * halved. */
static const LzProof *try_corners(const Box *b, const LzProof *leaf, const double *const *sides) {
  const size_t n = b->system->vars->n;
  int *shares = LZ_ARRAY(int, n);
  unsigned tried = 0;
  for (int pass = 0; pass < 2; pass++)
    for (size_t c = 0; c < b->conditions->n && tried < CORNERS && !lz_search_is_over(b->search);
         c++) {
      double loss = 0;
      for (size_t v = 0; v < n; v++) {
        loss += fabs(sides[v][c] - sides[n][c]) / sides[n][c];
        shares[v] = sides[v][c] < sides[n][c] ? 100 : 0;
      }
      if (!(pass == 0 ? loss > 1 : loss > 0.5 && loss <= 1))
        continue;
      tried++;
      if (!margins_at(b, shares))
        return refute_at(b, leaf, shares);
    }
  return NULL;
}

const LzProof *lz_by_corner(const LzSearch *s, const LzProof *leaf) {
  Box b = {s, lz_system_new(leaf->goal, NULL), .conditions = lz_float_polys_empty()};
  if (!b.system)
    return NULL;
  const LzFormula *claim = b.system->modality;
  const LzFormulas *facts =
      lz_facts_assume(lz_formulas_empty(), lz_formula_normal(b.system->start));
  b.ends[0] = lz_facts_bounds(facts, 1);
  b.ends[1] = lz_facts_bounds(facts, -1);
  const size_t n = b.system->vars->n;
  int *shares = LZ_ARRAY(int, n);
  bool *is_wide = LZ_ARRAY(bool, n), has_corners = false;
  for (size_t v = 0; v < n; v++) {
    const LzPoly *low = lz_bindings_get(b.ends[0], b.system->vars->at[v]),
                 *high = lz_bindings_get(b.ends[1], b.system->vars->at[v]);
    if (!low || !high)
      return NULL;
    has_corners |= is_wide[v] = lz_poly_to_double(lz_poly_sub(high, low)) > 1e-6;
    shares[v] = 50;
  }
  add_conditions(&b, claim->kind == LZ_BOX ? claim->body : claim->domain);
  b.n_lasting = b.conditions->n;
  if (claim->kind == LZ_DIAMOND)
    add_conditions(&b, claim->body);
  const double **sides = LZ_ARRAY(const double *, n + 1);
  if (!has_corners || b.conditions->n == 0 || !(sides[n] = margins_at(&b, shares)))
    return NULL;
  for (size_t v = 0; v < n; v++) {
    shares[v] = 100;
    sides[v] = is_wide[v] ? margins_at(&b, shares) : sides[n];
    if (!sides[v])
      return refute_at(&b, leaf, shares);
    shares[v] = 50;
  }
  return try_corners(&b, leaf, sides);
}
