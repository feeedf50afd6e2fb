#include "engine/search/table.h"

#include "engine/rules/derived.h"
#include "engine/rules/stability.h"
#include "engine/search/features.h"
#include "engine/search/timing.h"

static bool is_any(const LzSurvey *survey G_GNUC_UNUSED) {
  return true;
}

static bool has_failure(const LzSurvey *survey) {
  return survey->n_failing > 0;
}

static bool has_no_failure(const LzSurvey *survey) {
  return survey->n_failing == 0;
}

static bool is_tame(const LzSurvey *survey) {
  return survey->n_failing == 0 && survey->is_bounded;
}

static bool is_wide(const LzSurvey *survey) {
  return !survey->is_bounded && survey->n_failing == lz_survey_count(survey, LZ_ORBIT_HORIZON);
}

static bool goes_on(const LzSurvey *survey) {
  return survey->is_bounded && survey->n_failing > 0 &&
         survey->n_failing == lz_survey_count(survey, LZ_ORBIT_HORIZON);
}

static bool all_end(const LzSurvey *survey, LzOrbitEnd end) {
  return survey->is_bounded && survey->orbits->n > 0 &&
         lz_survey_count(survey, end) == survey->orbits->n;
}

static bool is_left(const LzSurvey *survey) {
  return all_end(survey, LZ_ORBIT_LEFT_DOMAIN);
}

static bool is_explosive(const LzSurvey *survey) {
  return all_end(survey, LZ_ORBIT_BLOW_UP) || all_end(survey, LZ_ORBIT_POLE);
}

static const LzSurveyTest
    always = {NULL, ""},
    simulated = {is_any, "anything"}, some_fail = {has_failure, "an orbit fails"},
    none_fail = {has_no_failure, "no orbit fails"},
    can_be_followed = {is_tame, "bounded starts, and no orbit fails"},
    beyond_flow = {is_wide, "unbounded starts, and orbits that fail only by going on"},
    may_have_missed = {goes_on, "bounded starts, and orbits that fail only by going on"},
    all_leave = {is_left, "bounded starts, and all leave the domain"},
    all_blow_up = {is_explosive, "bounded starts, and all blow up or end at a pole"};

