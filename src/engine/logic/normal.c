#include "engine/logic/normal.h"

#include "engine/logic/regular.h"

/* The sides stay as written, so that messages show what the user typed. */
static const LzFormula *with_relation(const LzFormula *atom, LzRelation relation) {
  return lz_compare(atom->written.lhs, relation, atom->written.rhs);
}

static const LzFormula *normal_atom(const LzFormula *atom, bool holds) {
  static const LzRelation opposite[] = {[LZ_GE] = LZ_LT, [LZ_GT] = LZ_LE, [LZ_EQ] = LZ_NE,
                                        [LZ_NE] = LZ_EQ, [LZ_LE] = LZ_GT, [LZ_LT] = LZ_GE};
  const LzRelation relation = holds ? atom->written.relation : opposite[atom->written.relation];
  if (relation == LZ_NE)
    return lz_or(lz_atom(atom->poly, LZ_GT), lz_atom(atom->poly, LZ_LT));
  return holds ? atom : with_relation(atom, relation);
}

/* Each ↔ doubles the work, so the first flaw ends it. What was built so far is only a part of the
 * formula, and must not pass for the whole. */
static const LzFormula *give_up(const LzFormula *part) {
  return lz_atom(lz_poly_flawed(part->flaw), LZ_GE);
}

static const LzFormula *normal(const LzFormula *f, bool holds);

static const LzFormula *normal_pair(bool is_and, const LzFormula *a, bool a_holds,
                                    const LzFormula *b, bool b_holds) {
  const LzFormula *left = normal(a, a_holds);
  return left->flaw ? give_up(left) : (is_and ? lz_and : lz_or)(left, normal(b, b_holds));
}

static const LzFormula *normal(const LzFormula *f, bool holds) {
  switch (f->kind) {
  case LZ_TRUE:
  case LZ_FALSE: return holds == (f->kind == LZ_TRUE) ? lz_true() : lz_false();
  case LZ_ATOM: return normal_atom(f, holds);
  case LZ_NOT: return normal(f->body, !holds);
  case LZ_AND: return normal_pair(holds, f->left, holds, f->right, holds);
  case LZ_OR: return normal_pair(!holds, f->left, holds, f->right, holds);
  case LZ_IMPLY: return normal_pair(!holds, f->left, !holds, f->right, holds);
  case LZ_EQUIV: {
    const LzFormula *first = normal_pair(true, f->left, true, f->right, holds);
    return first->flaw ? give_up(first)
                       : lz_or(first, normal_pair(true, f->left, false, f->right, !holds));
  }
  default: return holds ? f : lz_not(f);
  }
}

const LzFormula *lz_formula_normal(const LzFormula *formula) {
  return normal(formula, true);
}

const LzFormula *lz_formula_negation(const LzFormula *formula) {
  return normal(formula, false);
}

/* A ∧ B is open if A is, and B is open within A; and so for closed, and for ∨ by complements. */
static const LzFormula *obstacle(const LzFormula *f, LzTopology topology, const LzVars *vars,
                                 const LzFormula *space) {
  if (f->kind == LZ_AND || f->kind == LZ_OR) {
    const LzFormula *first = obstacle(f->left, topology, vars, space);
    if (f->right->has_function)
      space = lz_and(space, normal(f->left, f->kind == LZ_AND));
    return first ? first : obstacle(f->right, topology, vars, space);
  }
  if (f->flaw || f->has_quantifier || f->has_modality)
    return f;
  if (!lz_vars_common(f->free, vars))
    return NULL;
  const LzVars *moving = lz_applications_of(lz_formula_applications(f), vars);
  const bool is_continuous = lz_where(LZ_CONTINUOUS, moving, space)->kind == LZ_TRUE;
  return is_continuous && (f->relation == LZ_GT) == (topology == LZ_OPEN) ? NULL : f;
}

const LzFormula *lz_formula_obstacle_in(const LzFormula *space, const LzFormula *formula,
                                        LzTopology topology, const LzVars *vars) {
  return obstacle(lz_formula_normal(formula), topology, vars, space);
}

const LzFormula *lz_formula_obstacle(const LzFormula *formula, LzTopology topology,
                                     const LzVars *vars) {
  return lz_formula_obstacle_in(lz_true(), formula, topology, vars);
}

bool lz_formula_is_open(const LzFormula *formula, const LzVars *vars) {
  return !lz_formula_obstacle(formula, LZ_OPEN, vars);
}

bool lz_formula_is_closed(const LzFormula *formula, const LzVars *vars) {
  return !lz_formula_obstacle(formula, LZ_CLOSED, vars);
}

static const LzFormula *retune(const LzFormula *f, LzRelation from, LzRelation to) {
  if (f->kind == LZ_AND || f->kind == LZ_OR) {
    const LzFormula *left = retune(f->left, from, to), *right = retune(f->right, from, to);
    return left && right ? lz_connect(f->kind, left, right) : NULL;
  }
  if (f->kind == LZ_TRUE || f->kind == LZ_FALSE)
    return f;
  if (f->kind != LZ_ATOM || f->relation != from)
    return NULL;
  return with_relation(f, f->written.relation == from ? to : to == LZ_GE ? LZ_LE : LZ_LT);
}

const LzFormula *lz_formula_retune(const LzFormula *formula, LzRelation from, LzRelation to) {
  return retune(lz_formula_normal(formula), from, to);
}
