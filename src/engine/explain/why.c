#include "engine/explain/why.h"

#include "engine/dynamics/system.h"
#include "engine/explain/invariance.h"
#include "engine/explain/table.h"
#include "engine/logic/normal.h"
#include "engine/logic/regular.h"
#include "engine/proof/arguments.h"
#include "engine/rules/derived.h"
#include "engine/rules/groups.h"
#include "numeric/algebra/simplify.h"

#include <string.h>

static const LzFormula *claim_of(const LzTopic *t) {
  return t->node->goal->claim;
}

static const LzTexts *one(const char *clause) {
  return lz_texts_of(lz_text("%s", clause));
}

static const LzTexts *say(const LzTopic *t, const char *pattern) {
  return one(lz_topic_fill(t, pattern, NULL));
}

/* What a box rules out, as a topic whose {goal} that is; NULL if it rules out no one set. */
static const LzTopic *as_reaching(const LzTopic *t) {
  const LzFormula *claim = claim_of(t);
  if (claim->body->kind != LZ_NOT)
    return NULL;
  LzProof *node = LZ_NEW(LzProof);
  LzTopic *other = LZ_NEW(LzTopic);
  *node = *t->node;
  *other = *t;
  node->goal = lz_sequent_new(t->node->goal->assumptions,
                              lz_diamond(claim->ode, claim->domain, claim->body->body));
  other->node = node;
  return other;
}

static bool rules_out_time(const LzTopic *t) {
  return as_reaching(t) && lz_goal_is_time(claim_of(t)->ode, claim_of(t)->body->body);
}

/* The goal itself, as what follows from the clauses before. */
static const LzTexts *conclusion(const LzTopic *t) {
  if (claim_of(t)->kind == LZ_DIAMOND)
    return say(t, N_("that is enough to reach {goal}"));
  return rules_out_time(t) ? say(t, N_("that is possible only for a limited time{while}"))
         : as_reaching(t)
             ? one(lz_text("%s%s",
                           lz_topic_fill(as_reaching(t), N_("that keeps it out of {goal}"), NULL),
                           lz_topic_fill(t, "{while}", NULL)))
             : say(t, N_("that keeps it in {body}{while}"));
}

/* Whether the solution may go anywhere, as far as the goal says. */
static bool is_free(const LzTopic *t) {
  const LzProviso proviso = lz_topic_proviso(t);
  return !proviso.has_domain && proviso.rest->kind == LZ_TRUE && !proviso.until;
}

static bool has_poles(const LzTopic *t) {
  return lz_ode_regular(claim_of(t)->ode)->kind != LZ_TRUE;
}

/* A barrier may hold just because the domain, or a pole, keeps solutions from the edge. */
static const char *mechanism(const LzTopic *t, const LzFormula *fact) {
  const LzFormula *atom = lz_formula_normal(fact);
  if (atom->kind != LZ_ATOM || atom->relation == LZ_EQ)
    return NULL;
  const LzQuantity q = lz_quantity_of_atom(atom, claim_of(t)->ode->moved);
  const bool is_fenced = has_poles(t) || lz_topic_proviso(t).has_domain;
  switch (lz_invariant_rule(t->node->outcome.theorem, atom)) {
  case LZ_DI:
    return lz_text(q.falls ? _("%s never rises") : _("%s never falls"),
                   lz_glossary_term(t->glossary, q.term));
  case LZ_DBX:
    if (lz_poly_quotient(lz_poly_lie(atom->poly, claim_of(t)->ode->field), atom->poly))
      return _("the closer it comes to the edge, the slower it can approach");
    return is_fenced ? NULL
                     : _("it could meet the edge only where the flow does not point outwards");
  case LZ_BARR:
    return is_fenced ? NULL : _("it could meet the edge only where the flow points inwards");
  default: return NULL;
  }
}

static bool is_equilibrium(const LzFormula *facts, const LzOde *ode) {
  const LzBindings *values = lz_fixed_values(facts, lz_bindings_empty());
  bool is_still = true;
  LZ_EACH (rate, ode->field)
    is_still &= lz_bindings_get(values, rate->name) &&
                lz_poly_is_zero(lz_poly_substitute(rate->value, values));
  return is_still;
}

