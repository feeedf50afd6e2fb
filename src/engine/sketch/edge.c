#include "engine/sketch/edge.h"

LzRelation lz_relation_mirror(LzRelation relation) {
  static const LzRelation mirrored[] = {[LZ_GE] = LZ_LE, [LZ_GT] = LZ_LT, [LZ_EQ] = LZ_EQ,
                                        [LZ_NE] = LZ_NE, [LZ_LE] = LZ_GE, [LZ_LT] = LZ_GT};
  return mirrored[relation];
}

static const LzPoly *value_at(const LzSlice *slice, const LzPoly *p, LzExactPoint at) {
  const LzBindings *values = lz_bindings_of(lz_binding_new(slice->y, at.y));
  return lz_poly_substitute(p, slice->x ? lz_bindings_add(values, lz_binding_new(slice->x, at.x))
                                        : values);
}

static LzEdge edge_of(const LzSlice *slice, const LzFormula *f) {
  const LzVars *axes = lz_slice_axes(slice);
  if (f->kind != LZ_ATOM || !lz_vars_common(f->poly->vars, axes) ||
      !lz_slice_poly(slice, f->written.lhs->poly) || !lz_slice_poly(slice, f->written.rhs->poly) ||
      !lz_slice_poly(slice, f->poly))
    return (LzEdge){0};
  const LzTerm *lhs = f->written.lhs, *rhs = f->written.rhs;
  if (!lz_vars_common(rhs->poly->vars, axes))
    return (LzEdge){lhs, rhs, f->written.relation, false};
  if (!lz_vars_common(lhs->poly->vars, axes))
    return (LzEdge){rhs, lhs, lz_relation_mirror(f->written.relation), true};
  const LzPoly *rest = value_at(slice, f->poly, (LzExactPoint){lz_poly_int(0), lz_poly_int(0)});
  return (LzEdge){lz_term_poly(lz_poly_sub(f->poly, rest)), lz_term_poly(lz_poly_neg(rest)),
                  f->relation, false};
}

static void gather(const LzFormula *f, GPtrArray *comparisons) {
  if (f->written.lhs) {
    g_ptr_array_add(comparisons, (void *)f);
  } else if (f->left) {
    gather(f->left, comparisons);
    gather(f->right, comparisons);
  } else if (f->kind == LZ_NOT) {
    gather(f->body, comparisons);
  }
}

LzEdges *lz_edges_of(const LzSlice *slice, const LzFormula *sketch) {
  g_autoptr(GPtrArray) comparisons = g_ptr_array_new();
  gather(sketch, comparisons);
  LzEdges *edges = lz_value_new(sizeof(LzEdges) + comparisons->len * sizeof(LzEdge), NULL);
  for (; edges->n < comparisons->len; edges->n++)
    edges->at[edges->n] = edge_of(slice, comparisons->pdata[edges->n]);
  return edges;
}

const LzFormula *lz_edge_formula(const LzEdge *edge) {
  return edge->is_mirrored
             ? lz_compare(edge->level, lz_relation_mirror(edge->relation), edge->measure)
             : lz_compare(edge->measure, edge->relation, edge->level);
}

static const LzFormula *rewrite(const LzFormula *f, const LzEdge **next) {
  if (f->written.lhs) {
    const LzEdge *edge = (*next)++;
    return edge->measure ? lz_edge_formula(edge) : f;
  }
  if (!f->left)
    return f->kind == LZ_NOT ? lz_not(rewrite(f->body, next)) : f;
  const LzFormula *left = rewrite(f->left, next);
  return lz_connect(f->kind, left, rewrite(f->right, next));
}

const LzFormula *lz_edges_write(const LzEdges *edges, const LzFormula *sketch) {
  const LzEdge *next = edges->at;
  return rewrite(sketch, &next);
}

LzPoint lz_exact_place(const LzSlice *slice, LzExactPoint p) {
  return (LzPoint){lz_poly_to_double(p.x) / lz_slice_stretch(slice), lz_poly_to_double(p.y)};
}

