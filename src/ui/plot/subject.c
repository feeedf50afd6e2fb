#include "ui/plot/subject.h"

#include "engine/dynamics/system.h"
#include "engine/explain/invariance.h"
#include "engine/explain/topic.h"
#include "engine/logic/substitute.h"
#include "engine/proof/counterexample.h"
#include "engine/rules/flow.h"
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

bool lz_proof_is_flow(const LzProof *node) {
  return node && node->command && (node->derivation || node->mishap) &&
         g_str_equal(node->command->rule, "Flow");
}

const LzTube *lz_proof_tube(const LzProof *node) {
  if (!lz_proof_is_flow(node))
    return NULL;
  return node->derivation ? lz_goal_tube(node->derivation) : lz_tube_of_mishap(node->mishap);
}

static const char *held(void *owner, const char *text) {
  return LZ_HOLD(owner, lz_prose_plain(text));
}

static LzCastSet named(void *owner, LzGlossary *glossary, const LzFormula *set) {
  const LzTone tone = lz_glossary_tone(glossary, set);
  const LzGoalKind kind = tone == LZ_TONE_GOAL ? lz_glossary_goal_kind(glossary) : LZ_GOAL_OTHER;
  const char *name = kind == LZ_GOAL_PLACE       ? _("Goal")
                     : kind == LZ_GOAL_FORBIDDEN ? _("Forbidden region")
                     : tone == LZ_TONE_DOMAIN    ? _("Domain")
                                                 : lz_glossary_set(glossary, set);
  return (LzCastSet){LZ_HOLD(owner, set), held(owner, name), tone};
}

static const char *arrival_at(const LzTopic *t, const LzFormula *set) {
  return lz_text(_("Reaches %s"), lz_topic_target(t, set));
}

static const LzCasting *casting_of(const LzTopic *t) {
  const LzFormula *claim = t->node->goal->claim, *goal = lz_glossary_goal(t->glossary),
                  *domain = lz_glossary_domain(t->glossary);
  const LzProviso proviso = lz_topic_proviso(t);
  const bool is_box = claim->kind == LZ_BOX, avoids = is_box && claim->body->kind == LZ_NOT;
  LzCasting *c = LZ_NEW(LzCasting);
  c->post = named(c, t->glossary, avoids ? claim->body->body : claim->body);
  c->arrival = held(c, is_box && !avoids ? lz_text(_("Leaves %s"), c->post.tone == LZ_TONE_DOMAIN
                                                                       ? _("the domain")
                                                                       : c->post.name)
                                         : arrival_at(t, c->post.formula));
  if (avoids || (is_box && c->post.tone == LZ_TONE_GOAL))
    c->post.name =
        held(c, lz_text(avoids ? _("%s, to keep out of") : _("%s, to stay in"), c->post.name));
  c->aim_ends = proviso.until && !lz_goal_is_time(claim->ode, proviso.until);
  const LzFormula *aim = c->aim_ends                                           ? proviso.until
                         : lz_glossary_goal_kind(t->glossary) != LZ_GOAL_OTHER ? goal
                                                                               : NULL;
  if (aim && !lz_formula_equal(aim, c->post.formula))
    c->aim = named(c, t->glossary, aim);
  c->fence = LZ_HOLD(c, lz_and(proviso.has_domain ? domain : lz_true(), proviso.rest));
  c->departure = held(
      c, !c->aim_ends && proviso.rest->kind == LZ_TRUE && lz_topic_has_only_deadline(t)
             ? _("Time is up")
         : !c->aim_ends              ? _("Leaves the domain")
         : c->fence->kind == LZ_TRUE ? arrival_at(t, aim)
                                     : lz_text(_("%s or leaves the domain"), arrival_at(t, aim)));
  return c;
}

static void show_set(LzSubject *subject, LzGlossary *glossary, const LzFormula *set) {
  const LzCastSet drawn = set ? named(subject, glossary, set) : (LzCastSet){0};
  subject->set = drawn.formula;
  subject->set_name = drawn.name;
  subject->set_tone = drawn.tone;
}

/* The set that a step above has shown solutions to keep to, or NULL. */
static const LzFormula *cut_above(const LzTopic *t) {
  for (; t->parent; t = t->parent) {
    const LzCommand *step = t->parent->node->command;
    if (!step || !g_str_equal(t->node->label, "then") || g_str_equal(step->rule, "Chain"))
      return NULL;
    if (g_str_equal(step->rule, "dC"))
      return lz_command_formula(step, t->entry);
  }
  return NULL;
}