/* That `facts` stay true, and where one idea does that, which. */
static const LzTexts *invariant(const LzTopic *t, const LzFormula *facts) {
  const LzOde *ode = claim_of(t)->ode;
  const LzFormula *conserved = lz_conserved_in(facts, ode);
  if (is_free(t) &&
      is_equilibrium(lz_and(lz_conjunction(lz_sequent_constants(t->node->goal, ode->moved)), facts),
                     ode))
    return say(t, N_("{who} rests at an equilibrium"));
  const char *stays = lz_topic_staying(t, facts), *cause = mechanism(t, facts);
  if (conserved)
    return one(lz_text(
        _("%1$s is conserved, and %2$s"),
        lz_glossary_term(t->glossary, lz_quantity_of_atom(conserved, ode->moved).term), stays));
  return one(cause ? lz_text(_("%1$s, because %2$s"), stays, cause) : stays);
}

static bool starts_outside(const LzTopic *t) {
  const LzFormula *start = lz_conjunction(lz_without_modalities(t->node->goal->assumptions)),
                  *domain = lz_glossary_domain(t->glossary);
  if (!lz_topic_proviso(t).has_domain)
    return false;
  LZ_EACH (part, lz_formula_operands(domain, LZ_AND))
    if (lz_formulas_has(lz_formula_operands(lz_formula_normal(start), LZ_AND),
                        lz_formula_negation(part)))
      return true;
  return lz_formula_value(domain, lz_fixed_values(start, lz_bindings_empty())) == 0;
}

/* A box that holds without a look at the flow. */
static const LzTexts *by_domain(const LzTopic *t) {
  const LzFormula *claim = claim_of(t);
  const LzProviso proviso = lz_topic_proviso(t);
  if (t->known->n > 0)
    return conclusion(t);
  const bool is_plain =
      as_reaching(t) && !has_poles(t) && !proviso.until && proviso.rest->kind == LZ_TRUE &&
      lz_vars_within(lz_vars_union(claim->body->free, claim->domain->free), claim->ode->moved) &&
      lz_without_modalities(t->node->goal->assumptions)->n == t->node->goal->assumptions->n;
  return !is_plain ? one(lz_text(_("%s, by what is known already"), lz_topic_statement(t)))
                   : say(as_reaching(t), proviso.has_domain
                                             ? N_("{goal} and the domain have no point in common")
                                             : N_("{goal} has no point at all"));
}

/* A fact that is just the postcondition says nothing more. */
static bool is_post(const LzTopic *t, const LzFormula *facts) {
  const LzFormulas *wanted = lz_formula_operands(lz_formula_normal(claim_of(t)->body), LZ_AND);
  LZ_EACH (fact, lz_formula_operands(facts, LZ_AND))
    if (!lz_formulas_has(wanted, fact))
      return false;
  return true;
}

static const LzTexts *of_closed_box(const LzTopic *t) {
  const LzFormula *facts = lz_invariant_facts(t->node->outcome.theorem), *post = claim_of(t)->body;
  if (starts_outside(t))
    return say(t, lz_topic_has_only_deadline(t) ? N_("the deadline has passed")
                                                : N_("{who} is outside the domain already"));
  if (lz_invariant_rule(t->node->outcome.theorem, NULL) == LZ_N_PRIMITIVES)
    return lz_formulas_has(t->node->goal->assumptions, claim_of(t)) ? one(lz_topic_statement(t))
                                                                    : by_domain(t);
  const bool is_named = lz_premise_is_side_matter(t->node->label);
  if (t->known->n > 0 && !is_named && facts->kind != LZ_TRUE && is_post(t, facts))
    return conclusion(t);
  if (facts->kind == LZ_TRUE || is_named || (is_post(t, facts) && post->kind != LZ_NOT))
    return invariant(t, post);
  return lz_texts_join(invariant(t, facts), conclusion(t));
}

