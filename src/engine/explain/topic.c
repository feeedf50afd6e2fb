#include "engine/explain/topic.h"

#include "engine/dynamics/system.h"
#include "engine/dynamics/time_limit.h"
#include "engine/explain/table.h"
#include "engine/proof/arguments.h"
#include "engine/rules/derived.h"
#include "engine/rules/stability.h"
#include "engine/syntax/print.h"

#include <string.h>

static const LzFormula *claim_of(const LzTopic *t) {
  return t->node->goal->claim;
}

static bool is_from_point(const LzSequent *goal) {
  const LzBindings *values = lz_fixed_values(
      lz_conjunction(lz_without_modalities(goal->assumptions)), lz_bindings_empty());
  bool is_fixed = true;
  LZ_EACH (name, goal->claim->ode->vars)
    is_fixed &= lz_bindings_get(values, name) != NULL;
  return is_fixed;
}

const LzTopic *lz_topic_new(LzGlossary *glossary, const LzEntry *entry, const LzProof *root) {
  LzTopic *t = LZ_NEW(LzTopic);
  *t = (LzTopic){glossary, entry, root, NULL, lz_formulas_empty(), root->start != NULL};
  return t;
}

static bool has_rule(const LzTopic *t, const char *rule) {
  return t && t->node->command && g_str_equal(t->node->command->rule, rule);
}

const LzTopic *lz_topic_below(const LzTopic *above, const LzProof *premise) {
  LzTopic *t = LZ_NEW(LzTopic);
  *t = *above;
  t->parent = above;
  t->node = premise;
  const LzFormula *before = claim_of(above), *now = claim_of(t);
  t->is_one |= now->ode && !before->ode && is_from_point(premise->goal);
  if ((has_rule(above, "dC") || has_rule(above, "Blowup")) && before->kind == LZ_BOX &&
      now->kind == LZ_BOX && g_str_equal(premise->label, "then"))
    LZ_EACH (part, lz_formula_operands(now->domain, LZ_AND))
      if (!lz_formulas_has(lz_formula_operands(before->domain, LZ_AND), part))
        t->known = lz_formulas_add(t->known, part);
  return t;
}

const LzTopic *lz_topic_find(const LzTopic *topic, const LzProof *node) {
  const LzProof *parent = node == topic->node ? NULL : lz_proof_parent(topic->node, node);
  return node == topic->node ? topic
         : parent            ? lz_topic_below(lz_topic_find(topic, parent), node)
                             : NULL;
}

static const char *set(const LzTopic *t, const LzFormula *f) {
  return lz_glossary_set(t->glossary, f);
}

/* Translators: each must read the same as subject and as object. */
const char *lz_topic_target(const LzTopic *t, const LzFormula *f) {
  const LzGoalKind kind = lz_glossary_goal_kind(t->glossary);
  if (lz_formula_equal(f, lz_glossary_goal(t->glossary)) && kind != LZ_GOAL_OTHER)
    return lz_prose_words(kind == LZ_GOAL_PLACE ? _("the goal") : _("the forbidden region"),
                          LZ_TONE_GOAL);
  return f->kind == LZ_NOT ? lz_text(_("the outside of %s"), set(t, f->body)) : set(t, f);
}

/* Whether `part` of a domain says that a goal from above is not reached yet. */
static bool note_until(const LzTopic *t, const LzFormula *part, LzProviso *proviso) {
  if (part->kind != LZ_NOT || proviso->until)
    return false;
  if (lz_formula_equal(part->body, lz_glossary_goal(t->glossary)))
    proviso->until = part->body;
  for (const LzTopic *above = t->parent; above && !proviso->until; above = above->parent) {
    const LzFormula *claim = claim_of(above);
    if (claim->kind != LZ_DIAMOND)
      continue;
    proviso->is_until_inside = claim->domain->kind != LZ_TRUE &&
                               lz_formula_equal(part->body, lz_and(claim->body, claim->domain));
    proviso->until =
        proviso->is_until_inside || lz_formula_equal(part->body, claim->body) ? claim->body : NULL;
  }
  return proviso->until;
}

