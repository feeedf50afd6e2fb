#include "ui/plot/scene.h"

#include "engine/arith/decide.h"
#include "engine/logic/substitute.h"
#include "engine/syntax/parse.h"

#include <math.h>

enum { ORBITS = 12, MAX_BOUNDARIES = 200 };

static int axis(const LzScene *scene, LzName name) {
  return name ? lz_vars_index(scene->system->vars, name) : (int)scene->system->vars->n;
}

LzPoint lz_scene_project(const LzScene *scene, const double *row) {
  return (LzPoint){row[axis(scene, scene->view->x)], row[axis(scene, scene->view->y)]};
}

/* A row of an orbit: the state, then the time. */
static double *row_at(const LzScene *scene, LzPoint point) {
  const LzVars *vars = scene->system->vars;
  double *row = LZ_ARRAY(double, vars->n + 1);
  for (size_t v = 0; v < vars->n; v++) {
    const LzPoly *value = lz_bindings_get(scene->values, vars->at[v]);
    row[v] = value ? lz_poly_to_double(value) : 0;
  }
  row[axis(scene, scene->view->x)] = point.x;
  row[axis(scene, scene->view->y)] = point.y;
  return row;
}

LzPoint lz_scene_direction(const LzScene *scene, LzPoint point) {
  const double *row = row_at(scene, point);
  const LzFlow *flow = scene->system->flow;
  return (LzPoint){scene->view->x ? lz_flow_rate(flow, (size_t)axis(scene, scene->view->x), row)
                                  : 1,
                   lz_flow_rate(flow, (size_t)axis(scene, scene->view->y), row)};
}

bool lz_scene_is_failure(const LzScene *scene, LzOrbitEnd end) {
  return scene->system->modality->kind == LZ_BOX
             ? end == LZ_ORBIT_REACHED
             : end == LZ_ORBIT_LEFT_DOMAIN || end == LZ_ORBIT_BLOW_UP;
}

/* The first two variables that move, preferring those that the postcondition speaks of. */
static void choose_axes(LzView *view, const LzSystem *system) {
  const LzOde *ode = system->modality->ode;
  const LzVars *usable = lz_vars_shared(ode->moved, system->vars);
  if (view->y && lz_vars_has(usable, view->y) && (!view->x || lz_vars_has(usable, view->x)))
    return;
  const LzVars *chosen = lz_vars_empty();
  for (int pass = 0; pass < 3; pass++)
    LZ_EACH (equation, ode->field) {
      const bool moves = !lz_poly_is_zero(equation->value);
      if (chosen->n < 2 && lz_vars_has(usable, equation->name) &&
          (pass == 2 || (moves && (pass == 1 || lz_vars_has(system->post->free, equation->name)))))
        chosen = lz_vars_add(chosen, equation->name);
    }
  *view = (LzView){.values = view->values};
  LZ_EACH (equation, ode->field)
    if (lz_vars_has(chosen, equation->name)) {
      view->x = view->y;
      view->y = equation->name;
    }
  view->y = view->y ? view->y : system->vars->at[0];
}

/* The counterexample's values, the user's, and else those of some start. */
static const LzBindings *choose_values(const LzSubject *subject, const LzScene *scene,
                                       const LzVars *vars) {
  const LzSequent *no_start = lz_sequent_new(lz_formulas_of(scene->system->start), lz_false());
  const LzBindings *sources[] = {
      subject->counterexample, scene->view->values,
      lz_decide(lz_decisions_new(), no_start, LZ_EFFORT_QUICK, lz_deadline_in(0.5, NULL))
          ->counterexample};
  const LzBindings *values = lz_bindings_empty();
  LZ_EACH (name, vars) {
    const LzPoly *value = NULL;
    for (size_t i = 0; i < G_N_ELEMENTS(sources) && !value; i++)
      value = sources[i] ? lz_bindings_get(sources[i], name) : NULL;
    if (name != scene->view->x && name != scene->view->y)
      values = lz_bindings_add(
          values, lz_binding_new(name, value ? value : lz_poly_int(name != scene->system->clock)));
  }
  return values;
}

