/* Splits the Boolean structure into cases, and gives the atoms of each to the finders, cheapest
 * first. It remembers which facts a certificate uses, so a case that did not matter is dropped and
 * one certificate serves every branch that has its facts. */
#include "engine/arith/search.h"

#include "engine/arith/budget.h"
#include "engine/arith/elimination.h"
#include "engine/arith/finders.h"
#include "engine/arith/fractions.h"
#include "engine/arith/intervals.h"
#include "engine/arith/steps.h"
#include "numeric/algebra/simplify.h"

enum {
  SMALL = 130,
  LARGE = 700,
  FEW_BOXES = 400,
  MANY_BOXES = 10000,
  MANY_VARIABLES = 7,
  STEEP = 10
};
enum { MAX_DEPTH = 400, MAX_CASES_AFTER_FAILURE = 48, MAX_ELIMINATIONS = 32 };

typedef struct {
  const LzCertificate *certificate;
  const LzFormulas *used;
} Refutation;

typedef struct {
  LzEffort effort;
  LzDeadline deadline;
  GPtrArray *lemmas;
  /* Once a case has failed there is no certificate, and the rest are only sampled. */
  bool has_failed, seems_false;
  unsigned cases_left;
  const LzBindings *point;
  bool is_hasty; /* tries no sums of squares, and leaves sampling to the search that began it */
  unsigned eliminations; /* how many steps of elimination.h a hasty one may still nest */
} Search;

static const Refutation *refute(Search *s, const LzFormulas *facts, unsigned depth);

static const Refutation *refutation_new(const LzCertificate *certificate, const LzFormulas *used) {
  if (!certificate)
    return NULL;
  Refutation *r = LZ_NEW(Refutation);
  *r = (Refutation){LZ_HOLD(r, certificate), LZ_HOLD(r, used)};
  return r;
}

static const Refutation *from_sum(const LzCertificate *sum) {
  const LzFormulas *used = lz_formulas_empty();
  if (sum)
    LZ_EACH (product, sum->products)
      LZ_EACH (fact, product->facts)
        used = lz_formulas_include(used, fact);
  return refutation_new(sum, used);
}

static bool has_all(const LzFormulas *facts, const LzFormulas *wanted) {
  LZ_EACH (fact, wanted)
    if (!lz_formulas_has(facts, fact))
      return false;
  return true;
}

static const Refutation *at_sight(const LzFormulas *facts) {
  LZ_EACH (fact, facts) {
    if (fact->kind == LZ_FALSE)
      return refutation_new(lz_certificate_new(&(const LzCertificate){LZ_BY_CASES, fact}),
                            lz_formulas_of(fact));
    if (fact->kind == LZ_NOT && lz_formulas_has(facts, fact->body))
      return refutation_new(lz_certificate_new(&(const LzCertificate){LZ_BY_CLASH, fact->body}),
                            lz_formulas_add(lz_formulas_of(fact), fact->body));
  }
  return NULL;
}

static bool holds(const LzFormula *f, const LzModel *model, const LzFormulas *facts) {
  switch (f->kind) {
  case LZ_ATOM: return lz_model_satisfies(model, f);
  case LZ_AND: return holds(f->left, model, facts) && holds(f->right, model, facts);
  case LZ_OR: return holds(f->left, model, facts) || holds(f->right, model, facts);
  case LZ_FALSE: return false;
  case LZ_NOT: return !lz_formulas_has(facts, f->body);
  default: return !lz_formulas_has(facts, lz_not(f));
  }
}

/* The last disjunction of which no case is known, and which `model`, unless NULL, falsifies. */
static const LzFormula *open_disjunction(const LzFormulas *facts, const LzModel *model) {
  for (size_t i = facts->n; i > 0; i--) {
    const LzFormula *fact = facts->at[i - 1];
    if (fact->kind != LZ_OR || (model && holds(fact, model, facts)))
      continue;
    bool is_settled = false;
    LZ_EACH (option, lz_formula_operands(fact, LZ_OR))
      is_settled |= has_all(facts, lz_formula_operands(option, LZ_AND));
    if (!is_settled)
      return fact;
  }
  return NULL;
}