LzProviso lz_topic_proviso(const LzTopic *t) {
  const LzFormulas *parts = lz_formula_operands(claim_of(t)->domain, LZ_AND),
                   *own = lz_formula_operands(lz_glossary_domain(t->glossary), LZ_AND);
  LzProviso proviso = {.has_domain = own->n > 0, .rest = lz_true()};
  LZ_EACH (part, own)
    proviso.has_domain &= lz_formulas_has(parts, part);
  LZ_EACH (part, parts)
    if (!(proviso.has_domain && lz_formulas_has(own, part)) && !lz_formulas_has(t->known, part) &&
        !note_until(t, part, &proviso))
      proviso.rest = lz_and(proviso.rest, part);
  return proviso;
}

/* Whether `goal` is a time that may be any at all. */
static bool is_any_time(const LzTopic *t, const LzFormula *goal) {
  const LzFormula *claim = claim_of(t);
  if (!lz_goal_is_time(claim->ode, goal))
    return false;
  const LzVars *constrained = lz_vars_union(
      claim->ode->vars, lz_conjunction(lz_without_modalities(t->node->goal->assumptions))->free);
  const LzVars *time = lz_vars_minus(goal->free, claim->ode->moved);
  const LzProviso proviso = lz_topic_proviso(t);
  return !lz_vars_common(
             time,
             lz_vars_union(constrained,
                           lz_vars_union(proviso.rest->free,
                                         proviso.has_domain ? lz_glossary_domain(t->glossary)->free
                                                            : constrained))) &&
         (claim->kind == LZ_DIAMOND || !lz_vars_common(time, claim->body->free));
}

static LzTimeLimit time_limit(const LzTopic *t) {
  return lz_time_limit(claim_of(t)->ode, lz_glossary_domain(t->glossary));
}

/* `place` for what the domain asks of the state, and `time`, with “t = T”, for its deadline. */
static const char *domain_clause(const LzTopic *t, const char *place, const char *time) {
  const LzTimeLimit limit = time_limit(t);
  if (!limit.bound)
    return lz_text("%s", place);
  const char *moment = lz_glossary_spell(
      t->glossary, lz_compare(limit.bound->written.lhs, LZ_EQ, limit.bound->written.rhs));
  return lz_text("%s%s%s", time, lz_prose_mathematics(moment, LZ_TONE_DOMAIN),
                 limit.rest->kind == LZ_TRUE ? "" : place);
}

bool lz_topic_has_only_deadline(const LzTopic *t) {
  return time_limit(t).bound && time_limit(t).rest->kind == LZ_TRUE;
}

static const char *while_clause(const LzTopic *t) {
  const LzProviso p = lz_topic_proviso(t);
  return lz_text(
      "%s%s%s", p.has_domain ? domain_clause(t, _(" while it is in the domain"), _(" up to ")) : "",
      p.rest->kind == LZ_TRUE
          ? ""
          : lz_text(p.has_domain && !lz_topic_has_only_deadline(t) ? _(" and %s holds")
                                                                   : _(" while %s holds"),
                    set(t, p.rest)),
      !p.until || is_any_time(t, p.until)
          ? ""
          : lz_text(!p.is_until_inside              ? _(" until it reaches %s")
                    : lz_topic_has_only_deadline(t) ? _(" until it reaches %s in time")
                                                    : _(" until it reaches %s inside the domain"),
                    lz_topic_target(t, p.until)));
}

static const char *inside_clause(const LzTopic *t) {
  const LzProviso p = lz_topic_proviso(t);
  const LzTexts *parts = lz_texts_empty();
  if (p.has_domain)
    parts = lz_texts_add(parts, domain_clause(t, _(" without leaving the domain"), _(" by ")));
  if (p.rest->kind != LZ_TRUE)
    parts = lz_texts_add(parts, lz_text(_(" without leaving %s"), set(t, p.rest)));
  if (p.until && !lz_goal_is_time(claim_of(t)->ode, p.until))
    parts = lz_texts_add(parts, lz_text(_(" without touching %s"), lz_topic_target(t, p.until)));
  return lz_prose_join(parts, 0, parts->n, "");
}

/* The existence premise of a step assumes that the step's goal is never reached. */
static const char *early_clause(const LzTopic *t) {
  for (const LzTopic *at = t; at->parent; at = at->parent)
    if (g_str_equal(lz_label_stem(at->node->label), "exists") &&
        claim_of(at->parent)->kind == LZ_DIAMOND)
      return lz_text(_(" unless %s is reached first"),
                     lz_topic_target(t, claim_of(at->parent)->body));
  return "";
}

static const char *who(const LzTopic *t) {
  return t->is_one ? _("the solution") : _("every solution");
}