static void set_layer(LzScene *scene, LzRole role, const LzFormula *formula, const char *name) {
  if (!formula || formula->has_quantifier || formula->has_modality || formula->kind == LZ_TRUE ||
      formula->kind == LZ_FALSE)
    return;
  const LzPairs *values = lz_pairs_empty();
  LZ_EACH (value, scene->values)
    values = lz_pairs_add(values, lz_pair_new(value->name, lz_term_poly(value->value)));
  const LzFormula *slice = lz_formula_substitute(formula, values, NULL);
  const LzRegion *region = slice && !slice->flaw ? lz_formula_region(slice) : NULL;
  if (!region || lz_region_boundaries(region)->n > MAX_BOUNDARIES ||
      (role == LZ_ROLE_START && slice->free->n == 0))
    return;
  scene->layers[role].shape = LZ_HOLD(
      scene, lz_shape_new(region, scene->view->x ? scene->view->x : lz_name(""), scene->view->y));
  scene->layers[role].name = name;
}

/* old(x) = x would narrow the start to the one point whose old values are shown. */
static const LzFormula *without_old(const LzFormula *start) {
  const LzFormula *kept = lz_true();
  LZ_EACH (part, lz_formula_operands(start, LZ_AND)) {
    bool is_old = false;
    LZ_EACH (name, part->free)
      is_old |= lz_name_of_old(name) != NULL;
    kept = is_old ? kept : lz_and(kept, part);
  }
  return kept;
}

static void set_layers(LzScene *scene, const LzSubject *subject, bool is_arithmetic) {
  const LzSystem *system = scene->system;
  if (is_arithmetic) {
    const LzFormula *assumed = lz_true();
    LZ_EACH (assumption, subject->goal->assumptions)
      assumed = assumption->has_quantifier || assumption->has_modality
                    ? assumed
                    : lz_and(assumed, assumption);
    set_layer(scene, LZ_ROLE_STAGING, assumed, _("Assumed"));
    set_layer(scene, LZ_ROLE_GOAL, subject->goal->claim, _("Claimed"));
    return;
  }
  set_layer(scene, LZ_ROLE_GOAL, system->post,
            system->modality->kind == LZ_BOX ? _("Must stay in") : _("Goal"));
  set_layer(scene, LZ_ROLE_STAGING, subject->staging, _("The rule’s set"));
  set_layer(scene, LZ_ROLE_DOMAIN, system->modality->domain, _("Outside the domain"));
  set_layer(scene, LZ_ROLE_START, without_old(system->start), _("Start"));
}

static void choose_window(LzView *view, const LzScene *scene) {
  g_autoptr(GArray) points = g_array_new(FALSE, FALSE, sizeof(LzPoint));
  for (LzRole role = 0; role < LZ_N_ROLES; role++)
    if (scene->layers[role].shape)
      lz_shape_landmarks(scene->layers[role].shape, points);
  LzPoint low = {0, 0}, high = {0, 0};
  for (guint i = 0; i < points->len; i++) {
    const LzPoint p = g_array_index(points, LzPoint, i);
    low = (LzPoint){MIN(low.x, p.x), MIN(low.y, p.y)};
    high = (LzPoint){MAX(high.x, p.x), MAX(high.y, p.y)};
  }
  const double extent = MAX(high.x - low.x, high.y - low.y),
               unit = pow(10, floor(log10(MAX(extent, 0.01))) - 1);
  view->radius = extent < 0.01 ? 2.5 : ceil((points->len > 2 ? 0.72 : 1.3) * extent / unit) * unit;
  view->centre_x = view->x ? round((low.x + high.x) / 2 / unit) * unit : 0.9 * view->radius;
  view->centre_y = round((low.y + high.y) / 2 / unit) * unit;
}