/* `cause` is why nothing blows up, or NULL for the growth of the groups. */
static const LzTexts *lasting(const LzTopic *t, const char *cause) {
  const LzFormula *claim = claim_of(t);
  LzName clock = NULL;
  lz_existence_deadline(claim, &clock);
  if (!lz_topic_is_lasting(t))
    return one(lz_topic_fill(
        t, N_("{then} rises at rate 1, and {who} lasts long enough to reach {goal}{inside}"),
        lz_prose_mathematics(clock, LZ_TONE_NONE)));
  bool is_linear = !has_poles(t);
  LZ_EACH (group, lz_dependency_groups(claim->ode))
    is_linear &= lz_group_is_affine(group);
  cause = cause       ? cause
          : is_linear ? N_("taken in the right order, the variables grow at most in proportion to "
                           "their size, which rules out a blow-up")
                      : N_("taken in the right order, the variables stay bounded or grow at most "
                           "in proportion to their size, which rules out a blow-up{early}");
  return lz_texts_join(say(t, cause), one(lz_text(_("so %s"), lz_topic_statement(t))));
}

static const LzTexts *of_leaf(const LzTopic *t) {
  const LzFormula *claim = claim_of(t);
  LzName clock = NULL;
  if (!claim->has_modality)
    return one(lz_text(_("%s, by arithmetic alone"), lz_topic_statement(t)));
  if (g_strcmp0(t->node->outcome.method, "the assumptions") == 0)
    return one(lz_text(_("%s, by the assumptions alone"), lz_topic_statement(t)));
  if (claim->kind == LZ_BOX)
    return of_closed_box(t);
  if (claim->kind != LZ_DIAMOND)
    return one(lz_topic_statement(t));
  return lz_existence_deadline(claim, &clock) ? lasting(t, NULL)
                                              : say(t, N_("{goal} is reached at the very start"));
}

static const LzTexts *blow_up(const LzTopic *t) {
  const LzPoly *left = lz_command_arguments(t->node->command, t->entry->scope, NULL)[1].poly;
  const LzName clock = lz_vars_common(left->vars, claim_of(t)->ode->moved);
  const LzPoly *end = lz_poly_add(left, lz_poly_var(clock));
  const bool is_clock = !lz_vars_common(end->vars, claim_of(t)->ode->moved);
  const char *size = lz_topic_fill(t, "{size}", NULL),
             *moment = lz_text(
                 "%s = %s",
                 lz_glossary_term(t->glossary, is_clock ? lz_term_var(clock) : lz_term_poly(left)),
                 lz_glossary_term(t->glossary, is_clock ? lz_term_poly(end) : lz_term_int(0)));
  return one(lz_text(
      !is_free(t) ? _("%1$s grows at least as fast as its own square, so the solution ends or "
                      "leaves the domain by %2$s")
      : has_poles(t)
          ? _("%1$s grows at least as fast as its own square, so the solution ends by %2$s")
          : _("%1$s grows at least as fast as its own square, so the solution blows up by %2$s"),
      size, moment));
}

/* The constants that a lemma ∃c (p = c ∧ …) brings in. */
static const LzTexts *naming(const LzTopic *t) {
  const LzFormula *lemma = lz_command_formula(t->node->command, t->entry);
  const LzVars *names = lz_vars_empty();
  const LzTexts *clauses = lz_texts_empty();
  for (; lemma && lemma->kind == LZ_EXISTS; lemma = lemma->body)
    names = lz_vars_add(names, lemma->var);
  LZ_EACH (part, lemma ? lz_formula_operands(lemma, LZ_AND) : NULL) {
    const LzTerm *name =
        part->kind == LZ_ATOM && part->relation == LZ_EQ ? part->written.rhs : NULL;
    if (name && name->kind == LZ_TERM_VARIABLE && lz_vars_has(names, name->text) &&
        !lz_vars_has(lz_sequent_free(t->node->goal), name->text))
      clauses = lz_texts_add(clauses, lz_text(_("let %1$s be the first value of %2$s"),
                                              lz_glossary_term(t->glossary, name),
                                              lz_glossary_term(t->glossary, part->written.lhs)));
  }
  return clauses;
}

