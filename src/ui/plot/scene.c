#include "ui/plot/scene.h"

#include "engine/arith/decide.h"
#include "engine/logic/regular.h"
#include "ui/plot/choices.h"
#include "ui/plot/framing.h"
#include "ui/plot/traces.h"
#include "ui/plot/wires.h"

static void set_values(LzScene *scene, const LzSubject *subject, const LzVars *vars) {
  const LzBindings *values = lz_choose_values(subject, scene->system, scene->view, vars);
  const LzBindings *sliders = lz_bindings_empty();
  LZ_EACH (value, values)
    sliders = value->name == scene->view->z ? sliders : lz_bindings_add(sliders, value);
  scene->sliders = LZ_HOLD(scene, sliders);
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
    if (rate->name != axes[0] && rate->name != axes[1] && rate->name != scene->view->z &&
        !lz_poly_is_zero(rate->value) && lz_vars_has(scene->system->vars, rate->name))
      hidden = lz_vars_add(hidden, rate->name);
  scene->is_projection = hidden->n > 0;
  scene->is_planar = !is_void;
  const LzPlanePoly *parts[2];
  for (int i = 0; i < 2; i++) {
    const LzPoly *rate = axes[i] ? lz_bindings_get(ode->field, axes[i]) : lz_poly_int(1);
    rate = rate && !is_void ? rate : lz_poly_int(0);
    const double unit = i == 0 ? scene->view->pace : 1;
    parts[i] =
        LZ_HOLD(scene, lz_slice_poly(&scene->slice,
                                     lz_poly_mul(rate, lz_poly_near(1 / unit, 1e-14 / unit))));
    scene->is_planar &= !lz_vars_common(rate->vars, hidden);
    if (axes[i] && lz_vars_has(ode->moved, axes[i]) && !is_void && !scene->view->z &&
        lz_view_shows(scene->view, LZ_LAYER_NULLCLINES))
      scene->nullclines[i] = LZ_HOLD(scene, lz_slice_shape(&scene->slice, lz_atom(rate, LZ_EQ)));
  }
  scene->field = (LzPlaneField){parts[0], parts[1]};
  return parts[0] && parts[1];
}

static bool is_on_axes(const LzScene *scene, const LzFormula *formula) {
  return lz_vars_common(formula->free, lz_slice_axes(&scene->slice)) ||
         (scene->view->z && lz_vars_has(formula->free, scene->view->z));
}

static void set_layer(LzScene *scene, LzRole role, const LzFormula *formula, const char *name) {
  if (!formula || !name || formula->kind == LZ_TRUE || formula->kind == LZ_FALSE ||
      (role == LZ_ROLE_START && !is_on_axes(scene, formula)))
    return;
  scene->layers[role].shape = LZ_HOLD(scene, lz_slice_shape(&scene->slice, formula));
  scene->layers[role].formula = LZ_HOLD(scene, formula);
  scene->layers[role].name = LZ_HOLD(scene, lz_text("%s", name));
}

/* old(x) = x would narrow the start to the one point whose old values are shown. An assumption
 * that the sliders break would leave nothing of it, so that is noted instead. */
static const LzFormula *drawn_start(LzScene *scene) {
  const LzFormula *kept = lz_true();
  LZ_EACH (part, lz_formula_operands(scene->system->start, LZ_AND)) {
    const bool is_old = lz_vars_have_old(part->free);
    const LzShape *shape = is_old || part->free->n == 0 || is_on_axes(scene, part)
                               ? NULL
                               : lz_slice_shape(&scene->slice, part);
    const int value = shape ? lz_formula_value(part, scene->sliders) : 1;
    const bool is_broken = value == 0 || (value != 1 && !lz_shape_contains(shape, (LzPoint){0, 0}));
    scene->broken = is_broken && !scene->broken ? LZ_HOLD(scene, part) : scene->broken;
    kept = is_old || is_broken ? kept : lz_and(kept, part);
  }
  return kept;
}

static void set_named(LzScene *scene, LzRole role, LzCastSet set) {
  set_layer(scene, role, set.formula, set.name);
  scene->layers[role].tone = set.tone;
}

static bool has_values(const LzScene *scene, const LzFormula *set) {
  return set && lz_slice_shape(&scene->slice, set);
}

static void set_reasons(LzScene *scene, const LzSubject *subject) {
  const bool is_flat = !scene->view->z && !scene->is_projection;
  if (subject->quantity && is_flat &&
      lz_vars_common(subject->quantity->vars, lz_slice_axes(&scene->slice)))
    scene->levels = LZ_HOLD(scene, lz_slice_poly(&scene->slice, subject->quantity));
  scene->levels_name = LZ_HOLD(scene, subject->quantity_name);
  const LzRole role = subject->set_traps ? LZ_ROLE_STAGING : LZ_ROLE_GOAL;
  scene->trap = (subject->set_traps || subject->post_traps) && is_flat && scene->layers[role].shape
                    ? role
                    : LZ_N_ROLES;
}

