#include "engine/proof/verdict.h"

#include "engine/arith/budget.h"
#include "engine/derivation/established.h"
#include "engine/explain/summary.h"
#include "engine/proof/undefined.h"
#include "engine/solver/solver.h"
#include "engine/syntax/print.h"

static const LzTexts *warn_of_stranded(const LzProof *node, const LzTexts *warnings) {
  enum { MAX_WARNINGS = 100 };
  if (node->derivation)
    LZ_EACH (script, node->stranded)
      if (warnings->n < MAX_WARNINGS)
        warnings = lz_texts_add(
            warnings,
            lz_text(_("the step “%s: %s” is not used, because no premise is left with that label"),
                    script->label, script->command->rule));
  LZ_EACH (premise, node->premises)
    warnings = warn_of_stranded(premise, warnings);
  return warnings;
}

static bool is_vacuous(const LzProofContext *context, const LzProof *root) {
  if (root->premises->n == 0 || root->premises->at[0]->goal->claim->kind == LZ_FALSE)
    return false;
  const LzSequent *absurd = lz_sequent_new(root->premises->at[0]->goal->assumptions, lz_false());
  return lz_decide(context->decisions, absurd, LZ_EFFORT_QUICK,
                   lz_budget_of(lz_deadline_grace(context->deadline), 300 * LZ_MILLI))
      ->theorem;
}

static const char *why_open(const LzProof *root) {
  const LzProof *open = lz_proof_first_open(root);
  if (!open)
    return _("the proof is about another claim");
  if (open->command || open == root)
    return lz_proof_obstacle(open);
  const LzProof *parent = lz_proof_parent(root, open);
  if (!parent->command)
    return lz_text(_("the claim is open: %s"), lz_proof_obstacle(open));
  return lz_text(_("the premise “%s” of %s is open: %s"), open->label, parent->command->rule,
                 lz_proof_obstacle(open));
}

const LzVerdict *lz_verdict_new(const LzProofContext *context, const LzProof *proof) {
  LZ_POOL;
  LzVerdict fields = {LZ_UNSUPPORTED, NULL, context->entry->problem, lz_texts_empty()};
  g_autoptr(GError) error = NULL;
  if (proof && context->entry->claim->has_jump && !lz_flaw_check(LZ_FLAW_JUMP, &error)) {
    fields.reason = lz_text("%s", error->message);
  } else if (proof) {
    const LzEstablished shown =
        proof->outcome.theorem
            ? lz_established(context->entry->statement->formula, proof->outcome.theorem)
            : (LzEstablished){0};
    const bool is_proved = shown.is_proved;
    const bool is_refuted = shown.start && proof->start;
    const char *undefined = is_proved || is_refuted ? NULL : lz_undefined_term(context);
    fields.theorem = is_proved || is_refuted ? proof->outcome.theorem : NULL;
    fields.kind = is_proved    ? LZ_PROVED
                  : is_refuted ? LZ_REFUTED
                  : undefined  ? LZ_UNSUPPORTED
                               : LZ_UNKNOWN;
    fields.counterexample = is_refuted ? lz_counterexample_new(proof) : NULL;
    fields.warnings = warn_of_stranded(proof, context->entry->statement->warnings);
    fields.is_undefined = undefined;
    if (undefined)
      fields.reason = undefined;
    else if (is_refuted)
      fields.reason = fields.counterexample->sentence;
    else if (!is_proved)
      fields.reason =
          lz_text(proof->start ? _("the refutation is not complete: %s") : "%s", why_open(proof));
    if (fields.kind == LZ_UNKNOWN && !lz_solver_is_installed())
      fields.warnings = lz_texts_add(
          fields.warnings, lz_text("%s", _("z3 is not installed, or not on PATH; with it, more "
                                           "arithmetic can be decided")));
    fields.is_vacuous = is_vacuous(context, proof);
    if (fields.is_vacuous)
      fields.warnings = lz_texts_add(
          fields.warnings,
          lz_text("%s", _("the assumptions contradict each other, so the claim holds vacuously")));
    if (is_proved && fields.is_vacuous)
      fields.explanation =
          lz_text("%s", _("No start meets the assumptions, so nothing can go against the claim."));
    else if (fields.theorem)
      fields.explanation = lz_explanation(context->entry, proof, fields.reason);
  }
  LzVerdict *verdict = LZ_NEW(LzVerdict);
  *verdict = (LzVerdict){fields.kind,
                         LZ_HOLD(verdict, fields.theorem),
                         LZ_HOLD(verdict, fields.reason),
                         LZ_HOLD(verdict, fields.warnings),
                         LZ_HOLD(verdict, fields.counterexample),
                         fields.is_vacuous,
                         fields.is_undefined,
                         LZ_HOLD(verdict, fields.explanation)};
  return LZ_KEEP(verdict);
}