/* The texts of the table that stand for whole clauses. */
static const LzTexts *own_clauses(const LzTopic *t, const char *text) {
  if (g_str_equal(text, "{naming}"))
    return naming(t);
  if (g_str_equal(text, "{too-soon}"))
    return rules_out_time(t) ? lz_texts_empty()
           : as_reaching(t)  ? say(as_reaching(t), N_("until then it does not reach {goal}"))
                             : say(t, N_("until then it stays in {body}"));
  return g_str_equal(text, "{so}")          ? conclusion(t)
         : g_str_equal(text, "{invariant}") ? invariant(t, claim_of(t)->body)
         : g_str_equal(text, "{by-domain}") ? by_domain(t)
         : g_str_equal(text, "{lasting}")   ? lasting(t, NULL)
         : g_str_equal(text, "{trapped}")
             ? lasting(t, N_("a bounded trap rules out a blow-up{early}"))
         : g_str_equal(text, "{partly-trapped}")
             ? lasting(t, N_("a trap bounds the variables whose rates are not linear, which rules "
                             "out a blow-up{early}"))
         : g_str_equal(text, "{blow-up}") ? blow_up(t)
                                          : say(t, text);
}

/* A clause that goes on about the same solutions calls them “it”. */
static const LzTexts *go_on(const LzTopic *t, const LzTexts *clauses, const LzTexts *more) {
  const char *who = lz_topic_fill(t, "{who} ", NULL);
  if (clauses->n == 0 || more->n == 0 || !g_str_has_prefix(more->at[0], who) ||
      !strstr(lz_prose_join(clauses, 0, clauses->n, " "), who))
    return lz_texts_join(clauses, more);
  return lz_texts_join(lz_texts_add(clauses, lz_text(_("it %s"), more->at[0] + strlen(who))),
                       lz_texts_remove(more, 0));
}

/* The claim's own modalities, without the conditions that its meaning adds. */
static unsigned count_parts(const LzProof *root) {
  unsigned count = 0;
  LZ_EACH (premise, root->premises)
    count += premise->goal->claim->has_modality && !lz_is_margin(premise->goal->claim);
  return count;
}

static const LzTexts *of_premises(const LzTopic *t, const LzClause *clause, unsigned depth) {
  const LzTexts *clauses = lz_texts_empty();
  LZ_EACH (premise, t->node->premises) {
    if (clause && !g_str_equal(lz_label_stem(premise->label), clause->premise))
      continue;
    if (!clause && lz_is_margin(premise->goal->claim))
      continue;
    const LzTopic *below = lz_topic_below(t, premise);
    if (!premise->goal->claim->has_modality && !premise->command && (!clause || !clause->text))
      continue;
    const LzTexts *own = depth > 0 ? lz_why(below, depth - 1) : one(lz_topic_statement(below));
    const char *lead = clause                     ? clause->text
                       : count_parts(t->node) > 1 ? N_("for one part of the claim, {then}")
                                                  : NULL;
    clauses = lz_texts_join(
        clauses, lead ? one(lz_topic_fill(t, lead, lz_prose_join(own, 0, own->n, "; "))) : own);
  }
  return clauses;
}

const LzTexts *lz_why(const LzTopic *t, unsigned depth) {
  if (!t->node->derivation)
    return of_leaf(t);
  const LzRuleWords *words = lz_rule_words_of(t->node);
  const LzTexts *clauses = words ? lz_texts_empty() : of_premises(t, NULL, depth + 1);
  for (const LzClause *c = words ? words->reason : NULL; c && (c->text || c->premise); c++)
    clauses = go_on(t, clauses, c->premise ? of_premises(t, c, depth) : own_clauses(t, c->text));
  if (clauses->n > 0)
    return clauses;
  if (t->node->start)
    return one(_("arithmetic alone shows that"));
  return one(lz_text(claim_of(t)->has_modality ? "%s" : _("%s, by arithmetic alone"),
                     lz_topic_statement(t)));
}
