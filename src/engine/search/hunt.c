#include "engine/search/hunt.h"

#include "engine/logic/normal.h"
#include "engine/rules/derived.h"
#include "engine/rules/tactics.h"
#include "engine/search/courses.h"
#include "engine/search/features.h"
#include "engine/search/landmarks.h"
#include "engine/syntax/print.h"
#include "numeric/algebra/evaluate.h"

#include <math.h>

enum { MAX_STARTS = 6, STARTS_PER_SET = 2, SIMPLE_STARTS = 4, FAILING_POINTS = 16 };

typedef struct {
  const LzSearch *search;
  const LzProof *leaf;
  const LzFormulas *tried;
  const LzProof *root; /* the refutation, once it is found */
} Hunt;

static bool is_done(const Hunt *h) {
  return h->root || h->tried->n >= MAX_STARTS || lz_search_is_over(h->search);
}

static void try_start(Hunt *h, const LzFormula *start) {
  if (is_done(h) || lz_formulas_has(h->tried, start))
    return;
  h->tried = lz_formulas_add(h->tried, start);
  LzSearch part = lz_search_part(h->search, 0.7);
  part.kinds = LZ_PROOFS; /* even where only a refutation is wanted */
  const LzCommand *command = lz_step_on(LZ_REFUTE, "start", start);
  for (long k = 1; !h->root; k++) {
    const LzProof *root = lz_step_open(
        &part, h->leaf, k > 1 ? lz_with_poly(command, "part", lz_poly_int(k)) : command);
    const LzProof *step =
        root && root->start && root->premises->at[0]->derivation ? root->premises->at[0] : NULL;
    const LzProof *own = lz_premise_named(step, "fails");
    if (!step)
      return;
    /* In a conjunction, the part to deny is the one that the leaf came from. */
    const bool is_other =
        own && own->goal->claim->ode && h->leaf->goal->claim->ode && k < 8 &&
        !g_str_equal(h->leaf->label, LZ_MAIN_LABEL) &&
        k < strtol(h->leaf->label + strspn(h->leaf->label, LZ_MAIN_LABEL), NULL, 10);
    if (is_other)
      continue;
    const LzProof *proof = lz_step_finish(&part, step, lz_solve);
    h->root = proof ? lz_proof_replace(root, step, proof) : NULL;
    return;
  }
}

static const LzFormula *equations(const LzBindings *point) {
  const LzFormula *all = lz_true();
  LZ_EACH (binding, point)
    all = lz_and(all, lz_compare_polys(lz_poly_var(binding->name), LZ_EQ, binding->value));
  return all;
}

/* An existence claim fails for a bound well after the end of the solution. */
static const LzFormula *with_deadline(const LzSurvey *survey, const LzFormula *start,
                                      const LzOrbit *orbit) {
  LzName clock = NULL;
  const LzPoly *deadline =
      survey->system->clock ? lz_existence_deadline(survey->system->modality, &clock) : NULL;
  if (!deadline)
    return start;
  const double end = lz_orbit_point(orbit, orbit->n - 1)[orbit->width - 1];
  const LzPoly *late = lz_number_beyond(3 * end + 1, 0, end + 1);
  if (lz_vars_has(start->free, clock))
    late = lz_poly_add(
        late,
        lz_number_beyond(survey->starts->values[lz_vars_index(survey->starts->vars, clock)], 0, 1));
  else
    start = lz_and(start, lz_atom(lz_poly_var(clock), LZ_EQ));
  return lz_and(start, lz_compare_polys(deadline, LZ_EQ, late));
}

/* Where no rational point is near: the equations that hold there, in a small box. */
static const LzFormula *surroundings(const LzPoints *points, size_t i) {
  const LzFormula *start = lz_true();
  const LzVars *tied = lz_vars_empty();
  LZ_EACH (atom, points->kept[i])
    if (atom->relation == LZ_EQ && !lz_poly_is_number(atom->poly)) {
      start = lz_and(start, lz_tidy_atom(atom->poly, LZ_EQ));
      tied = lz_vars_union(tied, atom->free);
    }
  for (size_t v = 0; v < points->vars->n; v++) {
    const LzPoly *x = lz_poly_var(points->vars->at[v]);
    const double value = lz_points_at(points, i)[v], room = 1e-3 * (1 + fabs(value));
    start =
        lz_and(start, lz_vars_has(tied, points->vars->at[v])
                          ? lz_and(lz_compare_polys(lz_number_beyond(value, 0, -room), LZ_LE, x),
                                   lz_compare_polys(x, LZ_LE, lz_number_beyond(value, 0, room)))
                          : lz_compare_polys(x, LZ_EQ, lz_poly_near(value, room)));
  }
  return start;
}

typedef struct {
  const LzBindings *point;
  size_t length;
} Rounded;