/* Points of the start set in the view: on its boundary where that belongs to it, or else inside. */
static GArray *find_starts(const LzScene *scene) {
  enum { NODES = 161, SPREAD = 23 };
  const LzView *view = scene->view;
  const LzShape *start = scene->layers[LZ_ROLE_START].shape;
  const LzGrid grid = {view->centre_x - view->radius * 0.9003,
                       view->centre_y - view->radius * 0.9007, 1.8 * view->radius / (NODES - 1),
                       NODES, NODES};
  GArray *found = g_array_new(FALSE, FALSE, sizeof(LzPoint));
  LZ_EACH (curve, start ? lz_outline_new(start, grid)->curves : lz_curves_empty())
    if (curve->is_included)
      g_array_append_vals(found, curve->at, view->x ? (guint)curve->n : 1);
  for (guint i = 0; i < found->len; i++)
    g_array_index(found, LzPoint, i) =
        lz_shape_snap(start, g_array_index(found, LzPoint, i), grid.step);
  const bool has_boundary = found->len > 0 && view->x;
  for (size_t spread = SPREAD; spread > 0 && !has_boundary && found->len < ORBITS / 2; spread /= 4)
    for (size_t j = spread / 2; j < NODES; j += spread)
      for (size_t i = spread / 2; i < (view->x ? NODES : spread); i += spread) {
        const LzPoint p = {grid.x + (double)i * grid.step, grid.y + (double)j * grid.step};
        if (!start || lz_shape_contains(start, p))
          g_array_append_val(found, p);
      }
  return found;
}

static const LzOrbit *orbit_from(const LzScene *scene, LzPoint start, GCancellable *cancellable) {
  const double horizon = scene->view->x ? 40 : MAX(40, 10 * scene->view->radius);
  return lz_orbit_new(scene->system->flow, row_at(scene, start),
                      &(const LzOrbitOptions){horizon, 1e-8, 3000, cancellable});
}

static void add_orbits(LzScene *scene, bool is_arithmetic, GCancellable *cancellable) {
  const LzOrbits *orbits = lz_orbits_empty(), *own = orbits;
  g_autoptr(GArray) starts = find_starts(scene);
  const guint n = is_arithmetic ? 0 : MIN(starts->len, (guint)ORBITS);
  for (guint i = 0; i < n; i++)
    orbits = lz_orbits_add(
        orbits,
        orbit_from(scene, g_array_index(starts, LzPoint, (2 * i + 1) * starts->len / (2 * n)),
                   cancellable));
  LZ_EACH (start, scene->view->starts)
    own = lz_orbits_add(
        own, orbit_from(scene,
                        (LzPoint){lz_poly_to_double(start->at[0]), lz_poly_to_double(start->at[1])},
                        cancellable));
  scene->orbits = LZ_HOLD(scene, orbits);
  scene->user_orbits = LZ_HOLD(scene, own);
}

static void set_mark(LzScene *scene, const LzBindings *point) {
  const LzPoly *x = point && scene->view->x ? lz_bindings_get(point, scene->view->x) : NULL;
  const LzPoly *y = point ? lz_bindings_get(point, scene->view->y) : NULL;
  scene->has_mark = x || y;
  scene->mark = (LzPoint){x ? lz_poly_to_double(x) : 0, y ? lz_poly_to_double(y) : 0};
}

const LzScene *lz_scene_new(const LzSubject *subject, const LzView *given,
                            GCancellable *cancellable, GError **error) {
  LZ_POOL;
  const bool is_arithmetic = !subject->goal->claim->has_modality && subject->dynamics;
  const LzSystem *system = lz_system_new(is_arithmetic ? subject->dynamics : subject->goal, error);
  if (!system)
    return NULL;
  LzView view = *given;
  choose_axes(&view, system);
  LzScene *scene = LZ_NEW(LzScene);
  scene->system = LZ_HOLD(scene, system);
  scene->view = lz_view_new(&view);
  const LzVars *vars = lz_vars_union(lz_vars_union(system->vars, system->start->free),
                                     is_arithmetic      ? lz_sequent_free(subject->goal)
                                     : subject->staging ? subject->staging->free
                                                        : system->vars);
  scene->values = LZ_HOLD(scene, choose_values(subject, scene, vars));
  set_layers(scene, subject, is_arithmetic);
  if (view.radius == 0)
    choose_window(&view, scene);
  scene->view = LZ_HOLD(scene, lz_view_new(&view));
  add_orbits(scene, is_arithmetic, cancellable);
  set_mark(scene, subject->counterexample);
  return LZ_KEEP(scene);
}
