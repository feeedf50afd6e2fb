#include "engine/logic/formula.h"

static LzFormula *blank(LzFormulaKind kind) {
  LzFormula *formula = LZ_NEW(LzFormula);
  *formula = (LzFormula){kind, .hash = kind, .size = 1};
  return formula;
}

/* Makes `part` a part of `whole`, and adds up what is known about the two. */
static const LzFormula *absorb(LzFormula *whole, const LzFormula *part) {
  whole->has_quantifier |= part->has_quantifier;
  whole->has_modality |= part->has_modality;
  whole->is_partial |= part->is_partial;
  whole->has_function |= part->has_function;
  whole->has_jump |= part->has_jump;
  whole->flaw = lz_flaw_worse(whole->flaw, part->flaw);
  whole->hash = whole->hash * 1000003 + part->hash;
  whole->size += part->size;
  whole->depth = MAX(whole->depth, part->depth + 1);
  return LZ_HOLD(whole, part);
}

/* A formula past a limit loses its parts, so that no walk ever meets a larger one. */
static LzFormula *finish(LzFormula *formula, const LzVars *free) {
  const LzFlaw flaw = formula->size > LZ_MAX_NODES    ? LZ_FLAW_NODES
                      : formula->depth > LZ_MAX_DEPTH ? LZ_FLAW_DEPTH
                      : free->n > LZ_MAX_VARIABLES    ? LZ_FLAW_VARIABLES
                                                      : LZ_FLAWLESS;
  if (flaw)
    return (LzFormula *)lz_atom(lz_poly_flawed(flaw), LZ_GE);
  formula->free = LZ_HOLD(formula, free);
  return formula;
}

const LzFormula *lz_true(void) {
  return finish(blank(LZ_TRUE), lz_vars_empty());
}

const LzFormula *lz_false(void) {
  return finish(blank(LZ_FALSE), lz_vars_empty());
}

const LzFormula *lz_not(const LzFormula *body) {
  LzFormula *formula = blank(LZ_NOT);
  formula->body = absorb(formula, body);
  return finish(formula, body->free);
}

static LzFormula *connect(LzFormulaKind kind, const LzFormula *left, const LzFormula *right) {
  LzFormula *formula = blank(kind);
  formula->left = absorb(formula, left);
  formula->right = absorb(formula, right);
  return finish(formula, lz_vars_union(left->free, right->free));
}

const LzFormula *lz_connect(LzFormulaKind kind, const LzFormula *left, const LzFormula *right) {
  return connect(kind, left, right);
}

const LzFormula *lz_quantify(LzFormulaKind kind, LzName var, const LzFormula *body) {
  LzFormula *formula = blank(kind);
  formula->var = var;
  formula->hash += g_str_hash(var);
  formula->has_quantifier = true;
  formula->body = absorb(formula, body);
  return finish(formula, lz_vars_minus(body->free, lz_vars_of(var)));
}

const LzFormula *lz_modality(LzFormulaKind kind, const LzOde *ode, const LzFormula *domain,
                             const LzFormula *body) {
  LzFormula *formula = blank(kind);
  formula->ode = LZ_HOLD(formula, ode);
  formula->hash += ode->hash;
  formula->size += ode->size;
  formula->has_modality = true;
  formula->is_partial = ode->is_partial;
  formula->has_function = ode->has_function;
  formula->has_jump = ode->has_jump;
  formula->flaw = domain->has_modality ? LZ_FLAW_MODAL_DOMAIN : ode->flaw;
  formula->domain = absorb(formula, domain);
  formula->body = absorb(formula, body);
  return finish(formula, lz_vars_union(ode->vars, lz_vars_union(domain->free, body->free)));
}

static LzFormula *record(LzFormula *formula, const LzTerm *lhs, LzRelation relation,
                         const LzTerm *rhs) {
  formula->written.lhs = LZ_HOLD(formula, lhs);
  formula->written.rhs = LZ_HOLD(formula, rhs);
  formula->written.relation = relation;
  formula->is_partial = lhs->is_partial || rhs->is_partial;
  formula->has_jump = lhs->has_jump || rhs->has_jump;
  return formula;
}