static const Refutation *by_cases(Search *s, const LzFormulas *facts, const LzFormula *disjunction,
                                  unsigned depth) {
  const LzCertificates *children = lz_certificates_empty();
  const LzFormulas *used = lz_formulas_of(disjunction);
  LZ_EACH (option, lz_formula_operands(disjunction, LZ_OR)) {
    const Refutation *r = refute(s, lz_facts_assume(facts, option), depth + 1);
    if (!r)
      continue;
    if (has_all(facts, r->used))
      return r;
    children = lz_certificates_add(children, r->certificate);
    LZ_EACH (fact, r->used)
      used = lz_formulas_has(facts, fact) ? lz_formulas_include(used, fact) : used;
  }
  if (children->n < lz_formula_operands(disjunction, LZ_OR)->n)
    return NULL;
  return refutation_new(
      lz_certificate_new(&(const LzCertificate){LZ_BY_CASES, disjunction, .children = children}),
      used);
}

typedef struct {
  const LzFormula *equation;
  LzName var;
  const LzPoly *value;
} Solved;

/* The equation that gives a variable the simplest value. */
static Solved best_equation(const LzFormulas *atoms) {
  Solved best = {0};
  LZ_EACH (atom, atoms)
    LZ_EACH (var, atom->free) {
      const LzPoly *value = lz_facts_solve(atom, var);
      if (value && (!best.value || lz_poly_degree(value) < lz_poly_degree(best.value)))
        best = (Solved){atom, var, value};
    }
  return best;
}

static void extend_point(Search *s, LzName var, const LzPoly *value) {
  const LzBindings *point = s->point;
  LZ_EACH (other, value->vars)
    if (!lz_bindings_get(point, other))
      point = lz_bindings_add(point, lz_binding_new(other, lz_poly_int(0)));
  LZ_SET(s->point, lz_bindings_add(point, lz_binding_new(var, lz_poly_substitute(value, point))));
}

static const Refutation *by_substitution(Search *s, const LzFormulas *facts, Solved solved,
                                         unsigned depth) {
  const Refutation *r = refute(s, lz_facts_substitute(facts, solved.var, solved.value), depth + 1);
  if (s->point)
    extend_point(s, solved.var, solved.value);
  if (!r || has_all(facts, r->used))
    return r;
  const LzFormulas *used = lz_formulas_of(solved.equation);
  LZ_EACH (fact, facts)
    LZ_EACH (instance, lz_facts_substitute(lz_formulas_of(fact), solved.var, solved.value))
      used = lz_formulas_has(r->used, instance) ? lz_formulas_include(used, fact) : used;
  return refutation_new(lz_certificate_new(&(const LzCertificate){
                            LZ_BY_SUBSTITUTION, solved.equation, .var = solved.var,
                            .children = lz_certificates_of(r->certificate)}),
                        used);
}

/* Whether `var` can always be chosen to satisfy the atoms that it is in: it is linear in each, with
 * a number as its coefficient, and they all bound it from the same side. */
static bool is_unconstrained(const LzFormulas *atoms, LzName var) {
  int side = 0;
  LZ_EACH (atom, atoms) {
    if (!lz_vars_has(atom->poly->vars, var))
      continue;
    const LzPoly *slope = lz_poly_derive(atom->poly, var);
    if (lz_poly_degree_in(atom->poly, var) > 1 || !lz_poly_is_number(slope) ||
        atom->relation == LZ_EQ || side * lz_poly_sign(slope) < 0)
      return false;
    side = lz_poly_sign(slope);
  }
  return true;
}

static const LzFormulas *relevant(const LzFormulas *atoms) {
  const LzVars *idle = lz_vars_empty(), *vars = idle;
  LZ_EACH (atom, atoms)
    vars = lz_vars_union(vars, atom->poly->vars);
  LZ_EACH (var, vars)
    idle = is_unconstrained(atoms, var) ? lz_vars_add(idle, var) : idle;
  for (size_t i = atoms->n; i > 0; i--)
    if (atoms->at[i - 1]->free->n == 0 || lz_vars_common(atoms->at[i - 1]->poly->vars, idle))
      atoms = lz_formulas_remove(atoms, i - 1);
  return idle->n > 0 ? relevant(atoms) : atoms;
}

