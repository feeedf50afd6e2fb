#include "engine/explain/glossary.h"

#include "engine/explain/invariance.h"
#include "engine/explain/table.h"
#include "engine/logic/substitute.h"
#include "engine/proof/arguments.h"
#include "engine/proof/set_names.h"
#include "engine/rules/derived.h"
#include "engine/syntax/print.h"

#include <string.h>

enum { LONGEST_TERM = 10, LONGEST_SET = 20, LONGEST_MEANING = 150, MOST_NAMES = 200 };

typedef struct {
  const LzFormula *set;
  const LzTerm *term;
  const LzPoly *at_start; /* of a term */
  const char *name;       /* NULL for a set that is short */
  LzTone tone;
} Item;

struct LzGlossary {
  const LzFormula *goal, *domain;
  LzGoalKind goal_kind;
  const LzVars *taken;
  const LzVars *moved;
  GPtrArray *items;
  GHashTable *mentioned; /* the terms that spelling has used */
};

const LzFormula *lz_glossary_goal(const LzGlossary *glossary) {
  return glossary->goal;
}

const LzFormula *lz_glossary_domain(const LzGlossary *glossary) {
  return glossary->domain;
}

LzGoalKind lz_glossary_goal_kind(const LzGlossary *glossary) {
  return glossary->goal_kind;
}

static LzQuantity rising(const LzTerm *term) {
  if (term->kind == LZ_TERM_NEG)
    return (LzQuantity){term->left, true};
  return lz_poly_sign(term->poly) < 0 ? (LzQuantity){lz_term_poly(lz_poly_neg(term->poly)), true}
                                      : (LzQuantity){term, false};
}

LzQuantity lz_quantity_of_atom(const LzFormula *atom, const LzVars *moved) {
  const bool is_less = atom->written.relation == LZ_LE || atom->written.relation == LZ_LT;
  const LzTerm *upper = is_less ? atom->written.rhs : atom->written.lhs,
               *lower = is_less ? atom->written.lhs : atom->written.rhs;
  if (!lz_vars_common(lower->poly->vars, moved))
    return rising(upper);
  if (lz_vars_common(upper->poly->vars, moved))
    return rising(lz_term_poly(lz_poly_sub(upper->poly, lower->poly)));
  const LzQuantity opposite = rising(lower);
  return (LzQuantity){opposite.term, !opposite.falls};
}

LzQuantity lz_quantity_of_step(const LzEntry *entry, const LzProof *node) {
  const LzFormula *claim = node->goal->claim;
  const char *text = node->derivation ? lz_command_get(node->command, "variant") : NULL;
  const LzTerm *variant = text ? lz_parse_term(text, entry->scope, NULL, NULL) : NULL;
  if (variant)
    return rising(variant);
  const bool is_own = node->command && node->derivation && g_str_equal(node->command->rule, "dV") &&
                      !lz_command_get(node->command, "zero") && claim->body->kind == LZ_ATOM &&
                      claim->body->relation <= LZ_GT;
  return is_own ? lz_quantity_of_atom(claim->body, claim->ode->moved) : (LzQuantity){0};
}

const LzFormula *lz_set_of_step(const LzEntry *entry, const LzProof *node) {
  if (node->command)
    return node->start ? NULL : lz_command_formula(node->command, entry);
  const LzFormula *facts = node->derivation || lz_premise_is_side_matter(node->label)
                               ? lz_true()
                               : lz_invariant_facts(node->outcome.theorem);
  return facts->kind == LZ_TRUE ? NULL : facts;
}

bool lz_goal_is_time(const LzOde *ode, const LzFormula *goal) {
  LzName clock = NULL;
  const LzPoly *deadline = goal->kind == LZ_ATOM
                               ? lz_existence_deadline(lz_diamond(ode, lz_true(), goal), &clock)
                               : NULL;
  return deadline && deadline->vars->n == 1 &&
         lz_poly_equal(deadline, lz_poly_var(deadline->vars->at[0])) && goal->relation == LZ_GT;
}

static bool is_given(const LzGlossary *g, const char *name) {
  for (guint i = 0; i < g->items->len; i++)
    if (g_strcmp0(((const Item *)g->items->pdata[i])->name, name) == 0)
      return true;
  return false;
}

/* The first of `letters` that is no variable, and after that the same with an index. */
static const char *new_name(LzGlossary *g, const char *letters) {
  while (letters[1] && lz_vars_has(g->taken, lz_name(lz_text("%c", *letters))))
    letters++;
  for (unsigned n = 1;; n++) {
    const char *digits = n > 1 ? lz_text("%u", n) : "";
    GString *name = g_string_new_len(letters, 1);
    for (const char *d = digits; *d; d++)
      g_string_append_unichar(name, 0x2080 + (gunichar)(*d - '0'));
    const char *text = lz_text_finish(name);
    if (!lz_vars_has(g->taken, lz_name(lz_text("%c%s", *letters, digits))) && !is_given(g, text))
      return text;
  }
}

