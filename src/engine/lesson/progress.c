#include "engine/lesson/progress.h"

#include "engine/arith/decide.h"
#include "engine/search/search.h"
#include "engine/syntax/print.h"

static bool is_stuck_at(const LzProof *node, const LzRule *rule) {
  if (!node || node->outcome.theorem)
    return false;
  bool is_found = node->command && g_str_equal(node->command->rule, rule->name);
  LZ_EACH (premise, node->premises)
    is_found |= is_stuck_at(premise, rule);
  return is_found;
}

static bool has_orbit(const LzView *view, const LzFormula *from) {
  LZ_EACH (start, view ? view->starts : NULL)
    if (!from || lz_formula_value(from, start) == 1)
      return true;
  return false;
}

bool lz_lesson_step_is_done(const LzLessonStep *step, const LzLearnerWork *work) {
  switch (step->await) {
  case LZ_AWAIT_ORBIT: return has_orbit(work->view, step->from);
  case LZ_AWAIT_DRAWING: return work->view && work->view->sketch;
  case LZ_AWAIT_LAYER: return work->view && lz_view_shows(work->view, step->layer);
  case LZ_AWAIT_ATTEMPT:
    return is_stuck_at(work->preview, step->rule) || is_stuck_at(work->proof, step->rule);
  case LZ_AWAIT_PROVED:
    return work->verdict && work->verdict->kind == LZ_PROVED && !work->verdict->is_vacuous;
  case LZ_AWAIT_REFUTED: return work->verdict && work->verdict->kind == LZ_REFUTED;
  default: return step->await == LZ_AWAIT_NOTHING;
  }
}

const LzTexts *lz_lesson_step_hints(const LzLessonStep *step) {
  const LzTexts *hints = step->hint ? lz_texts_of(step->hint) : lz_texts_empty();
  const char *parts[] = {step->repair, step->orbit, step->sketch,
                         step->solution ? lz_scripts_print(step->solution, 0) : NULL};
  GString *solution = g_string_new(NULL);
  for (size_t i = 0; i < G_N_ELEMENTS(parts); i++)
    if (parts[i])
      g_string_append_printf(solution, "\n%s", parts[i]);
  g_strchomp(solution->str);
  const char *text = lz_text_finish(solution);
  return *text ? lz_texts_add(hints, lz_text(_("One solution:%s"), text)) : hints;
}

bool lz_lesson_premise_holds(const LzFormula *premise, LzDeadline deadline) {
  LZ_POOL;
  const char *text = lz_print_formula(premise, LZ_ASCII);
  const LzArchive *archive = lz_archive_read(text, strlen(text), NULL);
  if (!archive || !archive->entries->at[0]->claim)
    return false;
  const LzProofContext context = {archive->entries->at[0], lz_decisions_new(), deadline,
                                  lz_deadline_left(deadline), true};
  const LzProof *root = lz_proof_new(&context, lz_scripts_empty());
  return lz_verdict_new(&context, lz_search(&context, root, root)->root)->kind == LZ_PROVED;
}