static int by_length(const void *a, const void *b) {
  return (((const Rounded *)a)->length > ((const Rounded *)b)->length) -
         (((const Rounded *)a)->length < ((const Rounded *)b)->length);
}

static void add_rounding(GArray *rounded, const LzPoints *points, size_t i, const double *x,
                         double tolerance) {
  const LzBindings *point = lz_round_into(points->kept[i], points->vars, x, tolerance);
  if (!point)
    return;
  Rounded r = {point, strlen(lz_print_point(point))};
  LZ_EACH (binding, point)
    r.length += !lz_poly_is_zero(binding->value);
  g_array_append_val(rounded, r);
}

static void add_roundings(GArray *rounded, const LzPoints *points, size_t i) {
  static const double tolerances[] = {0.1, 0.1, 0.5, 0.1, 0.02, 1e-3, 1e-5, 1e-9};
  double *x = LZ_ARRAY(double, points->vars->n);
  for (size_t k = 0; k < G_N_ELEMENTS(tolerances); k++) {
    /* The first two are whole numbers away from 0, which keep a sign. */
    for (size_t v = 0; v < points->vars->n; v++) {
      const double value = lz_points_at(points, i)[v];
      x[v] =
          k > 1 ? value : copysign(k == 0 ? MIN(ceil(fabs(value)), 1) : ceil(fabs(value)), value);
    }
    add_rounding(rounded, points, i, x, tolerances[k]);
  }
  for (size_t axis = 0; axis < points->vars->n; axis++) {
    for (size_t v = 0; v < points->vars->n; v++)
      x[v] = v == axis ? copysign(1, lz_points_at(points, i)[v]) : 0;
    add_rounding(rounded, points, i, x, tolerances[0]);
  }
}

/* A claim that solutions settle, or recur, is not worth a hunt on an orbit that does. */
static bool may_fail(const LzSurvey *survey, const LzOrbit *orbit) {
  const LzSystem *system = survey->system;
  if (system->later->kind == LZ_FALSE || orbit->end != LZ_ORBIT_HORIZON)
    return lz_survey_fails(survey, orbit);
  LzSurvey one = *survey;
  one.orbits = lz_orbits_of(orbit);
  return system->modality->kind == LZ_DIAMOND ? lz_courses_leave_late(&one, system->later)
                                              : !lz_courses_leave_late(&one, lz_not(system->later));
}

/* Tries the simplest rational points, near the starts whose orbits fail with this end, that fail in
 * the same way. */
static void try_failing(Hunt *h, const LzSurvey *survey, LzOrbitEnd end, size_t count) {
  g_autoptr(GArray) rounded = g_array_new(FALSE, FALSE, sizeof(Rounded));
  size_t first = G_MAXSIZE;
  for (size_t i = 0; i < survey->orbits->n && !is_done(h); i++)
    if (survey->orbits->at[i]->end == end && may_fail(survey, survey->orbits->at[i])) {
      add_roundings(rounded, survey->starts, i);
      first = MIN(first, i);
    }
  if (rounded->len == 0 && first != G_MAXSIZE)
    try_start(
        h, with_deadline(survey, surroundings(survey->starts, first), survey->orbits->at[first]));
  g_array_sort(rounded, by_length);
  double *state = LZ_ARRAY(double, survey->starts->vars->n);
  const LzFormulas *seen = lz_formulas_empty();
  for (guint k = 0; k < rounded->len && count > 0 && !is_done(h); k++) {
    const LzBindings *point = g_array_index(rounded, Rounded, k).point;
    if (lz_formulas_has(seen, equations(point)))
      continue;
    seen = lz_formulas_add(seen, equations(point));
    for (size_t v = 0; v < point->n; v++)
      state[v] = lz_poly_to_double(point->at[v]->value);
    const LzOrbit *orbit = lz_survey_orbit(survey, state, h->search->deadline);
    if (orbit->end == end && may_fail(survey, orbit)) {
      try_start(h, with_deadline(survey, equations(point), orbit));
      count--;
    }
  }
}

/* Equilibria at multiples of π. No simulation stays at one that is unstable. */
static void try_resting(Hunt *h, const LzSurvey *survey, const LzFormula *set) {
  const LzPoints *points = lz_points_in(set, survey->starts->vars, SIMPLE_STARTS);
  for (size_t i = 0; i < points->n; i++) {
    const LzBindings *point = lz_bindings_empty();
    for (size_t v = 0; v < points->vars->n; v++) {
      const double value = lz_points_at(points, i)[v];
      const LzPoly *exact = lz_number_at(value);
      point = lz_bindings_add(
          point, lz_binding_new(points->vars->at[v],
                                exact ? exact : lz_poly_round(value, fabs(value) / 4)));
    }
    if (lz_formula_value(set, point) == 1)
      try_start(h, equations(point));
  }
}