static Item *add_item(LzGlossary *g, Item fields) {
  Item *item = LZ_NEW(Item);
  *item = fields;
  g_ptr_array_add(g->items, item);
  return item;
}

/* old(x) reads x(0). */
static const char *written(const LzTerm *term) {
  GString *text = g_string_new(lz_print_term(term, LZ_UNICODE));
  LZ_EACH (name, term->vars)
    if (lz_name_of_old(name))
      g_string_replace(text, name, lz_text("%s(0)", lz_name_of_old(name)), 0);
  return lz_text_finish(text);
}

static const char *known_term(LzGlossary *g, const LzTerm *term) {
  for (guint i = 0; i < g->items->len; i++) {
    const Item *item = g->items->pdata[i];
    const char *text = !item->term                                   ? NULL
                       : lz_poly_equal(item->term->poly, term->poly) ? item->name
                       : lz_poly_equal(item->at_start, term->poly)   ? lz_text("%s(0)", item->name)
                                                                     : NULL;
    if (text) {
      g_hash_table_add(g->mentioned, (void *)item);
      return text;
    }
  }
  return NULL;
}

static const char *name_term(LzGlossary *g, const LzTerm *term, const char *letters) {
  const char *known = known_term(g, term), *text = known ? known : written(term);
  if (known || g_utf8_strlen(text, -1) <= LONGEST_TERM || g->items->len >= MOST_NAMES)
    return text;
  const LzBindings *olds = lz_bindings_empty();
  LZ_EACH (name, lz_vars_shared(term->vars, g->moved))
    olds = lz_bindings_add(olds, lz_binding_new(name, lz_poly_var(lz_name_old(name))));
  return add_item(g, (Item){.term = term,
                            .at_start = lz_poly_substitute(term->poly, olds),
                            .name = new_name(g, letters)})
      ->name;
}

const char *lz_glossary_term(LzGlossary *g, const LzTerm *term) {
  return lz_prose_mathematics(name_term(g, term, "VUM"), LZ_TONE_NONE);
}

static const char *side(LzGlossary *g, const LzTerm *term) {
  const char *known = known_term(g, term);
  return known ? known : written(term);
}

static const char *relation_of(const LzFormula *f) {
  static const char *const signs[] = {
      [LZ_GE] = "≥", [LZ_GT] = ">", [LZ_EQ] = "=", [LZ_NE] = "≠", [LZ_LE] = "≤", [LZ_LT] = "<"};
  return signs[f->written.relation];
}

/* a ≤ x and x ≤ b */
static bool is_chain(const LzFormula *a, const LzFormula *b) {
  return a->written.lhs && b->written.lhs && a->written.relation >= LZ_LE &&
         b->written.relation >= LZ_LE && lz_poly_equal(a->written.rhs->poly, b->written.lhs->poly);
}

static const char *operand(LzGlossary *g, const LzFormula *f) {
  const char *text = lz_glossary_spell(g, f);
  return f->written.lhs || (!f->left && !f->body) ? text : lz_text("(%s)", text);
}

/* Unlike lz_formula_operands(), it leaves a comparison with abs, min or max whole. */
static const LzFormulas *parts_of(const LzFormula *f, LzFormulaKind kind) {
  return f->kind != kind || f->written.lhs
             ? lz_formulas_of(f)
             : lz_formulas_join(parts_of(f->left, kind), parts_of(f->right, kind));
}

static const char *series(LzGlossary *g, const LzFormula *f) {
  const LzFormulas *parts = parts_of(f, f->kind);
  GString *text = g_string_new(NULL);
  for (size_t i = 0; i < parts->n; i++) {
    const LzFormula *part = parts->at[i];
    if (i > 0 && f->kind == LZ_AND && is_chain(parts->at[i - 1], part))
      g_string_append_printf(text, " %s %s", relation_of(part), side(g, part->written.rhs));
    else
      g_string_append_printf(text, "%s%s",
                             i == 0              ? ""
                             : f->kind == LZ_AND ? _(" and ")
                                                 : _(" or "),
                             operand(g, part));
  }
  return lz_text_finish(text);
}

static const char *later(LzGlossary *g, const LzFormula *f) {
  const char *body = operand(g, f->body);
  const char *text =
      lz_text(f->kind == LZ_BOX ? _("%s from then on") : _("%s at some time from then on"), body);
  return f->domain->kind == LZ_TRUE ? text
                                    : lz_text(_("%1$s, while %2$s"), text, operand(g, f->domain));
}

