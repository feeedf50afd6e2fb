#include "engine/search/premises.h"

#include "engine/rules/tactics.h"

/* Whether simulation speaks against a premise, so that only a glance is worth while. */
static bool is_hopeless(const LzSearch *s, const LzProof *leaf) {
  const LzFormula *claim = leaf->goal->claim;
  const LzSurvey *survey =
      claim->ode && !claim->body->has_modality ? lz_search_survey(s, leaf->goal) : NULL;
  if (!survey || claim->kind == LZ_DIAMOND)
    return survey && survey->n_failing > lz_survey_count(survey, LZ_ORBIT_HORIZON);
  /* Rounding may take an orbit out of a box at once, from the edge, or very late. */
  LZ_EACH (orbit, survey->orbits) {
    const double time = lz_orbit_point(orbit, orbit->n - 1)[orbit->width - 1];
    if (lz_survey_fails(survey, orbit) && time > 1e-6 && time < 10)
      return true;
  }
  return false;
}

static const LzProof *by_rows(const LzSearch *s, const LzProof *leaf) {
  const unsigned shapes = lz_goal_shapes(leaf->goal);
  g_autoptr(GPtrArray) rows = g_ptr_array_new();
  for (size_t i = 0; lz_row_at(i); i++)
    if (lz_row_fits(lz_row_at(i), shapes, s->kinds, s->depth))
      g_ptr_array_add(rows, (void *)lz_row_at(i));
  const LzProof *proof = NULL;
  for (guint i = 0; i < rows->len && !proof && !lz_search_is_over(s); i++) {
    const LzRow *row = rows->pdata[i];
    if (row->test->passes && is_hopeless(s, leaf))
      break;
    if (!lz_row_is_promising(row, s, leaf->goal))
      continue;
    const LzSearch part = lz_search_part(s, i + 1 < rows->len ? lz_row_cost(row)->share : 1);
    proof = lz_row_run(row, &part, leaf);
  }
  return proof;
}

const LzProof *lz_solve(const LzSearch *s, const LzProof *leaf) {
  LZ_POOL;
  const char *question =
      lz_text("solve %u %u %u", s->kinds, s->depth, lz_conjunction(s->leads)->hash);
  return LZ_KEEP(lz_once(s, leaf, question, by_rows));
}

static const LzProof *solve_by(const LzSearch *s, double share, const LzProof *leaf,
                               unsigned kinds) {
  LzSearch part = lz_search_part(s, share);
  part.kinds = kinds;
  return lz_solve(&part, leaf);
}

const LzProof *lz_solve_by_cuts(const LzSearch *s, const LzProof *leaf) {
  return solve_by(s, 1, leaf, LZ_CUTS);
}

const LzProof *lz_solve_flow_first(const LzSearch *s, const LzProof *leaf) {
  const unsigned aids = LZ_WAYPOINTS | LZ_DOMAINS;
  const LzProof *proof = solve_by(s, 1, leaf, aids | LZ_FLOWS);
  return proof ? proof : solve_by(s, 0.5, leaf, aids | LZ_VARIANTS | LZ_STAGING | LZ_CUTS);
}

const LzProof *lz_solve_by_halves(const LzSearch *s, const LzProof *leaf) {
  const LzSearch glance = lz_search_part(s, 0.15);
  const LzProof *proof = lz_without_step(&glance, leaf);
  if (proof || leaf->goal->claim->body->kind != LZ_AND)
    return proof ? proof : lz_solve(s, leaf);
  const LzProof *node = lz_step_open(s, leaf, lz_command_new("boxAnd"));
  return lz_step_finish(s, node, lz_solve_by_halves);
}

static void note_stuck(const LzSearch *s, const LzProof *node, const LzProof *open) {
  g_debug("    open: %s", open->label);
  unsigned closed = 0;
  LZ_EACH (premise, node->premises)
    closed += premise->outcome.theorem != NULL;
  if (node->goal != s->ground->goal || (s->stuck->command && closed <= s->stuck->closed))
    return;
  LZ_SET(s->stuck->command, node->command);
  LZ_SET(s->stuck->premise, open);
  s->stuck->closed = closed;
}

typedef enum { ARITHMETIC, SIDE, MAIN } Role;

