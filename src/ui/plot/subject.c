#include "ui/plot/subject.h"

#include "engine/dynamics/system.h"
#include "engine/logic/substitute.h"
#include "engine/proof/counterexample.h"
#include "engine/syntax/print.h"

static const LzTerm *evaluated(const LzTerm *term, void *point) {
  const LzPairs *values = lz_pairs_empty();
  LZ_EACH (value, (const LzBindings *)point)
    values = lz_pairs_add(values, lz_pair_new(value->name, lz_term_poly(value->value)));
  term = lz_term_substitute(term, values);
  return term->poly->flaw ? term : lz_term_poly(term->poly);
}

const char *lz_proof_offence(const LzProof *leaf) {
  const LzBindings *point = leaf->outcome.counterexample;
  const LzFormula *claim = leaf->goal->claim;
  return point && claim->free->n > 0 && !claim->has_quantifier && !claim->has_modality
             ? lz_print_formula(lz_formula_map_terms(claim, evaluated, (void *)point), LZ_UNICODE)
             : NULL;
}

void lz_subject_blame(LzSubject *subject, const LzProof *leaf) {
  if (!leaf->outcome.counterexample)
    return;
  const char *point = lz_print_point(leaf->outcome.counterexample),
             *offence = lz_proof_offence(leaf);
  subject->counterexample = LZ_HOLD(subject, leaf->outcome.counterexample);
  subject->remark = LZ_HOLD(
      subject, offence ? lz_text(_("At %s\n“%s” would need %s"), point, leaf->label, offence)
                       : lz_text(_("At %s\n“%s” is false"), point, leaf->label));
}

static const char *name_of_set(const LzRule *rule) {
  const char *parameter = lz_rule_set_parameter(rule)->name;
  return g_str_equal(parameter, "waypoint") || g_str_equal(parameter, "via") ? _("Waypoint")
         : g_str_equal(parameter, "cut")                                     ? _("Cut")
         : g_str_has_prefix(rule->name, "SP")                                ? _("Staging set")
                                              : _("The rule’s set");
}

bool lz_proof_is_flow(const LzProof *node) {
  return node && node->command && node->derivation && g_str_equal(node->command->rule, "Flow");
}

const LzTube *lz_proof_tube(const LzProof *node) {
  return lz_proof_is_flow(node) ? lz_tube_new(node->derivation->inference) : NULL;
}

/* What the proof of a box cuts in about the solutions from `start`, as far as one line of it goes.
 */
static const LzFormula *cuts_of(const LzTheorem *theorem, const LzBindings *start) {
  const LzFormula *cuts = lz_true();
  for (const LzTheorems *proofs; (proofs = lz_theorem_proofs(theorem))->n > 0;
       theorem = proofs->at[proofs->n - 1]) {
    const LzStep *step = lz_inference_step(lz_theorem_inference(theorem));
    if (step->rule == LZ_DC && lz_formula_value(step->formula, start) == 1)
      cuts = lz_and(cuts, step->formula);
    else if (step->rule != LZ_DC && step->rule != LZ_CUT && proofs->n > 1)
      break;
  }
  return cuts;
}

/* The set that solutions are shown to stay in for ever: the innermost that a step names, or else
 * what closed the goal without a step. */
static const LzFormula *trap_below(const LzProof *node, const LzEntry *entry,
                                   const LzBindings *start) {
  const LzFormula *trap = NULL;
  LZ_EACH (premise, node->premises) {
    if (premise->goal->claim->kind != LZ_BOX || g_str_equal(premise->label, "holds"))
      continue;
    const LzFormula *deeper = trap_below(premise, entry, start);
    trap = deeper ? deeper : lz_command_formula(premise->command, entry);
    if (!premise->command && node->start)
      trap = cuts_of(premise->outcome.theorem, start);
  }
  return trap;
}

static void show_refutation(LzSubject *subject, const LzEntry *entry, const LzProof *root) {
  const LzCounterexample *c = root->outcome.theorem ? lz_counterexample_new(root) : NULL;
  subject->set = LZ_HOLD(subject, root->start);
  subject->set_name = _("Where it is to fail");
  if (!c || !c->point)
    return;
  const bool ends = c->orbit && lz_orbit_end_is_event(c->orbit->end);
  subject->set = ends ? NULL : LZ_HOLD(subject, trap_below(root->premises->at[0], entry, c->point));
  subject->set_name = _("Trapping set");
  subject->counterexample = LZ_HOLD(subject, c->point);
  subject->remark = LZ_HOLD(subject, lz_text(_("Fails from %s"), lz_start_print(c->start)));
  subject->is_refutation = true;
}

LzSubject *lz_subject_new(const LzEntry *entry, const LzProof *root, const LzProof *node) {
  node = node && !node->start && !node->command && lz_is_margin(node->goal->claim) ? NULL : node;
  LzSubject *subject = LZ_NEW(LzSubject);
  subject->goal = LZ_HOLD(subject, node && !node->start ? node->goal
                                                        : lz_sequent_new(lz_formulas_empty(),
                                                                         lz_entry_dynamics(entry)));
  subject->is_bare = entry->system;
  if (node && node->start)
    show_refutation(subject, entry, root);
  if (!node || node->start)
    return subject;
  const LzProof *dynamic = node;
  while (dynamic && !dynamic->start && !dynamic->goal->claim->has_modality)
    dynamic = lz_proof_parent(root, dynamic);
  if (dynamic)
    subject->dynamics = LZ_HOLD(
        subject, dynamic->start ? lz_sequent_new(lz_formulas_empty(), lz_entry_dynamics(entry))
                                : dynamic->goal);
  subject->set = LZ_HOLD(subject, lz_command_formula(node->command, entry));
  subject->set_name =
      node->command && subject->set ? name_of_set(lz_rule_find(node->command->rule)) : NULL;
  lz_subject_blame(subject, node);
  return subject;
}
