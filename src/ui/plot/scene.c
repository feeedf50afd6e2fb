#include "ui/plot/scene.h"

#include "engine/logic/regular.h"
#include "engine/syntax/parse.h"
#include "ui/plot/framing.h"

enum { ORBITS = 12 };

static void set_values(LzScene *scene, const LzSubject *subject, const LzVars *vars) {
  const LzBindings *values = lz_choose_values(subject, scene->system, scene->view, vars);
  scene->sliders = LZ_HOLD(scene, values);
  scene->slice = (LzSlice){scene->view->x, scene->view->y, LZ_HOLD(scene, values)};
}

/* Returns whether the values off the axes are enough to make the field undefined. */
static bool set_undefined(LzScene *scene) {
  const LzFormula *defined = lz_where(LZ_DEFINED, scene->system->field->applications, lz_true()),
                  *fixed = lz_true();
  if (defined->kind == LZ_TRUE)
    return false;
  scene->undefined = LZ_HOLD(scene, lz_slice_shape(&scene->slice, lz_not(defined)));
  LZ_EACH (part, lz_formula_operands(defined, LZ_AND))
    fixed = lz_vars_common(part->free, lz_slice_axes(&scene->slice)) ? fixed : lz_and(fixed, part);
  const LzShape *shape = lz_slice_shape(&scene->slice, fixed);
  return shape && !lz_shape_contains(shape, (LzPoint){0, 0});
}

static bool set_field(LzScene *scene) {
  const bool is_void = set_undefined(scene);
  const LzOde *ode = scene->system->modality->ode;
  const LzName axes[] = {scene->slice.x, scene->slice.y};
  const LzVars *hidden = lz_vars_empty();
  LZ_EACH (rate, ode->field)
    if (rate->name != axes[0] && rate->name != axes[1] && !lz_poly_is_zero(rate->value) &&
        lz_vars_has(scene->system->vars, rate->name))
      hidden = lz_vars_add(hidden, rate->name);
  scene->is_projection = hidden->n > 0;
  scene->is_planar = !is_void;
  const LzPlanePoly *parts[2];
  for (int i = 0; i < 2; i++) {
    const LzPoly *rate =
        axes[i] ? lz_bindings_get(ode->field, axes[i]) : lz_poly_near(1 / scene->view->pace, 0);
    rate = rate && !is_void ? rate : lz_poly_int(0);
    parts[i] = LZ_HOLD(scene, lz_slice_poly(&scene->slice, rate));
    scene->is_planar &= !lz_vars_common(rate->vars, hidden);
    if (axes[i] && !is_void && lz_view_shows(scene->view, LZ_LAYER_NULLCLINES))
      scene->nullclines[i] = LZ_HOLD(scene, lz_slice_shape(&scene->slice, lz_atom(rate, LZ_EQ)));
  }
  scene->field = (LzPlaneField){parts[0], parts[1]};
  return parts[0] && parts[1];
}