const char *lz_glossary_spell(LzGlossary *g, const LzFormula *f) {
  if (f->kind == LZ_ATOM && f->relation == LZ_EQ && lz_poly_sign(f->written.lhs->poly) < 0 &&
      lz_poly_sign(f->written.rhs->poly) < 0)
    f = lz_compare_polys(lz_poly_neg(f->written.lhs->poly), LZ_EQ,
                         lz_poly_neg(f->written.rhs->poly));
  if (f->written.lhs)
    return lz_text("%s %s %s", side(g, f->written.lhs), relation_of(f), side(g, f->written.rhs));
  switch (f->kind) {
  case LZ_AND:
  case LZ_OR: return series(g, f);
  case LZ_NOT: return lz_text(_("not (%s)"), lz_glossary_spell(g, f->body));
  case LZ_IMPLY: return lz_text(_("%1$s implies %2$s"), operand(g, f->left), operand(g, f->right));
  case LZ_EQUIV:
    return lz_text(_("%1$s exactly if %2$s"), operand(g, f->left), operand(g, f->right));
  case LZ_FORALL: return lz_text(_("%1$s for every %2$s"), operand(g, f->body), f->var);
  case LZ_EXISTS: return lz_text(_("%1$s for some %2$s"), operand(g, f->body), f->var);
  case LZ_BOX:
  case LZ_DIAMOND: return later(g, f);
  default: return f->kind == LZ_TRUE ? "0 = 0" : "0 ≠ 0";
  }
}

static const Item *find_set(const LzGlossary *g, const LzFormula *set) {
  for (guint i = 0; i < g->items->len; i++) {
    const Item *item = g->items->pdata[i];
    if (item->set && lz_formula_equal(item->set, set))
      return item;
  }
  return NULL;
}

LzTone lz_glossary_tone(const LzGlossary *g, const LzFormula *set) {
  const Item *item = find_set(g, set);
  return lz_formula_equal(set, g->goal)     ? LZ_TONE_GOAL
         : lz_formula_equal(set, g->domain) ? LZ_TONE_DOMAIN
         : item                             ? item->tone
                                            : LZ_TONE_NONE;
}

static const Item *note_set(LzGlossary *g, const LzFormula *set, LzTone tone, bool is_named) {
  static const char *const letters[] = {[LZ_TONE_NONE] = "RXY",
                                        [LZ_TONE_GOAL] = "PN",
                                        [LZ_TONE_DOMAIN] = "QM",
                                        [LZ_TONE_TRAP] = "STZ",
                                        [LZ_TONE_WAYPOINT] = "WN"};
  const Item *known = find_set(g, set);
  if (known)
    return known;
  tone = lz_glossary_tone(g, set) ? lz_glossary_tone(g, set) : tone;
  const bool is_short =
      !is_named && (set->written.lhs || (set->kind == LZ_AND && is_chain(set->left, set->right))) &&
      g_utf8_strlen(lz_glossary_spell(g, set), -1) <= LONGEST_SET;
  return add_item(
      g, (Item){set,
                .name = is_short || g->items->len >= MOST_NAMES ? NULL : new_name(g, letters[tone]),
                .tone = tone});
}

const char *lz_glossary_set(LzGlossary *g, const LzFormula *set) {
  const Item *item = note_set(g, set, LZ_TONE_NONE, false);
  return lz_prose_mathematics(item->name ? item->name : lz_glossary_spell(g, item->set),
                              item->tone);
}

/* “x falls towards x ≤ 1” would read badly. */
static bool needs_name(const LzRule *rule, const LzProof *node) {
  return lz_rule_has_parameter(rule, "variant") || lz_rule_has_parameter(rule, "waypoint") ||
         lz_rule_has_parameter(rule, "via") ||
         (lz_rule_has_parameter(rule, "post") && node->goal->claim->kind == LZ_DIAMOND);
}

static void note_step(LzGlossary *g, const LzEntry *entry, const LzProof *node) {
  const LzOde *ode = node->goal->claim->ode;
  const LzQuantity quantity = lz_quantity_of_step(entry, node);
  const LzFormula *set = lz_set_of_step(entry, node),
                  *conserved = set && ode ? lz_conserved_in(set, ode) : NULL;
  const LzRule *rule = node->command ? lz_rule_find(node->command->rule) : NULL;
  g->moved = ode ? lz_vars_union(g->moved, ode->moved) : g->moved;
  g->taken = lz_vars_union(g->taken, lz_sequent_free(node->goal));
  if (quantity.term)
    lz_glossary_term(g, quantity.term);
  if (conserved)
    name_term(g, lz_quantity_of_atom(conserved, ode->moved).term, "EUM");
  const LzTone tone = !rule || lz_rule_keeps_to_set(rule) ? LZ_TONE_TRAP : LZ_TONE_WAYPOINT;
  const char *own = rule && set ? lz_command_set_name(node->command) : NULL;
  if (own && !lz_glossary_tone(g, set) && !is_given(g, own) && !lz_vars_has(g->taken, lz_name(own)))
    add_item(g, (Item){set, .name = own, .tone = tone});
  else if (set && ode && !(rule && lz_rule_has_parameter(rule, "box")))
    note_set(g, set, tone, rule && needs_name(rule, node));
  for (int pass = 0; pass < 2; pass++)
    LZ_EACH (premise, node->premises)
      if (lz_premise_is_side_matter(premise->label) == pass && g->items->len < MOST_NAMES)
        note_step(g, entry, premise);
}

