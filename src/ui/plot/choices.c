#include "ui/plot/choices.h"

#include "engine/arith/decide.h"
#include "engine/arith/points.h"
#include "engine/logic/regular.h"
#include "engine/rules/groups.h"
#include "ui/plot/numbers.h"

/* A plane may have parameters for its axes. Space and time need variables that move. */
static bool has_axes(const LzView *view, const LzSystem *system) {
  const LzVars *movers = lz_system_movers(system),
               *usable = view->x && !view->z ? system->vars : movers;
  return view->y && lz_vars_has(usable, view->y) && (!view->z || lz_vars_has(usable, view->z)) &&
         (view->x ? lz_vars_has(usable, view->x) : movers->n == 1);
}

/* The lower, the better. */
static int rank_of(const LzSystem *system, const LzBinding *equation) {
  return lz_poly_is_zero(equation->value)                  ? 3
         : lz_vars_has(system->post->free, equation->name) ? 0
         : equation->name == system->time                  ? 2
                                                           : 1;
}

/* They keep the order of the equations, but the time runs to the right. */
void lz_choose_axes(LzView *view, const LzSystem *system, bool allows_space) {
  const LzBindings *field = system->modality->ode->field;
  const LzVars *usable = lz_system_movers(system), *chosen = lz_vars_empty();
  if (has_axes(view, system))
    return;
  for (int rank = 0; rank <= 3; rank++)
    LZ_EACH (equation, field)
      if (chosen->n < (allows_space && rank < 2 ? 3U : 2U) && lz_vars_has(usable, equation->name) &&
          rank_of(system, equation) == rank)
        chosen = lz_vars_add(chosen, equation->name);
  LzName axes[3] = {system->vars->at[0]};
  size_t n = 0;
  for (int is_time = 1; is_time >= 0; is_time--)
    LZ_EACH (equation, field)
      if (lz_vars_has(chosen, equation->name) && (equation->name == system->time) == is_time)
        axes[n++] = equation->name;
  *view = n > 1 ? lz_view_with_axes(view, axes[0], axes[1], axes[2])
                : lz_view_with_axes(view, NULL, axes[0], NULL);
}

const LzAxisChoices *lz_axis_choices(const LzSystem *system) {
  const LzVars *movers = lz_system_movers(system), *names = lz_vars_empty();
  LZ_EACH (name, system->vars)
    names = lz_name_of_old(name) ? names : lz_vars_add(names, name);
  if (movers->n == 0 || names->n <= MIN(movers->n, 2U))
    return NULL;
  LzAxisChoices *choices = LZ_NEW(LzAxisChoices);
  *choices = (LzAxisChoices){
      {LZ_HOLD(choices, names), names, LZ_HOLD(choices, movers->n > 2 ? movers : lz_vars_empty())},
      movers->n == 1};
  return choices;
}

LzView lz_choose_axis(const LzScene *scene, int axis, LzName name) {
  const LzView *view = scene->view;
  const LzVars *movers = lz_system_movers(scene->system);
  LzName names[] = {view->x, view->y, view->z};
  const LzName displaced = names[axis];
  for (int i = 0; i < 3; i++)
    names[i] = i == axis ? name : name && names[i] == name ? displaced : names[i];
  if (axis == 0 && !name)
    return lz_view_with_axes(view, NULL, movers->at[0], NULL);
  if (name && !lz_vars_has(movers, name))
    names[2] = NULL;
  const LzVars *usable = names[2] ? movers : scene->system->vars;
  for (int i = 0; i < 2; i++)
    LZ_EACH (spare, names[!i] && lz_vars_has(movers, names[!i]) ? usable : movers)
      if (!(names[i] && lz_vars_has(usable, names[i])) && spare != names[!i] && spare != names[2])
        names[i] = spare;
  return lz_view_with_axes(view, names[0], names[1], names[2]);
}

/* For a set without a rational point, or with none that is found. */
static const LzBindings *rough_start(const LzFormula *start) {
  const LzBindings *values = lz_fixed_values(start, lz_bindings_empty());
  const LzPoints *points = lz_points_in(start, start->free, 1);
  for (size_t v = 0; points->n > 0 && v < start->free->n; v++)
    values = lz_bindings_add(
        values, lz_binding_new(start->free->at[v],
                               lz_poly_round(points->values[v], 1e-3 * fabs(points->values[v]))));
  return values;
}

/* One at which the field is defined, if there is any. */
static const LzBindings *some_start(const LzSystem *system) {
  const LzFormula *start =
      lz_and(system->start, lz_where(LZ_REGULAR, system->field->applications, system->start));
  const LzSequent *no_start = lz_sequent_new(lz_formulas_of(start), lz_false());
  const LzBindings *point =
      lz_decide(lz_decisions_new(), no_start, LZ_EFFORT_QUICK, lz_deadline_in(0.5, NULL))
          ->counterexample;
  return point ? point : rough_start(start);
}

/* Outside `goal` by between one and four times its own size; `true` if it has no such size. */
static const LzFormula *near_goal(const LzFormula *goal) {
  const LzPoly *size =
      goal->kind == LZ_ATOM && !goal->has_function ? lz_poly_part(goal->poly, goal->free, 0) : NULL;
  if (!size || lz_poly_sign(size) <= 0)
    return lz_true();
  return lz_and(
      lz_compare_polys(lz_poly_neg(goal->poly), LZ_GE, size),
      lz_compare_polys(lz_poly_neg(goal->poly), LZ_LE, lz_poly_mul(lz_poly_int(4), size)));
}

