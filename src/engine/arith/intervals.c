#include "engine/arith/intervals.h"

#include "engine/arith/finders.h"
#include "numeric/algebra/evaluate.h"

#include <math.h>

enum { MAX_VARS = 8, MAX_DEPTH = 120, WORK_PER_OPERATION = 400, SPLITS_PER_RESCUE = 250 };

static const double farthest = 1e7, finest = 1e-7;

typedef struct {
  const LzFormulas *atoms; /* all of them; `curved` are those that intervals judge */
  const LzFormulas *curved;
  const LzVars *vars;
  LzSeries **series;
  const LzFloatPoly **floats;
  unsigned splits_left, rescues_left;
  const LzPolynomialSearch *search;
  LzDeadline deadline;
} Search;

typedef struct {
  LzRange sides[MAX_VARS];
  const LzFormulas *cuts; /* the facts that the splits so far have added */
} Box;

static const LzCertificate *exclude(const Search *s, const Box *box) {
  for (size_t i = 0; i < s->curved->n; i++) {
    const LzFormula *atom = s->curved->at[i];
    lz_meter.work += WORK_PER_OPERATION * (gint64)lz_series_cost(s->series[i]);
    const LzRange r = lz_series_range(s->series[i], box->sides);
    const bool is_low = r.high < 0 || (r.high == 0 && atom->relation == LZ_GT);
    if (is_low || (r.low > 0 && atom->relation == LZ_EQ))
      return lz_certificate_sum(lz_products_of(
          lz_product_new(lz_poly_int(is_low ? 1 : -1), lz_poly_int(1), lz_formulas_of(atom))));
  }
  return NULL;
}

static bool is_bounded(LzRange side) {
  return isfinite(side.low) && isfinite(side.high);
}

static bool is_finite_box(const Search *s, const Box *box) {
  for (size_t v = 0; v < s->vars->n; v++)
    if (!is_bounded(box->sides[v]))
      return false;
  return true;
}

/* Where a side is split: at 0 if that is inside, and else at a round number. */
static double middle_of(LzRange side) {
  if (side.low < 0 && side.high > 0)
    return 0;
  if (!is_bounded(side))
    return isfinite(side.low) ? exp2(2 * floor(log2(MAX(side.low, 0.25)) / 2) + 2)
                              : -middle_of((LzRange){-side.high, INFINITY});
  const double unit = exp2(floor(log2((side.high - side.low) / 2)));
  return round((side.low / 2 + side.high / 2) / unit) * unit;
}

/* The variable to split: an unbounded one, or else the one along which the atom that is nearest to
 * failing changes most. −1 if all the atoms seem to hold in the box, or it is too small or far. */
static int choose(const Search *s, const Box *box) {
  double centre[MAX_VARS], slopes[MAX_VARS], nearest = farthest, least = INFINITY;
  int chosen = -1;
  bool is_finite = true, all_hold = true;
  for (size_t v = 0; v < s->vars->n; v++) {
    centre[v] =
        is_bounded(box->sides[v]) ? lz_range_middle(box->sides[v]) : middle_of(box->sides[v]);
    is_finite &= is_bounded(box->sides[v]);
    if (!is_bounded(box->sides[v]) && fabs(centre[v]) < nearest) {
      nearest = fabs(centre[v]);
      chosen = (int)v;
    }
  }
  for (size_t i = 0; i < s->curved->n; i++) {
    const bool is_equation = s->curved->at[i]->relation == LZ_EQ;
    const double value = lz_float_poly_gradient(s->floats[i], centre, slopes);
    all_hold &= !is_equation && value > 0;
    double change = 0, most = -1;
    int steepest = -1;
    for (size_t v = 0; v < s->vars->n && is_finite; v++) {
      const double width = box->sides[v].high - box->sides[v].low;
      const double own = isfinite(slopes[v]) ? fabs(slopes[v]) * width : 0;
      const bool may_split = lz_vars_has(s->curved->at[i]->poly->vars, s->vars->at[v]) &&
                             width > finest * (1e-3 + fabs(centre[v]));
      change += own;
      steepest = may_split && own + width * width > most ? (int)v : steepest;
      most = may_split ? MAX(most, own + width * width) : most;
    }
    const double room =
        !isfinite(value) ? 0 : (is_equation ? -fabs(value) : value) / (change + 1e-300);
    if (steepest >= 0 && room < least) {
      least = room;
      chosen = steepest;
    }
  }
  return all_hold ? -1 : chosen;
}