static const LzFormula *first_modality(const LzProof *node) {
  const LzFormula *found = node->goal->claim->ode ? node->goal->claim : NULL;
  LZ_EACH (premise, node->premises)
    found = found ? found : first_modality(premise);
  return found;
}

static void clear_glossary(void *data) {
  LzGlossary *g = data;
  g_ptr_array_unref(g->items);
  g_hash_table_unref(g->mentioned);
}

LzGlossary *lz_glossary_new(const LzEntry *entry, const LzProof *root) {
  LzGlossary *g = lz_value_new(sizeof(LzGlossary), clear_glossary);
  *g = (LzGlossary){lz_false(),
                    lz_true(),
                    LZ_GOAL_OTHER,
                    lz_vars_union(entry->claim->free, lz_formula_bound(entry->claim)),
                    lz_vars_empty(),
                    g_ptr_array_new(),
                    g_hash_table_new(NULL, NULL)};
  const LzFormula *modality = first_modality(root);
  if (modality && lz_inner_modality(modality)) {
    const LzFormula *inner = modality->body;
    g->goal = (inner->kind == LZ_NOT ? inner->body : inner)->body;
    g->domain = modality->domain;
    g->goal_kind = LZ_GOAL_PLACE;
  } else if (modality) {
    const bool is_denied =
        root->start && modality->kind == LZ_BOX && modality->body->kind == LZ_NOT;
    g->goal = is_denied ? modality->body->body : modality->body;
    g->domain = modality->domain;
    if ((modality->kind == LZ_DIAMOND || is_denied) && !lz_goal_is_time(modality->ode, g->goal))
      g->goal_kind = root->start && !is_denied ? LZ_GOAL_FORBIDDEN : LZ_GOAL_PLACE;
  }
  note_step(g, entry, root);
  return g;
}

static const LzMeaning *meaning_of(LzGlossary *g, const Item *item) {
  const char *name = lz_prose_mathematics(item->name, item->tone),
             *full = item->set ? lz_glossary_spell(g, item->set) : written(item->term),
             *text = lz_text(item->set ? _("%1$s is where %2$s") : "%1$s = %2$s", name, full);
  const LzPoly *p = item->term ? item->term->poly : NULL;
  const char *brief = g_utf8_strlen(full, -1) <= LONGEST_MEANING ? text
                      : !p || lz_poly_has_function(p)
                          ? lz_text(_("%s has a long formula, which the proof gives"), name)
                          : lz_text(_("%1$s is a polynomial of degree %2$u, which the proof gives"),
                                    name, lz_poly_degree(p));
  LzMeaning *meaning = LZ_NEW(LzMeaning);
  *meaning = (LzMeaning){name, item->set, text, brief};
  return meaning;
}

static bool is_used(LzGlossary *g, const Item *item, const char *prose) {
  if (!prose)
    return true;
  LzTone tone;
  for (const char *run; (run = lz_prose_next(&prose, &tone));) {
    const size_t length = strlen(item->name ? item->name : "");
    if (item->name ? g_str_has_prefix(run, item->name) &&
                         (!run[length] || g_str_has_prefix(run + length, "′"))
                   : g_str_equal(run, lz_glossary_spell(g, item->set)))
      return true;
  }
  return false;
}

const LzMeanings *lz_glossary_meanings(LzGlossary *g, const char *prose) {
  g_autoptr(GPtrArray) used = g_ptr_array_new();
  for (guint i = 0; i < g->items->len; i++)
    if (is_used(g, g->items->pdata[i], prose))
      g_ptr_array_add(used, g->items->pdata[i]);
  g_hash_table_remove_all(g->mentioned);
  const LzMeanings *sets = lz_meanings_empty(), *terms = lz_meanings_empty();
  for (guint i = 0; i < used->len; i++) {
    const Item *item = used->pdata[i];
    if (item->term)
      g_hash_table_add(g->mentioned, (void *)item);
    else if (item->name)
      sets = lz_meanings_add(sets, meaning_of(g, item));
    else
      lz_glossary_spell(g, item->set);
  }
  for (guint i = 0; i < g->items->len; i++)
    if (g_hash_table_contains(g->mentioned, g->items->pdata[i]))
      terms = lz_meanings_add(terms, meaning_of(g, g->items->pdata[i]));
  return lz_meanings_join(terms, sets);
}