/* Removes from `*atoms`, and returns, those that variables connect with the last. */
static const LzFormulas *take_component(const LzFormulas **atoms) {
  const LzVars *vars = (*atoms)->at[(*atoms)->n - 1]->free;
  for (size_t before = 0; before < vars->n;) {
    before = vars->n;
    LZ_EACH (atom, *atoms)
      vars = lz_vars_common(atom->free, vars) ? lz_vars_union(vars, atom->free) : vars;
  }
  const LzFormulas *parts[] = {lz_formulas_empty(), lz_formulas_empty()};
  LZ_EACH (atom, *atoms) {
    const bool is_in = lz_vars_common(atom->free, vars);
    parts[is_in] = lz_formulas_add(parts[is_in], atom);
  }
  *atoms = parts[0];
  return parts[1];
}

static bool has_equation(const LzFormulas *atoms) {
  LZ_EACH (atom, atoms)
    if (atom->relation == LZ_EQ)
      return true;
  return false;
}

/* Of so high a degree, in so few variables, that subdivision is quicker than any products. */
static bool is_steep(const LzFormulas *atoms) {
  return lz_atoms_degree(atoms) > STEEP && lz_atoms_vars(atoms)->n <= 3 &&
         !lz_atoms_have_function(atoms);
}

/* An equation is better eliminated first, where that is allowed. */
static const Refutation *by_products(const Search *s, const LzFormulas *atoms) {
  const unsigned degree = lz_atoms_degree(atoms);
  if ((s->eliminations > 0 && has_equation(atoms)) || (!s->is_hasty && is_steep(atoms)))
    return NULL;
  const LzCertificate *sum = !s->is_hasty && lz_atoms_vars(atoms)->n >= MANY_VARIABLES
                                 ? lz_find_quadratic(atoms, s->deadline)
                                 : NULL;
  return from_sum(sum || degree <= 1 ? sum : lz_find_products(atoms, degree, s->deadline));
}

/* Atoms of high degree make the programme large, although they may not matter. */
static const Refutation *by_low_degrees(const Search *s, const LzFormulas *atoms) {
  const Refutation *r = NULL;
  for (unsigned degree = 2; degree <= 4 && degree < lz_atoms_degree(atoms) && !r; degree += 2) {
    const LzFormulas *low = lz_formulas_empty();
    LZ_EACH (atom, atoms)
      low = lz_poly_degree(atom->poly) <= degree ? lz_formulas_add(low, atom) : low;
    for (low = relevant(low); low->n > 0 && !r;) {
      const LzFormulas *part = take_component(&low);
      const LzSample sample =
          lz_atoms_degree(part) + 1 < degree ? (LzSample){NULL, true} : lz_find_point(part);
      if (!sample.point && !sample.seems_possible)
        r = from_sum(lz_find_squares(part, degree, SMALL, s->deadline));
    }
  }
  return r;
}

/* Most atoms do not matter, and a certificate without them also serves other cases. */
static const Refutation *by_conflict(const Search *s, const LzFormulas *atoms) {
  const LzFormulas *few = lz_find_conflict(atoms);
  const unsigned degree = lz_atoms_degree(few), even = (degree + 1) & ~1U;
  if (few->n == atoms->n)
    return NULL;
  const LzCertificate *sum = lz_find_squares(few, even, SMALL, s->deadline);
  return from_sum(sum ? sum : lz_find_products(few, degree + 1, s->deadline));
}

static const LzCertificate *among_polynomials(const LzFormulas *facts, const LzFormulas **used,
                                              void *outer);

static const Refutation *by_elimination(const LzFormulas *atoms, LzDeadline deadline,
                                        unsigned steps) {
  Search signs = {LZ_EFFORT_QUICK, deadline, .is_hasty = true}, rest = signs;
  rest.eliminations = steps - 1;
  return refutation_new(
      lz_find_by_elimination(atoms, &(const LzPolynomialSearch){among_polynomials, &signs},
                             &(const LzPolynomialSearch){among_polynomials, &rest}),
      atoms);
}