/* How coarse a box is. Lemmas are tried on the smallest box of each class around a stubborn place.
 */
static int class_of(const Search *s, const Box *box) {
  double width = 0;
  for (size_t v = 0; v < s->vars->n; v++) {
    if (box->sides[v].low < 0 && box->sides[v].high > 0)
      return 4;
    const double own = box->sides[v].high - box->sides[v].low;
    width = MAX(width, isinf(own) && fabs(middle_of(box->sides[v])) > 4 ? 0 : own);
  }
  return width < 0.2 ? 0 : width < 0.9 ? 1 : isfinite(width) ? 2 : 3;
}

/* `*tried` is the class of the last box inside this one on which lemmas failed. */
static const LzCertificate *subdivide(Search *s, const Box *box, unsigned depth, int *tried) {
  LZ_POOL;
  const LzCertificate *found = exclude(s, box);
  const int v = found || depth == MAX_DEPTH || s->splits_left == 0 ? -1 : choose(s, box);
  if (v >= 0 && !lz_deadline_passed(s->deadline)) {
    s->splits_left--;
    const double middle = middle_of(box->sides[v]);
    const LzPoly *cut = lz_poly_sub(lz_poly_var(s->vars->at[v]), lz_poly_near(middle, 0));
    Box upper = *box, lower = *box;
    upper.sides[v].low = lower.sides[v].high = middle;
    upper.cuts = lz_formulas_add(box->cuts, lz_atom(cut, LZ_GE));
    lower.cuts = lz_formulas_add(box->cuts, lz_atom(cut, LZ_LT));
    const LzCertificate *above = subdivide(s, &upper, depth + 1, tried);
    found = lz_certificate_split(cut, above, above ? subdivide(s, &lower, depth + 1, tried) : NULL);
  }
  const int class = found ? 0 : class_of(s, box);
  if (class > *tried && class < 4 && s->rescues_left > 0 && s->splits_left > 0 &&
      !lz_deadline_passed(s->deadline)) {
    s->rescues_left--;
    /* Far out, the ranges of the functions often leave polynomials that settle it. */
    const LzFormulas *atoms = lz_formulas_join(s->atoms, box->cuts);
    found = is_finite_box(s, box) ? NULL : lz_find_by_lemmas(atoms, LZ_LEMMAS_BASIC, s->search);
    s->rescues_left += found != NULL;
    found = found ? found : lz_find_by_lemmas(atoms, LZ_LEMMAS_ANALYTIC, s->search);
    *tried = found ? 0 : class;
  }
  return LZ_KEEP(found);
}

const LzCertificate *lz_find_by_intervals(const LzFormulas *atoms, unsigned limit,
                                          const LzPolynomialSearch *search, LzDeadline deadline) {
  LZ_POOL;
  Search s = {atoms,
              lz_formulas_empty(),
              lz_vars_empty(),
              LZ_ARRAY(LzSeries *, atoms->n),
              LZ_ARRAY(const LzFloatPoly *, atoms->n),
              limit,
              search ? 6 + limit / SPLITS_PER_RESCUE : 0,
              search,
              deadline};
  /* A variable that only linear atoms have is left to the lemmas. */
  LZ_EACH (atom, atoms)
    if (lz_poly_degree(atom->poly) > 1 || atom->has_function)
      s.vars = lz_vars_union(s.vars, atom->poly->vars);
  if (s.vars->n > MAX_VARS)
    return NULL;
  LZ_EACH (atom, atoms) {
    const bool is_bound =
        atom->poly->symbols->n == 1 && !atom->has_function && lz_poly_degree(atom->poly) == 1;
    if (is_bound || !lz_vars_within(atom->poly->vars, s.vars))
      continue;
    s.series[s.curved->n] = lz_series_new(lz_graph_of(s.vars, lz_polys_of(atom->poly)));
    s.floats[s.curved->n] = lz_float_poly_new(atom->poly, s.vars);
    s.curved = s.series[s.curved->n] ? lz_formulas_add(s.curved, atom) : s.curved;
  }
  Box box = {.cuts = lz_formulas_empty()};
  const LzBindings *lows = lz_facts_bounds(atoms, 1), *highs = lz_facts_bounds(atoms, -1);
  for (size_t v = 0; v < s.vars->n; v++)
    box.sides[v] = lz_poly_range(lz_poly_var(s.vars->at[v]), lows, highs);
  int tried = 0;
  return LZ_KEEP(subdivide(&s, &box, 0, &tried));
}