static void show_quantity(LzSubject *subject, const LzTopic *t, const LzFormula *facts) {
  const LzOde *ode = t->node->goal->claim->ode;
  const LzQuantity own = lz_quantity_of_step(t->entry, t->node);
  const LzFormula *conserved = !own.term && facts && ode ? lz_conserved_in(facts, ode) : NULL;
  const LzTerm *term = conserved ? lz_quantity_of_atom(conserved, ode->moved).term : own.term;
  subject->quantity = term ? LZ_HOLD(subject, term->poly) : NULL;
  subject->quantity_name = term ? held(subject, lz_glossary_term(t->glossary, term)) : NULL;
}

/* The topic that shows solutions to stay in a set for ever: the innermost that has a set. */
static const LzTopic *trap_below(const LzTopic *t) {
  const LzTopic *found = NULL;
  LZ_EACH (premise, t->node->premises) {
    if (premise->goal->claim->kind != LZ_BOX || g_str_equal(premise->label, "holds"))
      continue;
    const LzTopic *below = lz_topic_below(t, premise), *deeper = trap_below(below);
    found = deeper                                                                      ? deeper
            : lz_set_of_step(t->entry, premise) && (premise->command || t->node->start) ? below
                                                                                        : NULL;
  }
  return found;
}

static void show_refutation(LzSubject *subject, const LzTopic *top) {
  const LzProof *root = top->node;
  const LzCounterexample *c = root->outcome.theorem ? lz_counterexample_new(root) : NULL;
  subject->set = LZ_HOLD(subject, root->start);
  subject->set_name = _("Where it is to fail");
  if (!c || !c->point)
    return;
  const bool ends = c->orbit && lz_orbit_end_is_event(c->orbit->end);
  const LzTopic *trap = ends ? NULL : trap_below(lz_topic_below(top, root->premises->at[0]));
  show_set(subject, top->glossary, trap ? lz_set_of_step(top->entry, trap->node) : NULL);
  subject->set_traps = true;
  if (trap)
    show_quantity(subject, trap, subject->set);
  subject->counterexample = LZ_HOLD(subject, c->point);
  subject->remark = LZ_HOLD(subject, lz_text(_("Fails from %s"), lz_start_print(c->start)));
  subject->is_refutation = true;
}

/* `t` has a modality, and is that of `node` or the nearest above it. */
static void show_step(LzSubject *subject, const LzTopic *t, const LzProof *node) {
  const LzFormula *claim = t->node->goal->claim, *own = lz_set_of_step(t->entry, t->node),
                  *set = own ? own : cut_above(t);
  const bool is_box = claim->kind == LZ_BOX && claim->body->kind != LZ_NOT;
  subject->casting = claim->ode ? LZ_HOLD(subject, casting_of(t)) : NULL;
  show_set(subject, t->glossary,
           set && claim->ode && lz_formula_equal(set, claim->body) ? NULL : set);
  if (node == t->node || g_str_has_prefix(node->label, "progress") ||
      g_str_equal(node->label, "below"))
    show_quantity(subject, t, own ? own : is_box ? claim->body : NULL);
  const bool stays = claim->kind == LZ_BOX && t->node->outcome.theorem;
  subject->set_traps = stays && own && subject->set_tone == LZ_TONE_TRAP;
  subject->post_traps =
      stays && is_box && (!own || lz_formula_equal(own, claim->body)) && !subject->set_traps;
}

static const LzFormula *fault_of(const LzSequent *goal) {
  const LzFormula *fault = lz_not(goal->claim);
  LZ_EACH (assumption, goal->assumptions)
    if (assumption->has_quantifier || assumption->has_modality)
      return NULL;
    else
      fault = lz_and(fault, assumption);
  return fault->has_quantifier ? NULL : fault;
}

LzSubject *lz_subject_new(const LzEntry *entry, const LzProof *root, const LzProof *node) {
  node = node && !node->start && !node->command && lz_is_margin(node->goal->claim) ? NULL : node;
  const LzSequent *whole = lz_sequent_new(lz_formulas_empty(), lz_entry_dynamics(entry));
  LzSubject *subject = LZ_NEW(LzSubject);
  subject->goal = LZ_HOLD(subject, node && !node->start ? node->goal : whole);
  subject->is_bare = entry->system;
  if (!node)
    return subject;
  LZ_POOL;
  const LzTopic *top = lz_topic_new(lz_glossary_new(entry, root), entry, root),
                *t = lz_topic_find(top, node);
  if (node->start) {
    show_refutation(subject, top);
    return subject;
  }
  while (t && !t->node->start && !t->node->goal->claim->has_modality)
    t = t->parent;
  subject->dynamics = t ? LZ_HOLD(subject, t->node->start ? whole : t->node->goal) : NULL;
  if (t && !t->node->start)
    show_step(subject, t, node);
  if (!node->goal->claim->has_modality && !node->outcome.theorem)
    subject->fault = LZ_HOLD(subject, fault_of(node->goal));
  lz_subject_blame(subject, node);
  return subject;
}