static void set_layers(LzScene *scene, const LzSubject *subject) {
  const LzSystem *system = scene->system;
  const LzCasting *casting = subject->casting;
  scene->casting = LZ_HOLD(scene, casting);
  if (casting && system->post->kind != LZ_FALSE)
    set_named(scene, LZ_ROLE_GOAL, casting->post);
  else if (system->later->kind != LZ_FALSE)
    set_named(scene, LZ_ROLE_GOAL,
              (LzCastSet){system->later,
                          system->modality->kind == LZ_BOX ? _("To return to") : _("To settle in"),
                          LZ_TONE_GOAL});
  else
    set_layer(scene, LZ_ROLE_GOAL, system->post,
              system->modality->kind == LZ_BOX ? _("Must stay in") : _("Goal"));
  if (casting && has_values(scene, casting->aim.formula) && system->later->kind == LZ_FALSE)
    set_named(scene, LZ_ROLE_AIM, casting->aim);
  set_named(scene, LZ_ROLE_STAGING,
            (LzCastSet){subject->set, subject->set_name, subject->set_tone});
  set_layer(scene, LZ_ROLE_DOMAIN, casting ? casting->fence : system->modality->domain,
            _("Outside the domain"));
  set_layer(scene, LZ_ROLE_START, drawn_start(scene), _("Start"));
  if (has_values(scene, subject->fault))
    set_layer(scene, LZ_ROLE_FAULT, subject->fault, _("Where the premise fails"));
}

/* Makes the view the scene's. What is in its chart is worked out again if that has changed. */
static bool set_view(LzScene *scene, const LzSubject *subject, const LzView *view) {
  scene->view = LZ_HOLD(scene, lz_view_new(view));
  if (scene->slice.stretch == scene->view->pace)
    return true;
  scene->slice.stretch = scene->view->pace;
  set_layers(scene, subject);
  const bool has_field = set_field(scene);
  set_reasons(scene, subject);
  return has_field;
}

static const double *mark_of(const LzScene *scene, const LzBindings *point) {
  /* A claim of stability binds the variables, so its refutation has no one start. */
  bool has_state = false;
  LZ_EACH (value, scene->is_refutation ? point : NULL)
    has_state |= lz_vars_has(scene->system->modality->ode->moved, value->name);
  const bool is_placed = point && (has_state || lz_bindings_get(point, scene->view->y) ||
                                   (scene->view->x && lz_bindings_get(point, scene->view->x)));
  const double *row = is_placed ? lz_scene_row_of(scene, point) : NULL;
  return row && fabs(row[lz_scene_place(scene, 0)]) + fabs(row[lz_scene_place(scene, 1)]) < 1e12
             ? row
             : NULL;
}

/* The orbits start in a first frame, and the second makes room for them. Against time, their
 * length depends on the frame in turn. */
static bool fit(LzScene *scene, const LzSubject *subject, const double *mark,
                GCancellable *cancellable) {
  LzView view = *scene->view;
  const LzFraming *framing = lz_framing_new(scene, mark);
  lz_framing_apply(framing, scene, &view);
  if (!set_view(scene, subject, &view))
    return false;
  lz_scene_add_traces(scene, mark, true, cancellable);
  lz_framing_apply(framing, scene, &view);
  if (!set_view(scene, subject, &view))
    return false;
  if (!view.x ||
      (scene->is_bare && !scene->layers[LZ_ROLE_START].formula && (!view.z || view.starts->n > 0)))
    lz_scene_add_traces(scene, mark, false, cancellable);
  return true;
}

/* Someone who only explores sees the equilibria, unless they have said otherwise. */
static void choose_layers(LzView *view, bool is_bare) {
  const unsigned bit = 1U << LZ_LAYER_EQUILIBRIA;
  if (!(view->chosen & bit))
    view->toggled = is_bare ? view->toggled | bit : view->toggled;
  /* What is simulated never lies over what is proved. */
  if (lz_view_shows(view, LZ_LAYER_MAP))
    view->toggled &= ~(1U << LZ_LAYER_OUTCOMES);
}

const LzScene *lz_scene_new(const LzSubject *subject, const LzView *given,
                            GCancellable *cancellable, GError **error) {
  LZ_POOL;
  const bool is_arithmetic = !subject->goal->claim->has_modality && subject->dynamics;
  const LzSystem *system = lz_system_new(is_arithmetic ? subject->dynamics : subject->goal, error);
  if (!system)
    return NULL;
  LzView view = *given;
  lz_choose_axes(&view, system, subject->is_bare);
  choose_layers(&view, subject->is_bare);
  const bool is_framed = view.radius > 0 && (!view.z || view.height.high > view.height.low);
  view.pace = is_framed ? view.pace : 1;
  LzScene *scene = LZ_NEW(LzScene);
  *scene = (LzScene){LZ_HOLD(scene, system),         lz_view_new(&view),
                     .is_arithmetic = is_arithmetic, .is_refutation = subject->is_refutation,
                     .is_bare = subject->is_bare,    .remark = LZ_HOLD(scene, subject->remark)};
  set_values(
      scene, subject,
      lz_vars_union(lz_vars_union(system->vars, system->start->free),
                    lz_vars_union(is_arithmetic ? lz_sequent_free(subject->goal) : system->vars,
                                  subject->set ? subject->set->free : system->vars)));
  scene->slowest =
      subject->slowest ? LZ_HOLD(scene, lz_scene_row_of(scene, subject->slowest)) : NULL;
  const double *mark = mark_of(scene, subject->counterexample);
  if (!set_view(scene, subject, &view) || (!is_framed && !fit(scene, subject, mark, cancellable)))
    return LZ_FAIL_NULL(error, LZ_ERROR_LIMIT, _("the ODE is too large to draw"));
  if (is_framed)
    lz_scene_add_traces(scene, mark, false, cancellable);
  for (LzRole role = 0; role < LZ_N_ROLES && view.z; role++)
    if (scene->layers[role].shape)
      scene->layers[role].wires =
          LZ_HOLD(scene, lz_wires_of_set(scene, scene->layers[role].formula));
  return LZ_KEEP(scene);
}