static const LzTerm *square_from(LzName name, const LzPoly *centre) {
  return lz_term_new(LZ_TERM_POW, lz_term_poly(lz_poly_sub(lz_poly_var(name), centre)),
                     lz_term_int(2));
}

const LzTerm *lz_conic_measure(const LzSlice *slice, const LzConic *conic) {
  const LzTerm *height = square_from(slice->y, conic->centre.y);
  return lz_term_new(LZ_TERM_ADD, square_from(slice->x, conic->centre.x),
                     lz_poly_equal(conic->stretch, lz_poly_int(1))
                         ? height
                         : lz_term_new(LZ_TERM_MUL, lz_term_poly(conic->stretch), height));
}

/* Whether the measure is a polynomial in the axes alone, with at most this degree in each. */
static bool is_within_degree(const LzSlice *slice, const LzEdge *edge, unsigned degree) {
  const LzPoly *p = edge->measure ? edge->measure->poly : NULL;
  return p && slice->x && lz_vars_within(p->vars, lz_slice_axes(slice)) &&
         lz_poly_degree_in(p, slice->x) <= degree && lz_poly_degree_in(p, slice->y) <= degree;
}

bool lz_edge_as_conic(const LzSlice *slice, LzEdge *edge, LzConic *conic) {
  if (!is_within_degree(slice, edge, 2))
    return false;
  const LzPoly *p = edge->measure->poly, *minus_two = lz_poly_int(-2);
  const LzPoly *a = lz_poly_coefficient(p, slice->x, 2), *b = lz_poly_coefficient(p, slice->y, 2),
               *c = lz_poly_coefficient(p, slice->x, 1), *d = lz_poly_coefficient(p, slice->y, 1);
  if (!lz_poly_is_number(a) || !lz_poly_is_number(b) || lz_poly_sign(a) * lz_poly_sign(b) <= 0 ||
      c->vars->n > 0 || d->vars->n > 0)
    return false;
  *conic = (LzConic){
      {lz_poly_div(c, lz_poly_mul(minus_two, a)), lz_poly_div(d, lz_poly_mul(minus_two, b))},
      lz_poly_div(b, a)};
  const LzPoly *level = lz_poly_sub(edge->level->poly, value_at(slice, p, conic->centre));
  *edge = (LzEdge){lz_conic_measure(slice, conic), lz_term_poly(lz_poly_div(level, a)),
                   lz_poly_sign(a) > 0 ? edge->relation : lz_relation_mirror(edge->relation),
                   edge->is_mirrored};
  return true;
}

bool lz_edge_is_line(const LzSlice *slice, const LzEdge *edge) {
  return is_within_degree(slice, edge, 1) &&
         lz_poly_is_number(lz_poly_derive(edge->measure->poly, slice->x)) &&
         lz_poly_is_number(lz_poly_derive(edge->measure->poly, slice->y));
}

LzEdge lz_edge_line(const LzSlice *slice, LzExactPoint p, LzExactPoint inward, bool is_closed) {
  const LzPoly *measure = lz_poly_mul(inward.y, lz_poly_var(slice->y));
  if (slice->x)
    measure = lz_poly_add(measure, lz_poly_mul(inward.x, lz_poly_var(slice->x)));
  if (measure->flaw || lz_poly_is_zero(measure))
    return (LzEdge){0};
  LZ_RATIONAL(content);
  fmpq_mpoly_content(&content, measure->flint, lz_poly_context(measure->symbols));
  const int sign = lz_poly_sign(measure);
  fmpq_mul_si(&content, &content, sign);
  measure = lz_poly_div(measure, lz_poly_rational(&content));
  const LzRelation relation = is_closed ? LZ_GE : LZ_GT;
  return (LzEdge){lz_term_poly(measure), lz_term_poly(value_at(slice, measure, p)),
                  sign > 0 ? relation : lz_relation_mirror(relation), false};
}

const LzPlanePoly *lz_edge_height(const LzBoard *board, const LzEdge *edge) {
  return lz_slice_poly(&board->slice, lz_poly_sub(edge->measure->poly, edge->level->poly));
}
