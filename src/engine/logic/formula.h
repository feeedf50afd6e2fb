/* Formulas of real arithmetic with quantifiers and ODE modalities. */
#pragma once

#include "engine/logic/ode.h"

typedef enum { LZ_GE, LZ_GT, LZ_EQ, LZ_NE, LZ_LE, LZ_LT } LzRelation;

typedef enum {
  LZ_TRUE,
  LZ_FALSE,
  LZ_ATOM,
  LZ_NOT,
  LZ_AND,
  LZ_OR,
  LZ_IMPLY,
  LZ_EQUIV,
  LZ_FORALL,
  LZ_EXISTS,
  LZ_BOX,
  LZ_DIAMOND,
} LzFormulaKind;

typedef struct LzFormula LzFormula;
struct LzFormula {
  LzFormulaKind kind;
  const LzFormula *left, *right; /* of a binary connective */
  const LzFormula *body;         /* of a negation, a quantifier or a modality */
  LzName var;                    /* of a quantifier */
  const LzOde *ode;              /* of a modality */
  const LzFormula *domain;

  /* An atom means `poly relation 0`, where the relation is ≥, >, = or ≠. */
  const LzPoly *poly;
  LzRelation relation;

  /* The comparison that this formula was made from, if `lhs` is not NULL. Every atom has one. So
   * has the conjunction or disjunction that a comparison with abs, min or max unfolds to. */
  struct {
    const LzTerm *lhs, *rhs;
    LzRelation relation;
  } written;

  const LzVars *free; /* a modality's own variables are free as well as bound */
  bool has_quantifier, has_modality;
  bool is_partial;   /* a term is, as written */
  bool has_function; /* a polynomial has an application */
  bool has_jump;     /* a term has, as written */
  LzFlaw flaw;
  guint hash;
  unsigned size, depth;
};
LZ_DECLARE_LIST(LzFormulas, lz_formulas, LzFormula)

const LzFormula *lz_true(void);
const LzFormula *lz_false(void);
const LzFormula *lz_compare(const LzTerm *lhs, LzRelation relation, const LzTerm *rhs);
/* The same for polynomials, and for a polynomial and 0. */
const LzFormula *lz_compare_polys(const LzPoly *lhs, LzRelation relation, const LzPoly *rhs);
const LzFormula *lz_atom(const LzPoly *poly, LzRelation relation);
const LzFormula *lz_not(const LzFormula *body);
const LzFormula *lz_connect(LzFormulaKind kind, const LzFormula *left, const LzFormula *right);
const LzFormula *lz_quantify(LzFormulaKind kind, LzName var, const LzFormula *body);
const LzFormula *lz_modality(LzFormulaKind kind, const LzOde *ode, const LzFormula *domain,
                             const LzFormula *body);

/* Conjunction and disjunction that leave out a `true` or a `false` that adds nothing. */
const LzFormula *lz_and(const LzFormula *a, const LzFormula *b);
const LzFormula *lz_or(const LzFormula *a, const LzFormula *b);
const LzFormula *lz_imply(const LzFormula *a, const LzFormula *b);
const LzFormula *lz_forall(const LzVars *vars, const LzFormula *body);
const LzFormula *lz_box(const LzOde *ode, const LzFormula *domain, const LzFormula *body);
const LzFormula *lz_diamond(const LzOde *ode, const LzFormula *domain, const LzFormula *body);

/* Atoms are compared as polynomials, ODEs as sets, and the rest by shape. */
bool lz_formula_equal(const LzFormula *a, const LzFormula *b);
/* The operands of a nest of `kind`, which is LZ_AND or LZ_OR. Anything else is its own operand,
 * except that `true` is the empty conjunction and `false` the empty disjunction. */
const LzFormulas *lz_formula_operands(const LzFormula *formula, LzFormulaKind kind);

/* The position of a formula equal to `formula`, or -1. */
int lz_formulas_index(const LzFormulas *formulas, const LzFormula *formula);
bool lz_formulas_has(const LzFormulas *formulas, const LzFormula *formula);
/* Adds `formula` unless it is there, or is `true`. */
const LzFormulas *lz_formulas_include(const LzFormulas *formulas, const LzFormula *formula);