/* A set that speaks of old(x) is drawn for one start, which should have some way to go, and be the
 * same in each premise. Empty if none is found. */
static const LzBindings *telling_start(const LzSubject *subject, const LzSystem *system) {
  const LzFormula *aim = subject->casting ? subject->casting->aim.formula : NULL,
                  *goal = system->modality->kind == LZ_DIAMOND ? system->post
                          : aim                                ? aim
                                                               : lz_false(),
                  *set = lz_not(goal);
  LZ_EACH (part, lz_formula_operands(system->start, LZ_AND))
    set = lz_vars_have_old(part->free) ? set : lz_and(set, part);
  if (set->has_modality || set->has_quantifier)
    return lz_bindings_empty();
  const LzBindings *near = rough_start(lz_and(set, near_goal(goal)));
  return near->n >= set->free->n ? near : rough_start(set);
}

const LzBindings *lz_choose_values(const LzSubject *subject, const LzSystem *system,
                                   const LzView *view, const LzVars *vars) {
  const LzBindings *values = lz_bindings_empty(), *start = NULL, *old = NULL;
  LZ_EACH (name, vars) {
    if (name == view->x || name == view->y)
      continue;
    const LzPoly *value =
        subject->counterexample ? lz_bindings_get(subject->counterexample, name) : NULL;
    value = value ? value : lz_bindings_get(view->values, name);
    if (!value && lz_name_of_old(name)) {
      old = old ? old : telling_start(subject, system);
      value = lz_bindings_get(old, lz_name_of_old(name));
    }
    start = value || start ? start : some_start(system);
    value = value ? value : lz_bindings_get(start, name);
    value = value || !lz_name_of_old(name) ? value : lz_bindings_get(start, lz_name_of_old(name));
    values = lz_bindings_add(
        values,
        lz_binding_new(name,
                       value ? value : lz_poly_int(name != system->clock && name != system->time)));
  }
  return values;
}

static bool is_idle_clock(const LzSystem *system, LzName name) {
  const LzBindings *field = system->modality->ode->field;
  const LzPoly *own = lz_bindings_get(field, name);
  bool is_idle = own && lz_poly_equal(own, lz_poly_int(1)) &&
                 !lz_vars_has(system->post->free, name) &&
                 (name == system->time || name == system->clock || name == lz_name("time"));
  LZ_EACH (rate, field)
    is_idle &= !lz_vars_has(rate->value->vars, name);
  return is_idle;
}

/* A parameter that a claim fixes has a slider only while it is drawn at some other value. */
const LzBindings *lz_choose_sliders(const LzScene *scene) {
  const LzSystem *system = scene->system;
  const LzBindings *chosen = lz_bindings_empty(),
                   *fixed = scene->is_bare ? chosen : lz_fixed_values(system->start, chosen);
  LZ_EACH (value, scene->sliders) {
    const LzPoly *given = lz_bindings_get(fixed, value->name);
    const bool is_settled = given && lz_poly_equal(given, value->value) &&
                            !lz_vars_has(lz_system_movers(system), value->name);
    if (!is_settled && !lz_name_of_old(value->name) && !is_idle_clock(system, value->name))
      chosen = lz_bindings_add(chosen, value);
  }
  return chosen;
}

bool lz_values_equal(const LzBindings *a, const LzBindings *b) {
  bool same = a->n == b->n;
  for (size_t i = 0; same && i < a->n; i++)
    same = a->at[i]->name == b->at[i]->name && lz_poly_equal(a->at[i]->value, b->at[i]->value);
  return same;
}

/* From the assumptions that are linear in `name` alone. An equation bounds nothing, since a slider
 * is for trying other values. */
static LzSpan assumed_span(const LzSystem *system, LzName name) {
  LzSpan span = {-INFINITY, INFINITY};
  LZ_EACH (part, lz_formula_operands(system->start, LZ_AND)) {
    if (part->kind != LZ_ATOM || (part->relation != LZ_GE && part->relation != LZ_GT) ||
        part->poly->vars->n != 1 || lz_poly_degree_in(part->poly, name) != 1)
      continue;
    const double slope = lz_poly_to_double(lz_poly_coefficient(part->poly, name, 1)),
                 bound = -lz_poly_to_double(lz_poly_coefficient(part->poly, name, 0)) / slope;
    span = slope > 0 ? (LzSpan){fmax(span.low, bound), span.high}
                     : (LzSpan){span.low, fmin(span.high, bound)};
  }
  return span.low < span.high ? span : (LzSpan){-INFINITY, INFINITY};
}

LzSpan lz_choose_slider(const LzScene *scene, const LzView *view, LzName name, double value) {
  const LzSpan *given = lz_view_slider(view, name), assumed = assumed_span(scene->system, name);
  const double bound = isfinite(assumed.low)    ? assumed.low
                       : isfinite(assumed.high) ? assumed.high
                                                : 0,
               gap = fabs(value - bound), reach = gap == 0 || gap == 1 ? 5 : lz_round_step(2 * gap);
  const LzSpan span = given ? *given
                            : (LzSpan){isfinite(assumed.low) ? assumed.low : bound - reach,
                                       isfinite(assumed.high) ? assumed.high : bound + reach};
  return (LzSpan){fmin(span.low, value), fmax(span.high, value)};
}