static const LzFormula *at_rest(const LzSurvey *survey) {
  const LzFormula *all = lz_true();
  LZ_EACH (equation,
           lz_ode_restrict(survey->system->modality->ode, lz_relevant(survey->system))->field)
    all = lz_and(all, lz_atom(equation->value, LZ_EQ));
  return all;
}

/* Equilibria, parameters at 0, and the invariant curves and surfaces among the features. */
static const LzFormulas *thin_sets(const LzSurvey *survey) {
  const LzOde *ode = survey->system->modality->ode;
  const LzFormulas *sets =
      survey->system->clock ? lz_formulas_empty() : lz_formulas_of(at_rest(survey));
  LZ_EACH (parameter, lz_vars_minus(survey->system->vars, ode->moved))
    sets = lz_formulas_add(sets, lz_atom(lz_poly_var(parameter), LZ_EQ));
  LZ_EACH (p, survey->features)
    if (lz_is_darboux(ode, p))
      sets = lz_formulas_include(sets, lz_atom(p, LZ_EQ));
  return sets;
}

static void hunt(Hunt *h, const LzSurvey *survey) {
  static const LzOrbitEnd sure[] = {LZ_ORBIT_REACHED, LZ_ORBIT_LEFT_DOMAIN, LZ_ORBIT_BLOW_UP,
                                    LZ_ORBIT_POLE};
  const LzFormula *early =
      survey->system->modality->kind == LZ_DIAMOND ? lz_not(survey->system->post) : lz_true();
  for (size_t k = 0; k < G_N_ELEMENTS(sure); k++)
    try_failing(h, survey, sure[k], STARTS_PER_SET);
  if (!is_done(h) && survey->system->modality->ode->has_function && !survey->system->clock &&
      survey->system->modality->kind == LZ_DIAMOND)
    try_resting(h, survey, lz_and(lz_and(survey->system->start, early), at_rest(survey)));
  LZ_EACH (set, is_done(h) ? lz_formulas_empty() : thin_sets(survey)) {
    const LzSurvey *thin = is_done(h) ? NULL
                                      : lz_search_survey_within(h->search, survey->goal,
                                                                lz_and(early, set), SIMPLE_STARTS);
    for (LzOrbitEnd end = LZ_ORBIT_REACHED; thin && end <= LZ_ORBIT_HORIZON; end++)
      try_failing(h, thin, end, 1);
  }
  try_failing(h, survey, LZ_ORBIT_HORIZON, STARTS_PER_SET);
}

/* A short counterexample to `sequent`, or else `known`. */
static const LzBindings *simplest(const LzSequent *sequent, const LzBindings *known) {
  const LzFormula *failure = lz_and(lz_conjunction(sequent->assumptions), lz_not(sequent->claim));
  const LzPoints *points = lz_points_in(failure, lz_sequent_free(sequent), FAILING_POINTS);
  g_autoptr(GArray) rounded = g_array_new(FALSE, FALSE, sizeof(Rounded));
  for (size_t i = 0; i < points->n && !failure->has_quantifier; i++)
    add_roundings(rounded, points, i);
  g_array_sort(rounded, by_length);
  return rounded->len > 0 ? g_array_index(rounded, Rounded, 0).point : known;
}

const LzProof *lz_hunt_in_survey(const LzSearch *s, const LzProof *leaf, const LzSurvey *survey) {
  Hunt h = {s, leaf, lz_formulas_empty()};
  hunt(&h, survey);
  return h.root;
}

const LzProof *lz_hunt_at(const LzSearch *s, const LzProof *leaf, const LzBindings *point) {
  Hunt h = {s, leaf, lz_formulas_empty()};
  try_start(&h, equations(point));
  return h.root;
}

const LzProof *lz_hunt_by_arithmetic(const LzSearch *s, const LzProof *leaf) {
  const LzFormula *claim = leaf->goal->claim;
  Hunt h = {s, leaf, lz_formulas_empty()};
  const LzSequent *plain = lz_sequent_new(lz_without_modalities(leaf->goal->assumptions),
                                          claim->has_modality ? lz_false() : claim);
  const LzDecision *decision = lz_decide(s->memory->decisions, plain, s->effort, s->deadline);
  const LzBindings *point =
      decision->counterexample ? simplest(plain, decision->counterexample) : NULL;
  LZ_EACH (var, point ? lz_vars_minus(claim->free, lz_sequent_free(plain)) : lz_vars_empty())
    point = lz_bindings_add(point, lz_binding_new(var, lz_poly_int(0)));
  if (point)
    try_start(&h, equations(point));
  else if (decision->is_false && !claim->has_modality)
    try_start(&h, lz_and(lz_conjunction(plain->assumptions), lz_formula_negation(claim)));
  return h.root;
}