static const Refutation *by_harder_means(const Search *s, const LzFormulas *atoms) {
  const unsigned degree = lz_atoms_degree(atoms), even = (degree + 1) & ~1U;
  const LzSample sample = lz_find_point(atoms);
  if (sample.point || sample.seems_possible)
    return NULL;
  const Refutation *r =
      is_steep(atoms)
          ? refutation_new(lz_find_subdivision(atoms, FEW_BOXES, lz_budget_share(s->deadline, 0.6)),
                           atoms)
          : NULL;
  r = r || !is_steep(atoms) ? r : from_sum(lz_find_products(atoms, degree, s->deadline));
  r = r ? r : by_conflict(s, atoms);
  r = r ? r : by_elimination(atoms, lz_budget_share(s->deadline, 0.5), MAX_ELIMINATIONS);
  r = r ? r : by_low_degrees(s, atoms);
  r = r ? r : from_sum(lz_find_squares(atoms, even, SMALL, s->deadline));
  r = r ? r : from_sum(lz_find_products(atoms, degree + 1, s->deadline));
  r = r ? r : refutation_new(lz_find_subdivision(atoms, FEW_BOXES, s->deadline), atoms);
  r = r ? r : from_sum(lz_find_squares(atoms, even + 2, SMALL, s->deadline));
  if (r || s->effort < LZ_EFFORT_FULL)
    return r;
  r = from_sum(lz_find_products(atoms, degree + 2, s->deadline));
  for (unsigned extra = 0; extra <= 4 && !r; extra += 2)
    r = from_sum(lz_find_squares(atoms, even + extra, LARGE, s->deadline));
  return r ? r : refutation_new(lz_find_subdivision(atoms, MANY_BOXES, s->deadline), atoms);
}

/* For facts in which each application is a variable, or that have fewer of them. */
static const LzCertificate *among_polynomials(const LzFormulas *facts, const LzFormulas **used,
                                              void *outer) {
  g_autoptr(GPtrArray) lemmas = g_ptr_array_new_with_free_func((GDestroyNotify)lz_unref);
  Search s = {((const Search *)outer)->effort, ((const Search *)outer)->deadline, lemmas,
              .is_hasty = ((const Search *)outer)->is_hasty,
              .eliminations = ((const Search *)outer)->eliminations};
  const Refutation *r = refute(&s, facts, 0);
  lz_unref(s.point);
  *used = r ? r->used : NULL;
  return r ? r->certificate : NULL;
}

/* An identity between fractions needs no search. */
static const Refutation *by_identity(const Search *s, const LzFormulas *atoms) {
  const LzFormulas *plain = lz_formulas_empty();
  const LzFormula *absurd = NULL;
  LZ_EACH (atom, atoms) {
    if (!absurd && atom->has_function && atom->relation == LZ_GT &&
        lz_poly_is_zero(lz_poly_cancel(atom->poly)))
      absurd = atom;
    plain = atom->has_function ? plain : lz_formulas_add(plain, atom);
  }
  if (!absurd)
    return NULL;
  Search inner = {LZ_EFFORT_QUICK, s->deadline, .is_hasty = true};
  plain = lz_formulas_add(plain, absurd);
  return refutation_new(
      lz_find_by_clearing(plain, &(const LzPolynomialSearch){among_polynomials, &inner}), plain);
}

/* The ways with functions, the cheapest first. The size is a number of boxes, or a level of lemmas.
 */
