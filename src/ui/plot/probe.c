#include "ui/plot/probe.h"

#include "engine/rules/pursuit.h"

enum { CELL = 4, LEAK_SPACING = 20 };

/* Where a solution may leave any set. It can be a curve, such as where the goal meets the domain.
 */
static const LzShape *exits_of(const LzScene *scene) {
  const LzFormula *modality = scene->system->modality;
  return lz_slice_shape(&scene->slice, modality->kind == LZ_BOX
                                           ? lz_not(modality->domain)
                                           : lz_and(modality->domain, scene->system->post));
}

static bool leaks_at(const LzScene *scene, const LzShape *set, const LzShape *exits, LzPoint p,
                     LzPoint tangent, double pixel) {
  const double grazing = 0.03;
  const LzPoint flow = lz_unit(lz_field_value(scene->field, p));
  LzPoint normal = lz_across(lz_unit(tangent));
  normal = lz_along((LzPoint){0, 0}, normal, lz_dot(normal, flow) < 0 ? -1 : 1);
  p = lz_shape_snap(set, p, pixel);
  return lz_dot(normal, flow) > grazing &&
         !lz_shape_contains(set, lz_along(p, normal, pixel / 50)) &&
         !(exits && lz_shape_is_near(exits, p, pixel / 50));
}

static const LzCurve *find_leaks(const LzScene *scene, const LzCanvas *canvas, const LzShape *set) {
  g_autoptr(GArray) leaks = g_array_new(FALSE, FALSE, sizeof(LzPoint));
  const LzShape *exits = exits_of(scene);
  LzPoint last = {INFINITY, 0};
  LZ_EACH (curve, lz_outline_new(set, lz_canvas_grid(canvas, CELL))->curves)
    for (size_t i = 2; i + 2 < curve->n; i++) {
      const LzPoint pixel = lz_canvas_pixel(canvas, curve->at[i]);
      if (lz_distance(pixel, last) < LEAK_SPACING ||
          !leaks_at(scene, set, exits, curve->at[i], lz_minus(curve->at[i + 1], curve->at[i - 1]),
                    lz_canvas_reach(canvas, 1)))
        continue;
      g_array_append_val(leaks, curve->at[i]);
      last = pixel;
    }
  return lz_curve_new((const LzPoint *)(void *)leaks->data, leaks->len, true);
}

static const LzShape *failing_part(const LzScene *scene, const LzFormula *set, LzVariant variant) {
  const LzPoly *rate =
      lz_derivative(variant.p, scene->system->modality->ode, MAX(variant.order, 1));
  return lz_slice_shape(&scene->slice,
                        lz_and(set, variant.rate ? lz_compare_polys(rate, LZ_LT, variant.rate)
                                                 : lz_atom(rate, LZ_LE)));
}

static bool misses_start(const LzScene *scene, const LzCanvas *canvas, const LzShape *set) {
  LZ_EACH (trace, scene->traces) {
    const LzPoint start = lz_scene_project(scene, lz_orbit_point(trace->orbit, 0));
    if (trace->kind == LZ_TRACE_START && trace->orbit->n > 1 &&
        !lz_shape_is_near(set, start, lz_canvas_reach(canvas, 0.5)))
      return true;
  }
  return false;
}

LzProbe *lz_probe_new(const LzScene *scene, const LzCanvas *canvas, const LzFormula *set,
                      LzVariant variant) {
  LZ_POOL;
  const LzShape *shape = scene->is_arithmetic ? NULL : lz_slice_shape(&scene->slice, set);
  if (!shape)
    return NULL;
  const LzShape *failing = variant.p ? failing_part(scene, set, variant) : NULL;
  /* The field in the plane does not tell how a boundary moves with a hidden variable. */
  const LzVars *moved = lz_vars_shared(set->free, scene->system->modality->ode->moved);
  bool is_in_plane = true;
  LZ_EACH (name, moved)
    is_in_plane &= !scene->is_projection || name == scene->slice.x || name == scene->slice.y;
  LzProbe *probe = LZ_NEW(LzProbe);
  *probe = (LzProbe){
      lz_canvas_has_in_sight(canvas, failing) ? LZ_HOLD(probe, failing) : NULL,
      LZ_HOLD(probe, is_in_plane ? find_leaks(scene, canvas, shape) : lz_curve_new(NULL, 0, true)),
      misses_start(scene, canvas, shape)};
  return LZ_KEEP(probe);
}

static bool fails_in_sight(const LzScene *scene, const LzCanvas *canvas, const LzFormula *set,
                           const LzTerm *variant) {
  const LzShape *failing = failing_part(scene, set, (LzVariant){variant->poly});
  return !failing || lz_canvas_has_in_sight(canvas, failing);
}