static void set_layer(LzScene *scene, LzRole role, const LzFormula *formula, const char *name) {
  if (!formula || !name || formula->kind == LZ_TRUE || formula->kind == LZ_FALSE ||
      (role == LZ_ROLE_START && !lz_vars_has(formula->free, scene->slice.y) &&
       !(scene->slice.x && lz_vars_has(formula->free, scene->slice.x))))
    return;
  scene->layers[role].shape = LZ_HOLD(scene, lz_slice_shape(&scene->slice, formula));
  scene->layers[role].formula = LZ_HOLD(scene, formula);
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

static void set_layers(LzScene *scene, const LzSubject *subject) {
  const LzSystem *system = scene->system;
  if (scene->is_arithmetic) {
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
  set_layer(scene, LZ_ROLE_STAGING, subject->set, subject->set_name);
  set_layer(scene, LZ_ROLE_DOMAIN, system->modality->domain, _("Outside the domain"));
  set_layer(scene, LZ_ROLE_START, without_old(system->start), _("Start"));
}

static const LzOrbit *follow(const LzScene *scene, const LzFlow *flow, const double *start,
                             GCancellable *cancellable) {
  const double horizon =
      scene->view->x ? 40 : MAX(40, 10 * scene->view->radius * scene->view->pace);
  return lz_orbit_new(flow, start, &(const LzOrbitOptions){horizon, 1e-8, 3000, cancellable, true});
}

static const LzOrbit *onward_of(const LzScene *scene, const LzOrbit *orbit,
                                GCancellable *cancellable) {
  return orbit->end == LZ_ORBIT_REACHED || orbit->end == LZ_ORBIT_LEFT_DOMAIN
             ? follow(scene, scene->system->onward, lz_orbit_point(orbit, 0), cancellable)
             : orbit;
}

static LzTrace *trace_new(const LzScene *scene, LzTraceKind kind, LzPoint point,
                          GCancellable *cancellable) {
  const double *start = lz_scene_row(scene, point);
  LzTrace *trace = LZ_NEW(LzTrace);
  trace->kind = kind;
  trace->orbit = LZ_HOLD(trace, follow(scene, scene->system->flow, start, cancellable));
  if (kind != LZ_TRACE_START || lz_view_shows(scene->view, LZ_LAYER_DISC))
    trace->onward = LZ_HOLD(trace, onward_of(scene, trace->orbit, cancellable));
  if ((kind == LZ_TRACE_COUNTEREXAMPLE && !scene->is_refutation) ||
      lz_view_shows(scene->view, LZ_LAYER_BACKWARD))
    trace->past = LZ_HOLD(trace, follow(scene, scene->system->backward, start, cancellable));
  return trace;
}

/* The focus is the last that the user or a failure asked for; else a start that goes wrong; else
 * the one with the longest way to go. */
static double interest(const LzScene *scene, const LzTrace *trace) {
  const double time = lz_orbit_point(trace->orbit, trace->orbit->n - 1)[trace->orbit->width - 1];
  return trace->kind != LZ_TRACE_START ? 3
         : lz_scene_is_failure(scene, trace->orbit->end)
             ? 2
             : round(100 * time / (1 + time)) / 100 + (trace->orbit->n > 1) * 0.5;
}

static const LzPoint *mark_of(const LzScene *scene, const LzBindings *point);

static void add_traces(LzScene *scene, const LzPoint *mark, GCancellable *cancellable) {
  g_autoptr(GPtrArray) traces = g_ptr_array_new();
  g_autoptr(GArray) starts = lz_choose_starts(scene, ORBITS);
  for (guint i = scene->is_arithmetic || (scene->is_refutation && mark) ? 0 : starts->len; i > 0;
       i--) {
    LzTrace *trace =
        trace_new(scene, LZ_TRACE_START, g_array_index(starts, LzPoint, i - 1), cancellable);
    if (trace->orbit->obstacle != LZ_OBSTACLE_UNDEFINED)
      g_ptr_array_add(traces, trace);
  }
  if (mark)
    g_ptr_array_add(traces, trace_new(scene, LZ_TRACE_COUNTEREXAMPLE, *mark, cancellable));
  LZ_EACH (start, scene->view->starts)
    if (mark_of(scene, start))
      g_ptr_array_add(traces, trace_new(scene, LZ_TRACE_OWN, *mark_of(scene, start), cancellable));
  LzTrace *focus = NULL;
  for (guint i = 0; i < traces->len; i++)
    if (!focus || interest(scene, traces->pdata[i]) >= interest(scene, focus))
      focus = traces->pdata[i];
  if (focus && !focus->onward)
    focus->onward = LZ_HOLD(focus, onward_of(scene, focus->orbit, cancellable));
  scene->traces = LZ_HOLD(scene, lz_traces_from(traces));
  scene->focus = focus;
}

static const LzPoint *mark_of(const LzScene *scene, const LzBindings *point) {
  const LzPoly *x = point && scene->view->x ? lz_bindings_get(point, scene->view->x) : NULL;
  const LzPoly *y = point ? lz_bindings_get(point, scene->view->y) : NULL;
  LzPoint *mark = LZ_NEW(LzPoint);
  *mark = (LzPoint){x ? lz_poly_to_double(x) : 0, y ? lz_poly_to_double(y) : 0};
  return (x || y || (point && scene->is_refutation)) && lz_length(*mark) < 1e12 ? mark : NULL;
}

const LzScene *lz_scene_new(const LzSubject *subject, const LzView *given,
                            GCancellable *cancellable, GError **error) {
  LZ_POOL;
  const bool is_arithmetic = !subject->goal->claim->has_modality && subject->dynamics;
  const LzSystem *system = lz_system_new(is_arithmetic ? subject->dynamics : subject->goal, error);
  if (!system)
    return NULL;
  LzView view = *given;
  view.pace = view.radius > 0 ? view.pace : 1;
  lz_choose_axes(&view, system);
  LzScene *scene = LZ_NEW(LzScene);
  *scene =
      (LzScene){LZ_HOLD(scene, system), lz_view_new(&view), .is_arithmetic = is_arithmetic,
                .is_refutation = subject->is_refutation, .remark = LZ_HOLD(scene, subject->remark)};
  set_values(scene, subject,
             lz_vars_union(lz_vars_union(system->vars, system->start->free),
                           is_arithmetic  ? lz_sequent_free(subject->goal)
                           : subject->set ? subject->set->free
                                          : system->vars));
  if (!set_field(scene))
    return LZ_FAIL_NULL(error, LZ_ERROR_LIMIT, _("the ODE is too large to draw"));
  set_layers(scene, subject);
  const LzPoint *mark = mark_of(scene, subject->counterexample);
  const bool is_framed = view.radius > 0;
  if (!is_framed)
    lz_choose_window(&view, scene, mark);
  scene->view = lz_view_new(&view);
  add_traces(scene, mark, cancellable);
  if (!is_framed)
    lz_widen_window(&view, scene, mark);
  scene->view = LZ_HOLD(scene, lz_view_new(&view));
  if (!is_framed && scene->view->pace != 1)
    return LZ_KEEP(lz_scene_new(subject, scene->view, cancellable, error));
  return LZ_KEEP(scene);
}