static const struct {
  enum { INTERVALS, INTERVALS_ALONE, LEMMAS, CLEARING } means;
  unsigned size;
  LzEffort effort;
  bool is_hasty;
  double share;
} stages[] = {
    {INTERVALS, 0, LZ_EFFORT_LINEAR, true, 1},
    {LEMMAS, LZ_LEMMAS_ANALYTIC, LZ_EFFORT_LINEAR, true, 1},
    {CLEARING, 0, LZ_EFFORT_QUICK, true, 1},
    {LEMMAS, LZ_LEMMAS_BASIC, LZ_EFFORT_QUICK, true, 1},
    {INTERVALS_ALONE, 8 * FEW_BOXES, LZ_EFFORT_LINEAR, true, 0.6},
    {INTERVALS, 40, LZ_EFFORT_LINEAR, true, 1},
    {LEMMAS, LZ_LEMMAS_ANALYTIC, LZ_EFFORT_QUICK, true, 0.5},
    {CLEARING, 0, LZ_EFFORT_QUICK, false, 0.5},
    {LEMMAS, LZ_LEMMAS_BASIC, LZ_EFFORT_QUICK, false, 0.5},
    {INTERVALS, 2 * FEW_BOXES, LZ_EFFORT_QUICK, false, 0.7},
    {LEMMAS, LZ_LEMMAS_ANALYTIC, LZ_EFFORT_QUICK, false, 1},
    {INTERVALS, MANY_BOXES, LZ_EFFORT_FULL, false, 0.7},
    {LEMMAS, LZ_LEMMAS_BASIC, LZ_EFFORT_FULL, false, 1},
};

static const Refutation *with_functions(const Search *s, const LzFormulas *atoms) {
  const LzSample sample = s->is_hasty ? (LzSample){0} : lz_find_point(atoms);
  if (sample.point || sample.seems_possible)
    return NULL;
  const LzCertificate *found = NULL;
  for (size_t i = 0; i < G_N_ELEMENTS(stages) && !found && !lz_deadline_passed(s->deadline); i++) {
    if (stages[i].effort > s->effort || (s->is_hasty && !stages[i].is_hasty))
      continue;
    Search inner = {stages[i].effort, lz_budget_share(s->deadline, stages[i].share),
                    .is_hasty = stages[i].is_hasty};
    const LzPolynomialSearch search = {among_polynomials, &inner};
    found =
        stages[i].means == CLEARING ? lz_find_by_clearing(atoms, &search)
        : stages[i].means == LEMMAS
            ? lz_find_by_lemmas(atoms, stages[i].size, &search)
            : lz_find_by_intervals(atoms, stages[i].size,
                                   stages[i].means == INTERVALS ? &search : NULL, inner.deadline);
  }
  return refutation_new(found, atoms);
}

static const Refutation *by_any_means(const Search *s, const LzFormulas *atoms) {
  if (lz_atoms_have_function(atoms))
    return with_functions(s, atoms);
  if (s->eliminations == 0)
    return s->is_hasty ? NULL : by_harder_means(s, atoms);
  const Refutation *r = by_elimination(atoms, s->deadline, s->eliminations);
  const unsigned degree = lz_atoms_degree(atoms);
  return r || (degree != 2 && !has_equation(atoms))
             ? r
             : from_sum(lz_find_products(atoms, MAX(degree, 3), s->deadline));
}

/* An atom such as sin(1) > 1 belongs to no component. */
static const Refutation *by_constants(const Search *s, const LzFormulas *atoms) {
  const LzFormulas *constants = lz_formulas_empty();
  LZ_EACH (atom, atoms)
    if (atom->has_function && atom->free->n == 0)
      constants = lz_formulas_add(constants, atom);
  return constants->n > 0 ? with_functions(s, constants) : NULL;
}

static const Refutation *each_component(Search *s, const LzFormulas *atoms,
                                        const Refutation *(*find)(const Search *,
                                                                  const LzFormulas *)) {
  const Refutation *r = NULL;
  for (atoms = relevant(atoms); atoms->n > 0 && !r && !s->has_failed;)
    r = find(s, take_component(&atoms));
  if (r)
    g_ptr_array_add(s->lemmas, (void *)lz_ref(r));
  return r;
}

static const Refutation *nonlinear(Search *s, const LzFormulas *facts, const LzFormulas *atoms,
                                   unsigned depth) {
  for (guint i = 0; i < s->lemmas->len; i++)
    if (has_all(facts, ((const Refutation *)s->lemmas->pdata[i])->used))
      return s->lemmas->pdata[i];
  const Refutation *r = by_constants(s, atoms);
  r = r || s->has_failed ? r : by_identity(s, atoms);
  r = r ? r : each_component(s, atoms, by_products);
  const LzFormula *disjunction = r ? NULL : open_disjunction(facts, NULL);
  if (r || disjunction)
    return r ? r : by_cases(s, facts, disjunction, depth);
  const LzSample sample = s->is_hasty ? (LzSample){0} : lz_find_point(atoms);
  LZ_SET(s->point, sample.point);
  s->seems_false |= sample.point || sample.seems_possible;
  return s->seems_false ? NULL : each_component(s, atoms, by_any_means);
}