/* With friction an energy falls, but not where the velocity is 0. A small cross term mends that. */
static const LzTerm *with_cross_term(const LzScene *scene, const LzCanvas *canvas,
                                     const LzFormula *set, const LzTerm *variant) {
  if (!scene->slice.x || !fails_in_sight(scene, canvas, set, variant))
    return variant;
  const LzTerm *product =
      lz_term_new(LZ_TERM_MUL, lz_term_var(scene->slice.x), lz_term_var(scene->slice.y));
  for (long parts = 4; parts <= 64; parts *= 4)
    for (LzTermKind kind = LZ_TERM_ADD; kind <= LZ_TERM_SUB; kind++) {
      const LzTerm *tilted =
          lz_term_new(kind, variant, lz_term_new(LZ_TERM_DIV, product, lz_term_int(parts)));
      if (!fails_in_sight(scene, canvas, set, tilted))
        return tilted;
    }
  return variant;
}

const LzTerm *lz_propose_variant(const LzScene *scene, const LzCanvas *canvas,
                                 const LzFormula *set) {
  enum { MAX_MEASURES = 8 };
  LZ_POOL;
  const LzTerms *measures = lz_sketch_measures(&scene->slice, set);
  const LzTerm *best = NULL;
  size_t least = G_MAXSIZE;
  for (size_t i = 0; i < 2 * MIN(measures->n, (size_t)MAX_MEASURES) && least > 0; i++) {
    const LzTerm *own = measures->at[i / 2],
                 *variant = i % 2 ? lz_term_new(LZ_TERM_NEG, own, NULL) : own;
    const size_t bad = lz_canvas_area(canvas, failing_part(scene, set, (LzVariant){variant->poly}));
    best = bad < least ? variant : best;
    least = MIN(bad, least);
  }
  return LZ_KEEP(best && least == 0 ? with_cross_term(scene, canvas, set, best) : best);
}

/* On an axis that is an angle, the nearest multiples of π. */
static const LzFormulas *add_half_turns(const LzFormulas *guides, const LzScene *scene) {
  const LzVars *applications = scene->system->field->applications;
  LZ_EACH (axis, lz_slice_axes(&scene->slice)) {
    const LzPoly *angle = lz_poly_var(axis);
    const bool is_angle =
        lz_vars_has(applications, lz_poly_apply(LZ_SIN, 0, angle)->symbols->at[0]) ||
        lz_vars_has(applications, lz_poly_apply(LZ_COS, 0, angle)->symbols->at[0]);
    for (long k = -4; is_angle && k <= 4; k++)
      guides = lz_formulas_add(
          guides, lz_compare_polys(angle, LZ_EQ, lz_poly_mul(lz_poly_int(k), lz_poly_pi())));
  }
  return guides;
}

LzBoard lz_scene_board(const LzScene *scene, const LzCanvas *canvas, const LzFormula *sketch) {
  enum { REACH = 9 };
  const LzFormulas *guides = sketch ? lz_formulas_of(sketch) : lz_formulas_empty();
  for (LzRole role = 0; role < LZ_N_ROLES; role++)
    if (scene->layers[role].shape)
      guides = lz_formulas_add(guides, scene->layers[role].formula);
  return (LzBoard){scene->slice, add_half_turns(guides, scene), lz_canvas_reach(canvas, REACH)};
}

/* Whether `rate` stays positive on the orbits; for an equation, points towards where `p` is 0. */
static bool is_steady(const LzScene *scene, const LzFormula *goal, const LzPoly *rate) {
  const LzVars *vars = scene->system->vars;
  const LzFloatPoly *p = lz_float_poly_new(goal->poly, vars),
                    *value = lz_float_poly_new(rate, vars);
  LZ_EACH (trace, scene->traces) {
    const LzOrbit *orbit = trace->orbit;
    const double sign =
        goal->relation == LZ_EQ && lz_float_poly_value(p, lz_orbit_point(orbit, 0)) > 0 ? -1 : 1;
    for (size_t i = 0; trace->kind == LZ_TRACE_START && i + 1 < orbit->n; i++)
      if (!(sign * lz_float_poly_value(value, lz_orbit_point(orbit, i)) > 0))
        return false;
  }
  return true;
}

unsigned lz_propose_order(const LzScene *scene) {
  enum { HIGHEST = 4 };
  LZ_POOL;
  const LzFormula *goal = scene->system->post;
  for (unsigned order = 1; goal->kind == LZ_ATOM && order <= HIGHEST; order++) {
    const LzPoly *rate = lz_derivative(goal->poly, scene->system->modality->ode, order);
    if (!rate->flaw && is_steady(scene, goal, rate))
      return order;
  }
  return 1;
}
