#include "engine/dynamics/slice.h"

#include "engine/logic/substitute.h"

const LzRegion *lz_formula_region(const LzFormula *f) {
  static const unsigned signs[] = {[LZ_GE] = LZ_POSITIVE | LZ_ZERO,
                                   [LZ_GT] = LZ_POSITIVE,
                                   [LZ_EQ] = LZ_ZERO,
                                   [LZ_NE] = LZ_POSITIVE | LZ_NEGATIVE};
  if (f->kind == LZ_ATOM)
    return lz_region_sign(f->poly, signs[f->relation]);
  if (!f->left)
    return f->kind == LZ_NOT ? lz_region_complement(lz_formula_region(f->body))
                             : lz_region_all(f->kind == LZ_TRUE);
  const LzRegion *a = lz_formula_region(f->left), *b = lz_formula_region(f->right);
  switch (f->kind) {
  case LZ_AND: return lz_region_intersection(a, b);
  case LZ_OR: return lz_region_union(a, b);
  case LZ_IMPLY: return lz_region_union(lz_region_complement(a), b);
  default:
    return lz_region_union(lz_region_intersection(a, b),
                           lz_region_complement(lz_region_union(a, b)));
  }
}

static LzName first_axis(const LzSlice *slice) {
  return slice->x ? slice->x : lz_name("");
}

static bool is_in_plane(const LzSlice *slice, const LzVars *vars) {
  return lz_vars_within(vars, lz_vars_add(lz_vars_of(first_axis(slice)), slice->y));
}

/* About how many operations an evaluation takes. A picture needs thousands of them at once. */
static size_t cost_of(const LzPoly *p) {
  enum { CALL = 30 };
  size_t cost = lz_poly_length(p) * lz_poly_degree(p);
  LZ_EACH (symbol, p->symbols)
    cost += lz_application(symbol) ? CALL + cost_of(lz_application(symbol)->argument) : 0;
  return cost;
}

const LzPlanePoly *lz_slice_poly(const LzSlice *slice, const LzPoly *p) {
  enum { MAX_COST = 100000 };
  p = lz_poly_substitute(p, slice->values);
  return !p->flaw && cost_of(p) <= MAX_COST && is_in_plane(slice, p->vars)
             ? lz_plane_poly_new(p, first_axis(slice), slice->y, lz_slice_stretch(slice))
             : NULL;
}

const LzFormula *lz_formula_at(const LzFormula *formula, const LzBindings *values) {
  const LzPairs *pairs = lz_pairs_empty();
  LZ_EACH (value, values)
    pairs = lz_pairs_add(pairs, lz_pair_new(value->name, lz_term_poly(value->value)));
  formula = lz_formula_substitute(formula, pairs, NULL);
  return formula && !formula->flaw ? formula : NULL;
}

const LzShape *lz_slice_shape(const LzSlice *slice, const LzFormula *formula) {
  enum { MAX_BOUNDARIES = 200, MAX_COST = 6000 };
  if (!formula || formula->has_quantifier || formula->has_modality)
    return NULL;
  formula = lz_formula_at(formula, slice->values);
  const LzRegion *region =
      formula && is_in_plane(slice, formula->free) ? lz_formula_region(formula) : NULL;
  size_t cost = 0;
  LZ_EACH (boundary, region ? lz_region_boundaries(region) : NULL)
    cost += cost_of(boundary);
  return region && lz_region_boundaries(region)->n <= MAX_BOUNDARIES && cost <= MAX_COST
             ? lz_shape_new(region, first_axis(slice), slice->y, lz_slice_stretch(slice))
             : NULL;
}

const LzVars *lz_slice_axes(const LzSlice *slice) {
  return slice->x ? lz_vars_add(lz_vars_of(slice->x), slice->y) : lz_vars_of(slice->y);
}
