#include "engine/derivation/replay.h"
#include "engine/flow/plan.h"
#include "engine/proof/derivation.h"
#include "engine/rules/goal.h"
#include "engine/syntax/encoding.h"
#include "engine/syntax/print.h"

const LzDerivationFile *lz_derivation_check(const char *bytes, size_t length, bool allows_solver,
                                            LzDeadline deadline, GError **error) {
  LZ_POOL;
  const char *text = lz_text_decode(bytes, length, error);
  const LzSteps *steps = text ? lz_steps_open(text, error) : NULL;
  if (!steps)
    return NULL;
  LzReplay replay = {deadline, allows_solver, lz_flow_replan};
  g_autoptr(GError) failure = NULL;
  const LzTheorem *theorem = lz_replay(steps, &replay, &failure);
  if (!theorem) {
    lz_error_blame(&failure, replay.culprit);
    return LZ_FAIL_NULL(error, failure->code, "%s%s%s", failure->message, replay.wanted ? ": " : "",
                        replay.wanted ? lz_print_sequent(replay.wanted, LZ_ASCII) : "");
  }
  LzDerivationFile *file = LZ_NEW(LzDerivationFile);
  *file = (LzDerivationFile){LZ_HOLD(file, lz_text("%s", steps->entry ? steps->entry : "")),
                             steps->user_steps, LZ_HOLD(file, lz_text("%s", steps->claim_text)),
                             LZ_HOLD(file, theorem), LZ_HOLD(file, steps->start)};
  return LZ_KEEP(file);
}