static LzFormula *atom(const LzTerm *lhs, LzRelation relation, const LzTerm *rhs) {
  LzFormula *formula = record(blank(LZ_ATOM), lhs, relation, rhs);
  const LzPoly *poly = lz_poly_sub(lhs->poly, rhs->poly);
  const bool is_symmetric = relation == LZ_EQ || relation == LZ_NE;
  if (is_symmetric ? lz_poly_sign(poly) < 0 : relation == LZ_LE || relation == LZ_LT)
    poly = lz_poly_neg(poly);
  formula->poly = LZ_HOLD(formula, poly);
  formula->relation = relation == LZ_LE ? LZ_GE : relation == LZ_LT ? LZ_GT : relation;
  formula->flaw = lhs->flaw || rhs->flaw ? lz_flaw_worse(lhs->flaw, rhs->flaw) : poly->flaw;
  formula->hash = poly->hash * 7 + formula->relation;
  formula->size += lhs->size + rhs->size;
  formula->has_function = lz_poly_has_function(poly);
  /* Where a term may be undefined, a variable matters even if it cancels. */
  return finish(formula, poly->flaw || formula->is_partial ? lz_vars_union(lhs->vars, rhs->vars)
                                                           : poly->vars);
}

/* abs, min and max each choose between two terms. */

static bool is_choice(const LzTerm *term) {
  return term->kind == LZ_TERM_ABS || term->kind == LZ_TERM_MIN || term->kind == LZ_TERM_MAX;
}

static const LzTerm *second_option(const LzTerm *choice) {
  return choice->kind == LZ_TERM_ABS ? lz_term_new(LZ_TERM_NEG, choice->left, NULL) : choice->right;
}

static const LzTerm *first_choice(const LzTerm *term) {
  while (!is_choice(term))
    term = term->left->has_choice ? term->left : term->right;
  return term;
}

/* Puts `option` for the first choice. */
static const LzTerm *choose(const LzTerm *term, const LzTerm *option) {
  if (is_choice(term))
    return option;
  return term->left->has_choice ? lz_term_new(term->kind, choose(term->left, option), term->right)
                                : lz_term_new(term->kind, term->left, choose(term->right, option));
}

static LzFormula *unfold(const LzTerm *lhs, LzRelation relation, const LzTerm *rhs, int *budget);

/* An inequality with a choice for a whole side needs no guards: max(a,b) ≤ c is a ≤ c ∧ b ≤ c. */
static LzFormula *unfold_side(const LzTerm *lhs, LzRelation relation, const LzTerm *rhs,
                              int *budget) {
  const LzTerm *choice = is_choice(lhs) ? lhs : rhs;
  const bool is_larger_side = (choice == lhs) == (relation == LZ_GE || relation == LZ_GT);
  const LzTerm *options[] = {choice->left, second_option(choice)};
  const LzFormula *cases[2];
  for (int i = 0; i < 2; i++)
    cases[i] = choice == lhs ? unfold(options[i], relation, rhs, budget)
                             : unfold(lhs, relation, options[i], budget);
  return connect(is_larger_side == (choice->kind != LZ_TERM_MIN) ? LZ_OR : LZ_AND, cases[0],
                 cases[1]);
}

/* The guards are as strict as the comparison, so that it stays open, or closed, by its form:
 *   φ(max(a,b))  is  (a≥b ∧ φ(a)) ∨ (b≥a ∧ φ(b)),  and also  (a<b ∨ φ(a)) ∧ (b<a ∨ φ(b)). */
static LzFormula *unfold_guarded(const LzTerm *lhs, LzRelation relation, const LzTerm *rhs,
                                 int *budget) {
  const LzTerm *choice = first_choice(lhs->has_choice ? lhs : rhs);
  const bool is_strict = relation == LZ_GT || relation == LZ_LT || relation == LZ_NE;
  const LzRelation guard =
      choice->kind == LZ_TERM_MIN ? (is_strict ? LZ_GT : LZ_LE) : (is_strict ? LZ_LT : LZ_GE);
  const LzTerm *options[] = {choice->left, second_option(choice)};
  const LzFormula *cases[2];
  for (int i = 0; i < 2; i++) {
    const LzFormula *when = unfold(options[i], guard, options[1 - i], budget);
    const LzFormula *then = lhs->has_choice
                                ? unfold(choose(lhs, options[i]), relation, rhs, budget)
                                : unfold(lhs, relation, choose(rhs, options[i]), budget);
    cases[i] = connect(is_strict ? LZ_OR : LZ_AND, when, then);
  }
  return connect(is_strict ? LZ_AND : LZ_OR, cases[0], cases[1]);
}