const char *lz_topic_staying(const LzTopic *t, const LzFormula *post) {
  const LzFormula *domain = lz_glossary_domain(t->glossary);
  const char *proviso = lz_text("%s%s", while_clause(t), early_clause(t));
  if (domain->kind != LZ_TRUE && lz_formula_equal(post, domain))
    return lz_text(lz_topic_has_only_deadline(t) ? _("%1$s keeps to the deadline%2$s")
                                                 : _("%1$s stays in the domain%2$s"),
                   who(t), proviso);
  if (post->kind == LZ_NOT)
    return lz_text(_("%1$s keeps out of %2$s%3$s"), who(t), lz_topic_target(t, post->body),
                   proviso);
  return lz_text(_("%1$s stays in %2$s%3$s"), who(t), set(t, post), proviso);
}

bool lz_topic_is_lasting(const LzTopic *t) {
  return is_any_time(t, claim_of(t)->body);
}

static const char *of_diamond(const LzTopic *t) {
  if (!lz_topic_is_lasting(t))
    return lz_topic_fill(t, N_("{who} reaches {goal}{inside}"), NULL);
  return lz_topic_fill(t, N_("{who} exists for all time{inside}{early}"), NULL);
}

/* A modality after another. */
static const char *of_nested(const LzTopic *t) {
  const LzFormula *claim = claim_of(t), *inner = lz_inner_modality(claim);
  if (!inner || inner->kind == claim->kind || inner->domain->kind != LZ_TRUE ||
      !lz_ode_equal(inner->ode, claim->ode))
    return lz_topic_fill(t, N_("{claim} holds"), NULL);
  const bool is_denied = claim->body->kind == LZ_NOT;
  const char *place = lz_topic_target(t, is_denied ? claim->body->body->body : inner->body);
  if (claim->kind == LZ_BOX)
    return lz_text(is_denied ? _("%1$s is outside %2$s again and again%3$s")
                             : _("%1$s keeps returning to %2$s%3$s"),
                   who(t), place, while_clause(t));
  return lz_text(is_denied ? _("%1$s gets%3$s to where it never meets %2$s again")
                           : _("%1$s reaches %2$s%3$s and stays there"),
                 who(t), place, lz_topic_fill(t, "{inside}", NULL));
}

static bool has_twin(const LzTopic *t) {
  unsigned count = 0;
  LZ_EACH (premise, t->parent->node->premises)
    count += g_str_equal(lz_label_stem(premise->label), lz_label_stem(t->node->label));
  return count > 1;
}

typedef struct {
  const LzTopic *topic, *premise;
  const char *then;
} Filling;

static const char *fill_blank(const char *blank, const void *data);

static const char *start_of(const LzTopic *t) {
  enum { LONGEST = 80 };
  const char *text = lz_glossary_spell(t->glossary, t->node->start);
  return t->node->start->kind == LZ_TRUE      ? _("any start")
         : g_utf8_strlen(text, -1) <= LONGEST ? lz_prose_mathematics(text, LZ_TONE_NONE)
                                              : set(t, t->node->start);
}

const char *lz_topic_statement(const LzTopic *t) {
  const LzFormula *claim = claim_of(t);
  if (t->node->start)
    return lz_text(_("the claim is false from %s"), start_of(t));
  if (lz_stability_claimed(claim))
    return _("solutions that start close enough to the point stay as close to it as is asked");
  if (claim->ode && claim->body->has_modality)
    return of_nested(t);
  if (claim->ode)
    return claim->kind == LZ_BOX ? lz_topic_staying(t, claim->body) : of_diamond(t);
  if (lz_is_margin(claim))
    return lz_topic_fill(t, N_("{who} keeps clear of the zero of a root"), NULL);
  if (!t->parent || !t->parent->node->command)
    return claim->kind == LZ_FALSE ? _("the assumptions contradict each other")
           : t->parent && t->parent->node->premises->n > 1
               ? lz_topic_fill(t, N_("{claim} holds"), NULL)
               : _("the claim holds");
  const char *text =
      lz_prose_fill(_(lz_premise_words(lz_rule_words_of(t->parent->node), t->node->label)),
                    fill_blank, &(const Filling){t->parent, t});
  return has_twin(t) ? lz_text(_("in one of several cases, %s"), text) : text;
}