#define AS_ROW(name, words, steps, shapes, test, cost, kinds, then)                                \
  {words, steps, shapes, &(test), LZ_COST_##cost, kinds, then, lz_by_##name},
static const LzRow rows[] = {LZ_ROWS(AS_ROW)};

static const LzCostClass costs[] = {
    [LZ_COST_GLANCE] = {"glance", 0, 200 * LZ_MILLI, 0.3},
    [LZ_COST_FAIR] = {"fair", 0, 250 * LZ_MILLI, 0.4},
    [LZ_COST_HIGH] = {"high", 0, 600 * LZ_MILLI, 0.7},
    [LZ_COST_LONG] = {"long", 0, 1200 * LZ_MILLI, 0.7},
    [LZ_COST_LATE] = {"late", 1, 200 * LZ_MILLI, 0.3},
};

const LzRow *lz_row_at(size_t i) {
  return i < G_N_ELEMENTS(rows) ? &rows[i] : NULL;
}

const LzCostClass *lz_row_cost(const LzRow *row) {
  return &costs[row->cost];
}

static unsigned long_run_shape(const LzFormula *claim) {
  const LzFormula *inner = lz_inner_modality(claim);
  return !inner || inner->kind == claim->kind || !lz_ode_equal(inner->ode, claim->ode) ? 0
         : claim->kind == LZ_DIAMOND                                                   ? LZ_SETTLING
                                     : LZ_RECURRING;
}

static unsigned shapes_of_claim(const LzSequent *goal) {
  const LzFormula *claim = goal->claim;
  if (lz_stability_claimed(claim))
    return LZ_STABILITY;
  if (claim->kind == LZ_FALSE && lz_stability_assumed(goal))
    return LZ_INSTABILITY;
  if (!claim->ode)
    return !claim->has_modality       ? LZ_ARITHMETIC_GOAL
           : claim->kind == LZ_EXISTS ? LZ_SOME
                                      : LZ_MIXED;
  if (claim->body->has_modality)
    return LZ_NESTED | long_run_shape(claim);
  const bool is_timed = lz_goal_is_timed(goal);
  if (claim->kind == LZ_BOX)
    return LZ_STAY | (is_timed ? LZ_TIMED_STAY : 0);
  const bool has_domain = claim->domain->kind != LZ_TRUE;
  const bool is_on_line =
      claim->has_function &&
      lz_upstream(claim->ode, lz_vars_union(claim->body->free, claim->domain->free))->moved->n == 1;
  const unsigned reach = (has_domain ? LZ_REACH_WITHIN : LZ_REACH) |
                         (is_on_line ? LZ_REACH_ON_LINE : 0) |
                         (is_timed              ? LZ_TIMED_REACH
                          : claim->has_function ? LZ_FUNCTION_REACH
                                                : LZ_POLYNOMIAL_REACH);
  LzName clock = NULL;
  if (!lz_existence_deadline(claim, &clock))
    return reach;
  const LzSystem *system = lz_system_new(goal, NULL);
  return (has_domain ? LZ_LAST_WITHIN : LZ_LAST) | (system && system->clock ? 0 : reach);
}

unsigned lz_goal_shapes(const LzSequent *goal) {
  LZ_POOL;
  const unsigned shapes = shapes_of_claim(goal);
  LZ_EACH (assumption, shapes == LZ_INSTABILITY ? NULL : goal->assumptions)
    if (assumption->has_modality && (assumption->kind != LZ_BOX || !goal->claim->has_modality))
      return shapes | LZ_ASSUMING;
  return shapes;
}

bool lz_row_fits(const LzRow *row, unsigned shapes, unsigned kinds, unsigned depth) {
  return row->shapes & shapes && (row->kinds & kinds) == row->kinds &&
         (depth > 0 || !(row->kinds & LZ_BRANCHES));
}

bool lz_row_is_promising(const LzRow *row, const LzSearch *s, const LzSequent *goal) {
  const LzSurvey *survey = row->test->passes ? lz_search_survey(s, goal) : NULL;
  return !row->test->passes || (survey && row->test->passes(survey));
}

const LzProof *lz_row_run(const LzRow *row, const LzSearch *s, const LzProof *leaf) {
  LZ_POOL;
  LzSearch own = *s;
  own.kinds &= row->then;
  own.depth -= (row->kinds & LZ_BRANCHES) != 0;
  return LZ_KEEP(row->run(&own, leaf));
}

static const char *shapes_in_words(unsigned shapes) {
  static const struct {
    unsigned shapes;
    const char *words;
  } names[] = {
      {LZ_ANY_GOAL, "any"},
      {LZ_ANY_MODAL, "any with a modality"},
      {LZ_ANY_MODALITY, "a diamond, existence, a box"},
      {LZ_ANY_REACH, "a diamond"},
      {LZ_REACH, "a diamond without a domain"},
      {LZ_REACH_WITHIN, "a diamond with a domain"},
      {LZ_POLYNOMIAL_REACH, "a polynomial diamond"},
      {LZ_FUNCTION_REACH, "a diamond with functions"},
      {LZ_REACH_ON_LINE, "a diamond with functions, in one variable"},
      {LZ_TIMED_REACH, "a diamond with a fixed time"},
      {LZ_TIMED_STAY, "a box with a fixed time"},
      {LZ_LAST, "existence without a domain"},
      {LZ_LAST_WITHIN, "existence with a domain"},
      {LZ_STAY, "a box"},
      {LZ_NESTED, "nested modalities"},
      {LZ_SETTLING, "settling"},
      {LZ_RECURRING, "recurring"},
      {LZ_ASSUMING, "an assumed modality"},
      {LZ_STABILITY, "stability"},
      {LZ_INSTABILITY, "its denial"},
      {LZ_SOME, "an existential"},
      {LZ_MIXED, "a connective"},
      {LZ_ARITHMETIC_GOAL, "arithmetic"},
  };
  GString *text = g_string_new(NULL);
  for (size_t i = 0; i < G_N_ELEMENTS(names); i++)
    if ((shapes & names[i].shapes) == names[i].shapes) {
      g_string_append_printf(text, "%s%s", text->len > 0 ? ", " : "", names[i].words);
      shapes &= ~names[i].shapes;
    }
  return lz_text_finish(text);
}

const char *lz_rows_reference(void) {
  GString *text = g_string_new("| Method | Goal | Simulation shows | Cost | Steps |\n"
                               "|---|---|---|---|---|\n");
  for (const LzRow *row = rows; row < rows + G_N_ELEMENTS(rows); row++)
    g_string_append_printf(text, "| %s | %s | %s | %s | %s |\n", row->words,
                           shapes_in_words(row->shapes), row->test->words, costs[row->cost].name,
                           row->steps);
  return lz_text_finish(text);
}