static LzFormula *unfold(const LzTerm *lhs, LzRelation relation, const LzTerm *rhs, int *budget) {
  if (--*budget < 0)
    return atom(lz_term_poly(lz_poly_flawed(LZ_FLAW_CASES)), relation, lz_term_int(0));
  if (lhs->flaw || rhs->flaw || (!lhs->has_choice && !rhs->has_choice))
    return atom(lhs, relation, rhs);
  if (relation != LZ_EQ && relation != LZ_NE && (is_choice(lhs) || is_choice(rhs)))
    return record(unfold_side(lhs, relation, rhs, budget), lhs, relation, rhs);
  return record(unfold_guarded(lhs, relation, rhs, budget), lhs, relation, rhs);
}

const LzFormula *lz_compare(const LzTerm *lhs, LzRelation relation, const LzTerm *rhs) {
  LZ_POOL;
  /* Each case rebuilds the terms, so large ones get fewer cases. */
  int budget = (int)MIN((unsigned)LZ_MAX_CASES, 1 + 2U * LZ_MAX_NODES / (lhs->size + rhs->size));
  return LZ_KEEP(unfold(lhs, relation, rhs, &budget));
}

const LzFormula *lz_compare_polys(const LzPoly *lhs, LzRelation relation, const LzPoly *rhs) {
  return lz_compare(lz_term_poly(lhs), relation, lz_term_poly(rhs));
}

const LzFormula *lz_atom(const LzPoly *poly, LzRelation relation) {
  return lz_compare_polys(poly, relation, lz_poly_int(0));
}

const LzFormula *lz_and(const LzFormula *a, const LzFormula *b) {
  return a->kind == LZ_TRUE ? b : b->kind == LZ_TRUE ? a : connect(LZ_AND, a, b);
}

const LzFormula *lz_or(const LzFormula *a, const LzFormula *b) {
  return a->kind == LZ_FALSE ? b : b->kind == LZ_FALSE ? a : connect(LZ_OR, a, b);
}

const LzFormula *lz_imply(const LzFormula *a, const LzFormula *b) {
  return connect(LZ_IMPLY, a, b);
}

const LzFormula *lz_forall(const LzVars *vars, const LzFormula *body) {
  for (size_t v = vars->n; v > 0; v--)
    body = lz_quantify(LZ_FORALL, vars->at[v - 1], body);
  return body;
}

const LzFormula *lz_box(const LzOde *ode, const LzFormula *domain, const LzFormula *body) {
  return lz_modality(LZ_BOX, ode, domain, body);
}

const LzFormula *lz_diamond(const LzOde *ode, const LzFormula *domain, const LzFormula *body) {
  return lz_modality(LZ_DIAMOND, ode, domain, body);
}

bool lz_formula_equal(const LzFormula *a, const LzFormula *b) {
  if (!a || !b || a == b)
    return a == b && !(a && a->flaw);
  if (a->hash != b->hash || a->kind != b->kind || a->flaw || b->flaw)
    return false;
  if (a->kind == LZ_ATOM)
    return a->relation == b->relation && lz_poly_equal(a->poly, b->poly);
  return a->var == b->var && (!a->ode || lz_ode_equal(a->ode, b->ode)) &&
         lz_formula_equal(a->left, b->left) && lz_formula_equal(a->right, b->right) &&
         lz_formula_equal(a->domain, b->domain) && lz_formula_equal(a->body, b->body);
}

static void collect(const LzFormula *formula, LzFormulaKind kind, GPtrArray *operands) {
  if (formula->kind == kind) {
    collect(formula->left, kind, operands);
    collect(formula->right, kind, operands);
  } else if (formula->kind != (kind == LZ_AND ? LZ_TRUE : LZ_FALSE)) {
    g_ptr_array_add(operands, (void *)formula);
  }
}

const LzFormulas *lz_formula_operands(const LzFormula *formula, LzFormulaKind kind) {
  g_autoptr(GPtrArray) operands = g_ptr_array_new();
  collect(formula, kind, operands);
  return lz_formulas_from(operands);
}

int lz_formulas_index(const LzFormulas *formulas, const LzFormula *formula) {
  for (size_t i = 0; i < formulas->n; i++)
    if (lz_formula_equal(formulas->at[i], formula))
      return (int)i;
  return -1;
}

bool lz_formulas_has(const LzFormulas *formulas, const LzFormula *formula) {
  return lz_formulas_index(formulas, formula) >= 0;
}

const LzFormulas *lz_formulas_include(const LzFormulas *formulas, const LzFormula *formula) {
  const bool is_implied = formula->kind == LZ_TRUE || lz_formulas_has(formulas, formula);
  return is_implied ? formulas : lz_formulas_add(formulas, formula);
}
