#include "engine/search/report.h"

/* An orbit says something about the claim only if the claim is one modality over arithmetic, and
 * its start is known to meet all the assumptions. */
static bool is_surveyed_whole(const LzProof *root, const LzProof *leaf) {
  const LzFormula *claim = leaf->goal->claim;
  bool is_whole = lz_proof_parent(root, leaf) == root && claim->ode && !claim->body->has_modality;
  LZ_EACH (other, root->premises)
    is_whole &= other == leaf || !other->goal->claim->has_modality;
  LZ_EACH (assumption, leaf->goal->assumptions)
    is_whole &= !assumption->has_modality && !assumption->has_quantifier;
  return is_whole;
}

static const char *obstacle(const LzProofContext *context, const LzProof *leaf,
                            const LzStuck *stuck) {
  LzProofContext brief = *context;
  brief.deadline = lz_budget_of(lz_deadline_grace(context->deadline), 150 * LZ_MILLI);
  const LzProof *open =
      lz_proof_routine(&brief, stuck->command ? stuck->premise : leaf, LZ_EFFORT_QUICK);
  if (stuck->command)
    return lz_text(_("%1$s got furthest, and left its premise “%2$s” open: %3$s"),
                   lz_command_print(stuck->command), open->label, lz_proof_obstacle(open));
  return leaf->goal->claim->has_modality && !open->outcome.reason
             ? _("no rule made progress")
             : lz_proof_obstacle(leaf->outcome.reason ? leaf : open);
}

static const char *unfinished(const LzTexts *methods) {
  GString *list = g_string_new(NULL);
  LZ_EACH (words, methods) {
    g_string_append(list, list->len > 0 ? ", " : "");
    g_string_append_printf(list, _("“%s”"), words);
  }
  return lz_text(_("stopped before the end of %s"), lz_text_finish(list));
}

const char *lz_report_seen(const LzProof *root, const LzProof *leaf, const LzResult *result) {
  return result->survey && is_surveyed_whole(root, leaf)
             ? lz_text("%s", lz_survey_describe(result->survey))
             : NULL;
}

const char *lz_report(const LzProofContext *context, const LzProof *root, const LzProof *leaf,
                      const LzResult *result) {
  const char *text = obstacle(context, leaf, &result->stuck);
  if (result->unfinished->n > 0)
    text = lz_text("%s; %s", text, unfinished(result->unfinished));
  const char *seen = lz_report_seen(root, leaf, result);
  return seen ? lz_text(_("no proof and no refutation was found; %1$s; %2$s"), seen, text)
              : lz_text(_("no proof and no refutation was found; %s"), text);
}