/* An atom p ≥ 0 among `atoms` that has p ≤ 0 beside it, but not p = 0; or NULL. */
static const LzFormula *pinched(const LzFormulas *atoms) {
  LZ_EACH (atom, atoms)
    if (atom->relation == LZ_GE && atom->free->n > 0 && lz_poly_sign(atom->poly) > 0 &&
        lz_formulas_has(atoms, lz_atom(atom->poly, LZ_LE)) &&
        !lz_formulas_has(atoms, lz_atom(atom->poly, LZ_EQ)))
      return atom;
  return NULL;
}

/* Only an equation is substituted into the arguments of functions. */
static const Refutation *by_pinching(Search *s, const LzFormulas *facts, const LzFormula *atom,
                                     unsigned depth) {
  const Refutation *r = refute(s, lz_formulas_add(facts, lz_atom(atom->poly, LZ_EQ)), depth + 1);
  if (!r || has_all(facts, r->used))
    return r;
  const LzFormulas *used = lz_formulas_add(lz_formulas_of(atom), lz_atom(atom->poly, LZ_LE));
  LZ_EACH (fact, r->used)
    used = lz_formulas_has(facts, fact) ? lz_formulas_include(used, fact) : used;
  return refutation_new(lz_certificate_pinch(atom->poly, r->certificate), used);
}

static const Refutation *find(Search *s, const LzFormulas *facts, unsigned depth) {
  g_autoptr(GPtrArray) found = g_ptr_array_new();
  LZ_EACH (fact, facts)
    if (fact->kind == LZ_ATOM)
      g_ptr_array_add(found, (void *)fact);
  const LzFormulas *atoms = lz_formulas_from(found);
  const LzModel *model = NULL;
  const Refutation *r = at_sight(facts);
  r = r ? r : from_sum(lz_find_linear(atoms, &model, s->deadline));
  if (r || !model)
    return r;
  const LzFormula *disjunction = open_disjunction(facts, model);
  if (disjunction)
    return by_cases(s, facts, disjunction, depth);
  const Solved solved = best_equation(atoms);
  if (solved.equation)
    return by_substitution(s, facts, solved, depth);
  const LzFormula *bound =
      s->effort > LZ_EFFORT_LINEAR && lz_atoms_have_function(atoms) ? pinched(atoms) : NULL;
  if (bound)
    return by_pinching(s, facts, bound, depth);
  return s->effort > LZ_EFFORT_LINEAR ? nonlinear(s, facts, atoms, depth) : NULL;
}

static const Refutation *refute(Search *s, const LzFormulas *facts, unsigned depth) {
  LZ_POOL;
  const bool is_over = s->point || (s->has_failed && s->cases_left == 0);
  s->cases_left -= s->has_failed && !is_over;
  const Refutation *r = is_over || depth > MAX_DEPTH || lz_deadline_passed(s->deadline)
                            ? NULL
                            : find(s, facts, depth);
  s->has_failed |= !r;
  return LZ_KEEP(r);
}

LzFinding lz_search_arithmetic(const LzSequent *sequent, LzEffort effort, LzDeadline deadline) {
  g_autoptr(GPtrArray) lemmas = g_ptr_array_new_with_free_func((GDestroyNotify)lz_unref);
  Search s = {effort, deadline, lemmas,
              .cases_left = effort > LZ_EFFORT_LINEAR ? MAX_CASES_AFTER_FAILURE : 0};
  const Refutation *r = refute(&s, lz_facts_of(sequent), 0);
  const LzFinding finding = {r ? r->certificate : NULL, lz_pooled(s.point), s.seems_false};
  lz_unref(s.point);
  return finding;
}
