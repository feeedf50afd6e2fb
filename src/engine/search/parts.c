#include "engine/search/parts.h"

#include "engine/rules/tactics.h"

typedef struct {
  const LzProof *leaf, *model;
  const char *rule, *name;
  const LzFormulas *needed;
} Trial;

static const LzProof *open_with(const LzSearch *s, const Trial *t, const LzFormulas *parts) {
  return lz_step_open(s, t->leaf, lz_step_on(t->rule, t->name, lz_conjunction(parts)));
}

static bool suffices(const LzSearch *s, const LzFormulas *parts, const void *data) {
  const Trial *t = data;
  const LzProof *then = lz_premise_named(open_with(s, t, parts), "then");
  return then && lz_try_like(s, then, t->model);
}

static bool holds(const LzSearch *s, const LzFormulas *parts, const void *data) {
  const Trial *t = data;
  LZ_EACH (part, t->needed)
    if (!lz_formulas_has(parts, part))
      return false;
  const LzProof *premise = lz_premise_named(open_with(s, t, parts), "holds");
  return premise && lz_without_step(s, premise);
}

static const LzProof *assemble(const LzSearch *s, const Trial *t, const LzFormulas *parts,
                               LzMethod *other) {
  const LzProof *node = open_with(s, t, parts), *then = lz_premise_named(node, "then");
  const LzProof *proof = then ? lz_try_like(s, then, t->model) : NULL;
  return proof ? lz_step_finish(s, lz_proof_replace(node, then, proof), other) : NULL;
}

const LzProof *lz_with_parts(const LzSearch *s, const LzProof *leaf, const char *rule,
                             const char *name, const LzFormulas *parts, LzMethod *method,
                             LzMethod *other) {
  LZ_POOL;
  Trial t = {leaf, NULL, rule, name};
  const LzProof *then = lz_premise_named(open_with(s, &t, parts), "then");
  t.model = then ? method(s, then) : NULL;
  if (!t.model)
    return NULL;
  LzSearch finishing = lz_search_finishing(s);
  const bool is_cut = g_str_equal(rule, "dC");
  const LzSearch brief = lz_search_part(&finishing, 0.4);
  const LzProof *direct = t.model->command && is_cut ? lz_try_like(&brief, leaf, t.model) : NULL;
  if (direct)
    return LZ_KEEP(direct);
  t.needed = lz_fewest(s, parts, suffices, &t);
  finishing = lz_search_finishing(s);
  if (is_cut && t.needed->n == 0)
    return LZ_KEEP(lz_try_like(&finishing, leaf, t.model));
  if (is_cut && !holds(&finishing, t.needed, &t))
    t.needed = lz_fewest(s, parts, holds, &t);
  finishing = lz_search_finishing(s);
  return LZ_KEEP(assemble(&finishing, &t, t.needed, other));
}

static const LzProof *with_set(const LzSearch *s, const LzProof *proof, const LzFormulas *parts) {
  const LzCommand *command = lz_step_on("SPc", "set", lz_conjunction(parts));
  for (size_t i = 1; i < proof->command->names->n; i++)
    command = lz_command_with(command, proof->command->names->at[i], proof->command->values->at[i]);
  LzProof model = *proof;
  model.command = command;
  model.outcome.theorem = NULL;
  return lz_try_like(s, proof, &model);
}

static bool set_suffices(const LzSearch *s, const LzFormulas *parts, const void *proof) {
  return with_set(s, proof, parts);
}

const LzProof *lz_simplify_staging(const LzSearch *s, const LzProof *proof) {
  const LzProof *then = proof && proof->command && g_str_equal(proof->command->rule, "dC")
                            ? lz_premise_named(proof, "then")
                            : NULL;
  if (then)
    return lz_proof_replace(proof, then, lz_simplify_staging(s, then));
  if (!proof || !proof->command || !g_str_equal(proof->command->rule, "SPc"))
    return proof;
  const LzArgument *arguments = lz_command_arguments(proof->command, s->entry->scope, NULL);
  const LzFormulas *parts = lz_formula_operands(arguments[0].formula, LZ_AND);
  const LzFormulas *fewer = lz_fewest(s, parts, set_suffices, proof);
  const LzSearch finishing = lz_search_finishing(s);
  const LzProof *simpler = fewer->n < parts->n ? with_set(&finishing, proof, fewer) : NULL;
  return simpler ? simpler : proof;
}