static Role role_of(const LzProof *premise) {
  static const char *const sides[] = {"stay", "before", "holds", "exists", "bound", "grows"},
                           *const halves[] = {"first", "second", NULL};
  if (!premise->goal->claim->has_modality)
    return lz_goal_shapes(premise->goal) & (LZ_INSTABILITY | LZ_ASSUMING) &&
                   (premise->goal->claim->kind == LZ_FALSE ||
                    g_strv_contains(halves, premise->label))
               ? MAIN
               : ARITHMETIC;
  for (size_t i = 0; i < G_N_ELEMENTS(sides); i++)
    if (g_str_has_prefix(premise->label, sides[i]))
      return SIDE;
  return MAIN;
}

/* `model`, unless NULL, has the steps to take in place of `method`. */
static const LzProof *close_all(const LzSearch *s, const LzProof *node, Role role, LzMethod *method,
                                const LzProof *model) {
  for (size_t i = 0; node && i < node->premises->n; i++) {
    const LzProof *premise = node->premises->at[i];
    if (premise->outcome.theorem || role_of(premise) != role)
      continue;
    const LzProof *guide = model ? lz_premise_named(model, premise->label) : NULL;
    const LzProof *proof = guide ? lz_try_like(s, premise, guide) : method(s, premise);
    if (!proof)
      note_stuck(s, node, premise);
    node = proof ? lz_proof_replace(node, premise, proof) : NULL;
  }
  return node;
}

/* A side premise is a box or an existence claim, and gets no proof that branches. */
static const LzProof *by_side(const LzSearch *s, const LzProof *leaf) {
  return solve_by(s, 0.8, leaf, LZ_CUTS | LZ_ENERGIES);
}

const LzProof *lz_step_begin(const LzSearch *s, const LzProof *leaf, const LzCommand *command) {
  LZ_POOL;
  const LzProof *node =
      close_all(s, lz_step_open(s, leaf, command), ARITHMETIC, lz_without_step, NULL);
  return LZ_KEEP(close_all(s, node, SIDE, by_side, NULL));
}

const LzProof *lz_step_finish(const LzSearch *s, const LzProof *node, LzMethod *solve) {
  LZ_POOL;
  node = close_all(s, close_all(s, node, ARITHMETIC, lz_without_step, NULL), SIDE, by_side, NULL);
  node = close_all(s, node, MAIN, solve, NULL);
  return LZ_KEEP(node && node->outcome.theorem ? node : NULL);
}

const LzProof *lz_try(const LzSearch *s, const LzProof *leaf, const LzCommand *command) {
  LZ_POOL;
  return LZ_KEEP(lz_step_finish(s, lz_step_open(s, leaf, command), lz_solve));
}

const LzProof *lz_try_part(const LzSearch *s, double share, const LzProof *leaf,
                           const LzCommand *command) {
  const LzSearch part = lz_search_part(s, share);
  return lz_try(&part, leaf, command);
}

const LzProof *lz_try_like(const LzSearch *s, const LzProof *leaf, const LzProof *model) {
  LZ_POOL;
  if (model->outcome.theorem && lz_sequent_equal(leaf->goal, model->goal) &&
      g_str_equal(leaf->label, model->label))
    return LZ_KEEP(model);
  if (!model->command)
    return LZ_KEEP(lz_without_step(s, leaf));
  const LzProof *node = lz_step_open(s, leaf, model->command);
  for (Role role = ARITHMETIC; role <= MAIN; role++)
    node = close_all(s, node, role, lz_without_step, model);
  return LZ_KEEP(node && node->outcome.theorem ? node : NULL);
}

const LzProof *lz_try_domain(const LzSearch *s, const LzProof *leaf, const LzFormula *rest) {
  static const char *const rules[] = {"COR", "DR", "cR", "SAR"};
  LzSearch inner = *s;
  inner.leads = lz_formulas_add(s->leads, leaf->goal->claim->domain);
  for (size_t i = 0; i < G_N_ELEMENTS(rules); i++) {
    const LzSearch part = lz_search_part(s, 0.4);
    const LzProof *node = lz_step_begin(
        &part, leaf,
        rest->kind == LZ_TRUE ? lz_command_new(rules[i]) : lz_step_on(rules[i], "domain", rest));
    if (node)
      return lz_step_finish(&inner, node, lz_solve);
  }
  return NULL;
}
