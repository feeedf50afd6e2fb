#include "engine/kernel/condition.h"

#include "engine/kernel/certificate.h"
#include "engine/logic/normal.h"

enum { MAX_COMPARISONS = 200, NANOSECONDS_PER_OPERATION = 60 };

struct LzCondition {
  const LzFormula *normal;
  const LzCondition *left, *right;
  LzSeries *series;
  /* Or else, unless `sign` is 0, the atom is a positive multiple of sign·(x − c), where x is
   * variable `v` and c is in `root`. */
  int sign;
  size_t v;
  LzRange root;
};

typedef struct {
  const LzVars *vars;
  size_t room; /* how many more comparisons may get a workspace */
  double cost;
} Maker;

static const LzCondition *make(Maker *m, const LzFormula *normal) {
  LzCondition *c = LZ_NEW(LzCondition);
  c->normal = normal;
  m->cost += 5;
  if (!normal->flaw && (normal->kind == LZ_AND || normal->kind == LZ_OR)) {
    c->left = make(m, normal->left);
    c->right = make(m, normal->right);
  }
  if (normal->flaw || normal->kind != LZ_ATOM || !lz_vars_within(normal->poly->vars, m->vars))
    return c;
  const int sign = lz_poly_sign(normal->poly);
  const LzBindings *bounds = lz_facts_bounds(lz_formulas_of(normal), sign);
  const int v = bounds->n == 1 ? lz_vars_index(m->vars, bounds->at[0]->name) : -1;
  if (v >= 0) {
    const LzPoly *root = bounds->at[0]->value;
    *c = (LzCondition){normal, .sign = sign, .v = (size_t)v, .root = lz_range_between(root, root)};
  } else if (m->room > 0) {
    c->series = lz_series_new(lz_graph_of(m->vars, lz_polys_of(normal->poly)));
    m->cost += c->series ? NANOSECONDS_PER_OPERATION * (double)lz_series_cost(c->series) : 0;
    m->room -= MIN(m->room, c->series ? 1 + lz_series_cost(c->series) / 5000 : MAX_COMPARISONS);
  }
  return c;
}

const LzCondition *lz_condition_new(const LzFormula *formula, const LzVars *vars, double *cost) {
  Maker maker = {vars, MAX_COMPARISONS};
  const LzCondition *condition = make(&maker, lz_formula_normal(formula));
  *cost += maker.cost;
  return condition;
}

/* Its ends have the signs of those of the atom's range: a difference of doubles keeps its sign. */
static LzRange signs_of(const LzCondition *c, const LzRange *box) {
  if (c->series)
    return lz_series_range(c->series, box);
  const LzRange r = {box[c->v].low - c->root.high, box[c->v].high - c->root.low};
  return c->sign > 0 ? r : (LzRange){-r.high, -r.low};
}

LzExtent lz_condition_extent(const LzCondition *c, const LzRange *box) {
  if (c->left) {
    const LzExtent first = lz_condition_extent(c->left, box);
    const LzExtent decisive = c->normal->kind == LZ_AND ? LZ_NOWHERE : LZ_THROUGHOUT;
    const LzExtent second = first == decisive ? first : lz_condition_extent(c->right, box);
    return first == second || second == decisive ? second : LZ_PERHAPS;
  }
  if (!c->series && c->sign == 0)
    return c->normal->kind == LZ_TRUE    ? LZ_THROUGHOUT
           : c->normal->kind == LZ_FALSE ? LZ_NOWHERE
                                         : LZ_PERHAPS;
  const LzRange r = signs_of(c, box);
  switch (c->normal->relation) {
  case LZ_GT: return r.low > 0 ? LZ_THROUGHOUT : r.high <= 0 ? LZ_NOWHERE : LZ_PERHAPS;
  case LZ_GE: return r.low >= 0 ? LZ_THROUGHOUT : r.high < 0 ? LZ_NOWHERE : LZ_PERHAPS;
  case LZ_EQ:
    return r.low == 0 && r.high == 0 ? LZ_THROUGHOUT
           : r.low > 0 || r.high < 0 ? LZ_NOWHERE
                                     : LZ_PERHAPS;
  default: return LZ_PERHAPS;
  }
}