static const char *argument_text(const LzTopic *t, const char *name) {
  const char *typed = lz_command_get(t->node->command, name);
  const LzTerm *term = typed ? lz_parse_term(typed, t->entry->scope, NULL, NULL) : NULL;
  const LzOde *ode = typed && !term ? lz_parse_equations(typed, t->entry->scope, NULL, NULL) : NULL;
  return term ? lz_glossary_term(t->glossary, term)
              : lz_prose_mathematics(ode     ? lz_print_equations(ode, LZ_UNICODE)
                                     : typed ? typed
                                             : "",
                                     LZ_TONE_NONE);
}

static const char *quantity(const LzTopic *t) {
  return lz_glossary_term(t->glossary, lz_quantity_of_step(t->entry, t->node).term);
}

/* For a step of order k, derivative k − 1 makes the progress. */
static unsigned order_of(const LzTopic *t) {
  return MAX(lz_command_variant(t->node->command, t->entry).order, 1);
}

static bool is_compound(const char *term) {
  return g_regex_match_simple("[^\\pL0-9_′₀-₉]", term, 0, 0);
}

static const char *derived(const char *term, unsigned times) {
  const char *name = lz_prose_plain(term);
  GString *text = g_string_new(times > 0 && is_compound(name) ? lz_text("(%s)", name) : name);
  for (unsigned k = 0; k < times; k++)
    g_string_append(text, "′");
  return lz_prose_mathematics(lz_text_finish(text), LZ_TONE_NONE);
}

/* The side of an equation that moves comes first. */
static const char *side_of_gap(const LzTopic *t, bool is_left) {
  const LzFormula *claim = claim_of(t), *goal = claim->body;
  if (lz_command_get(t->node->command, "zero"))
    return is_left ? argument_text(t, "zero") : "0";
  const bool left_moves = lz_vars_common(goal->written.lhs->vars, claim->ode->moved),
             right_moves = lz_vars_common(goal->written.rhs->vars, claim->ode->moved);
  if (left_moves && right_moves && order_of(t) > 1)
    return is_left ? lz_glossary_term(t->glossary, lz_term_poly(goal->poly)) : "0";
  return lz_glossary_term(t->glossary,
                          is_left == left_moves ? goal->written.lhs : goal->written.rhs);
}

static const char *condition(const LzTopic *t) {
  enum { LONGEST = 48 };
  const LzFormula *claim = claim_of(t);
  const char *text =
      claim->has_modality || claim->size > 200 ? NULL : lz_glossary_spell(t->glossary, claim);
  return text && g_utf8_strlen(text, -1) <= LONGEST ? lz_prose_mathematics(text, LZ_TONE_NONE)
         : t->parent && t->parent->node->command    ? _("the rule’s condition")
                                                    : _("a part of the claim");
}

static bool has_premise(const LzProof *node, const char *label) {
  LZ_EACH (premise, node->premises)
    if (g_str_equal(premise->label, label))
      return true;
  return false;
}

static const char *fill_blank(const char *blank, const void *data) {
  const Filling *f = data;
  const LzTopic *t = f->topic;
  const LzFormula *claim = claim_of(t);
#define BLANK(name, value)                                                                         \
  if (g_str_equal(blank, name))                                                                    \
  return value
  BLANK("then", f->then);
  BLANK("who", who(t));
  BLANK("claim", condition(f->premise ? f->premise : t));
  BLANK("goal", lz_topic_target(t, claim->body));
  BLANK("body", set(t, claim->body));
  BLANK("domain", set(t, claim->domain));
  BLANK("set", set(t, lz_command_formula(t->node->command, t->entry)));
  BLANK("inside", inside_clause(t));
  BLANK("while", while_clause(t));
  BLANK("push", derived(side_of_gap(t, true), order_of(t)));
  BLANK("early", early_clause(t));
  BLANK("where", has_premise(t->node, "exists") ? _(" in the variables that matter") : "");
  BLANK("V", derived(quantity(t), order_of(t) - 1));
  BLANK("V0", quantity(t));
  BLANK("falls", lz_quantity_of_step(t->entry, t->node).falls ? _("falls") : _("rises"));
  BLANK("rises", lz_quantity_of_step(t->entry, t->node).falls ? _("rises") : _("falls"));
  BLANK("left", side_of_gap(t, true));
  BLANK("right", side_of_gap(t, false));
  BLANK("variable", lz_prose_mathematics(claim->var, LZ_TONE_NONE));
#undef BLANK
  return argument_text(t, blank);
}

const char *lz_topic_fill(const LzTopic *t, const char *pattern, const char *then) {
  return lz_prose_fill(_(pattern), fill_blank, &(const Filling){t, NULL, then});
}
