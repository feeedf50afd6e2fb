#include "engine/derivation/replay.h"

#include "engine/derivation/divisor.h"
#include "engine/derivation/established.h"
#include "engine/logic/meaning.h"

enum { SOLVER_SECONDS = 60 };

static const LzSequent *goal_of_version_1(const LzSteps *file, GError **error) {
  const LzBindings *inverses = NULL;
  const LzFormula *goal = lz_divisors_eliminate(file->claim, &inverses, error);
  if (goal && file->start)
    goal = lz_meaning_refuted(lz_divisors_not_false(goal, inverses->n), file->start);
  return goal ? lz_sequent_new(lz_formulas_empty(), goal) : NULL;
}

/* The file states each step's goal, so that a reader can follow it. The kernel's own must match. */
static const LzInference *infer(const LzSteps *file, guint i, const LzSequent *goal,
                                LzReplay *replay, GError **error) {
  LzStep step;
  const LzSequent *stated =
      lz_in_time(&replay->deadline, error) ? lz_steps_read(file, i, &step, error) : NULL;
  if (!stated)
    return NULL;
  if (!lz_sequent_equal(goal, stated)) {
    replay->wanted = goal;
    return LZ_FAIL_NULL(error, LZ_ERROR_REFUSED,
                        _("it is not about the goal that is to be proved there"));
  }
  const LzDeadline brief = lz_deadline_within(replay->deadline, SOLVER_SECONDS);
  const LzDeadline *deadline = step.rule != LZ_SOLVER  ? &replay->deadline
                               : replay->allows_solver ? &brief
                                                       : NULL;
  const LzInference *inference = lz_kernel_infer(stated, &step, deadline, &replay->culprit, error);
  if (!inference && file->version < 3 && step.rule == LZ_FLOW && replay->replan &&
      replay->replan(stated, &step, replay->deadline)) {
    g_clear_error(error);
    inference = lz_kernel_infer(stated, &step, deadline, &replay->culprit, error);
  }
  if (!inference && (*error)->code != LZ_ERROR_UNKNOWN && (*error)->code != LZ_ERROR_LIMIT)
    (*error)->code = LZ_ERROR_REFUSED;
  return inference;
}

/* An inference that waits for the proofs of its premises. */
typedef struct {
  const LzInference *inference;
  const LzTheorems *proofs;
} Frame;

/* Makes theorems of the frames that have all their proofs. Returns the last once none is left. */
static const LzTheorem *close_frames(GArray *stack, GError **error) {
  for (Frame *top = &g_array_index(stack, Frame, stack->len - 1);
       top->proofs->n == lz_inference_premises(top->inference)->n; top--) {
    const LzTheorem *theorem = lz_theorem_new(top->inference, top->proofs, error);
    if (!theorem || stack->len == 1)
      return theorem;
    top[-1].proofs = lz_theorems_add(top[-1].proofs, theorem);
    g_array_set_size(stack, stack->len - 1);
  }
  return NULL;
}

/* Steps come in preorder: each is followed by the proofs of its premises. */
const LzTheorem *lz_replay(const LzSteps *file, LzReplay *replay, GError **error) {
  const LzSequent *goal = file->version == 1 ? goal_of_version_1(file, error)
                                             : lz_goal_of_claim(file->claim, file->start, error);
  if (!goal)
    return NULL;
  g_autoptr(GArray) stack = g_array_new(FALSE, FALSE, sizeof(Frame));
  const guint n = json_array_get_length(file->steps);
  for (guint i = 0; i < n; i++) {
    GError *failure = NULL;
    const Frame frame = {infer(file, i, goal, replay, &failure), lz_theorems_empty()};
    const LzTheorem *theorem =
        frame.inference ? close_frames(g_array_append_val(stack, frame), &failure) : NULL;
    if (failure) {
      g_propagate_prefixed_error(error, failure, _("step %u: "), i + 1);
      return NULL;
    }
    if (theorem)
      return i + 1 == n
                 ? theorem
                 : LZ_FAIL_NULL(error, LZ_ERROR_REFUSED, _("steps follow the end of the proof"));
    const Frame *top = &g_array_index(stack, Frame, stack->len - 1);
    goal = lz_inference_premises(top->inference)->at[top->proofs->n];
  }
  replay->wanted = goal;
  return LZ_FAIL_NULL(error, LZ_ERROR_REFUSED, _("the steps end before this is proved"));
}
