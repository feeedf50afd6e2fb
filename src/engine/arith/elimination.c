#include "engine/arith/elimination.h"

#include "engine/arith/steps.h"
#include "numeric/algebra/divide.h"

enum { MAX_TERMS = 300, WORK_PER_TERM = 4000, WORK_PER_ATOM = 40000 };

typedef struct {
  const LzFormulas *atoms;
  const LzPolynomialSearch *signs, *rest;
} Step;

static const LzCertificate *ask(const LzPolynomialSearch *search, const LzFormulas *atoms) {
  const LzFormulas *used = NULL;
  return search->refute(atoms, &used, search->data);
}

/* Shows that `atom` cannot hold, by the atoms that speak of nothing else. */
static const LzCertificate *rule_out(const Step *s, const LzFormula *atom) {
  const LzFormulas *near = lz_formulas_of(atom);
  LZ_EACH (other, s->atoms)
    if (lz_vars_within(other->free, atom->free) || lz_poly_degree(other->poly) == 1 ||
        (lz_poly_length(other->poly) <= 3 && other->relation == LZ_GT))
      near = lz_formulas_include(near, other);
  return ask(s->signs, near);
}

static const LzFormulas *without(const LzFormulas *atoms, const LzFormula *atom) {
  return lz_formulas_remove(atoms, (size_t)lz_formulas_index(atoms, atom));
}

static const LzFormula *sign_case(const LzPoly *p, size_t i) {
  return lz_atom(p, i == 0 ? LZ_EQ : i == 1 ? LZ_GT : LZ_LT);
}

static bool is_small(const LzPoly *p) {
  lz_meter.work += WORK_PER_ATOM + WORK_PER_TERM * (gint64)lz_poly_length(p);
  return !p->flaw && lz_poly_length(p) <= MAX_TERMS;
}

/* The three signs of `factor`, which divides `atom`. */
static const LzCertificate *by_factor(const Step *s, const LzFormula *atom, const LzPoly *factor) {
  const LzPoly *quotient = lz_poly_divide(atom->poly, lz_polys_of(factor))->at[0];
  const LzCertificate *cases[3] = {NULL};
  for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
    const LzFormula *sign = sign_case(factor, i);
    const LzFormulas *others = lz_formulas_include(without(s->atoms, atom), sign);
    const LzPoly *q = i == 2 ? lz_poly_neg(quotient) : quotient;
    if (i == 0 && atom->relation == LZ_GT)
      cases[i] = lz_certificate_sum(lz_products_add(
          lz_products_of(lz_product_new(lz_poly_int(1), lz_poly_int(1), lz_formulas_of(atom))),
          lz_product_new(lz_poly_neg(q), lz_poly_int(1), lz_formulas_of(sign))));
    else if (!(cases[i] = rule_out(s, sign)))
      cases[i] = i == 0
                     ? ask(s->rest, others)
                     : lz_certificate_restate(
                           atom, q, &(const LzSameSign){lz_formulas_empty(), lz_formulas_of(sign)},
                           ask(s->rest, lz_formulas_include(others, lz_atom(q, atom->relation))));
    if (!cases[i])
      return NULL;
  }
  return lz_certificate_by_sign(factor, cases);
}

/* An equation a·x + e = 0 whose a is no number. */
typedef struct {
  const LzFormula *equation;
  LzName x;
  const LzPoly *a;
} Pivot;

/* Where `sign` says that a is not 0, x goes from the atoms, each times a power of |a|. */
static const LzCertificate *eliminate(const Step *s, const Pivot *p, const LzFormula *sign) {
  const LzPoly *e = lz_poly_coefficient(p->equation->poly, p->x, 0),
               *value = lz_poly_equal(sign->poly, p->a) ? lz_poly_neg(e) : e;
  const LzFormulas *atoms = without(s->atoms, p->equation), *left = lz_formulas_of(sign);
  const LzPolys *results = lz_polys_empty();
  LZ_EACH (atom, atoms) {
    const LzPoly *q = lz_poly_int(0);
    for (unsigned k = 0; k <= lz_poly_degree_in(atom->poly, p->x); k++)
      q = lz_poly_add(lz_poly_mul(q, sign->poly),
                      lz_poly_mul(lz_poly_coefficient(atom->poly, p->x, k), lz_poly_pow(value, k)));
    results = lz_polys_add(results, is_small(q) ? q : NULL);
    left = results->at[results->n - 1] && !(atom->relation == LZ_EQ && lz_poly_is_zero(q))
               ? lz_formulas_include(left, lz_atom(q, atom->relation))
               : left;
  }
  const LzCertificate *found = ask(s->rest, left);
  for (size_t i = 0; i < atoms->n; i++) {
    LzSameSign why = {lz_formulas_empty(), lz_formulas_empty(), p->equation};
    for (unsigned k = 0; k < lz_poly_degree_in(atoms->at[i]->poly, p->x); k++)
      why.on_old = lz_formulas_add(why.on_old, sign);
    if (results->at[i] && why.on_old->n > 0)
      found = lz_certificate_restate(atoms->at[i], results->at[i], &why, found);
  }
  return found;
}

static const LzCertificate *by_pivot(const Step *s, const Pivot *p, const LzCertificate *if_zero) {
  const LzCertificate *cases[3] = {if_zero};
  for (size_t i = 1; i < G_N_ELEMENTS(cases) && cases[i - 1]; i++) {
    cases[i] = rule_out(s, sign_case(p->a, i));
    cases[i] = cases[i] ? cases[i] : eliminate(s, p, sign_case(p->a, i));
  }
  return lz_certificate_by_sign(p->a, cases);
}

/* By the first pivot that is known not to be 0. Sets `*is_taken` if there is one. */
static const LzCertificate *by_equation(const Step *s, bool *is_taken) {
  LZ_EACH (atom, s->atoms)
    LZ_EACH (x, atom->relation == LZ_EQ ? atom->free : NULL) {
      const Pivot p = {atom, x, lz_poly_coefficient(atom->poly, x, 1)};
      const LzCertificate *if_zero =
          lz_poly_degree_in(atom->poly, x) == 1 ? rule_out(s, sign_case(p.a, 0)) : NULL;
      if (if_zero) {
        *is_taken = true;
        return by_pivot(s, &p, if_zero);
      }
    }
  return NULL;
}

/* The identity  Q·`scale` = Σ squares + R·`on_rest`,  where the factors are positive pivots. */
typedef struct {
  const LzFormulas *scale, *on_rest;
  const LzProducts *squares;
  const LzPoly *rest;
  const LzCertificates *signs; /* that each of `scale` does not fail */
} Squares;

/* If R = a·u² + b·u + c for a power u of `x` and a > 0, then a·R = (a·u + b/2)² + a·c − b²/4. */
static bool complete(const Step *s, Squares *q, LzName x) {
  const unsigned degree = lz_poly_degree_in(q->rest, x);
  const LzPoly *a = lz_poly_coefficient(q->rest, x, degree),
               *root = lz_poly_add(
                   lz_poly_mul(a, lz_poly_pow(lz_poly_var(x), degree / 2)),
                   lz_poly_div(lz_poly_coefficient(q->rest, x, degree / 2), lz_poly_int(2))),
               *rest = lz_poly_sub(lz_poly_mul(a, q->rest), lz_poly_pow(root, 2));
  const LzCertificate *sign =
      degree % 2 == 0 && is_small(rest) && !lz_vars_has(rest->vars, x) && !lz_poly_is_zero(a)
          ? rule_out(s, lz_atom(a, LZ_LE))
          : NULL;
  if (!sign)
    return false;
  const LzFormula *positive = lz_atom(a, LZ_GT);
  const LzProducts *squares = lz_products_of(lz_product_new(lz_poly_int(1), root, q->on_rest));
  LZ_EACH (square, q->squares)
    squares = lz_products_add(squares, lz_product_new(square->weight, square->square,
                                                      lz_formulas_add(square->facts, positive)));
  *q = (Squares){lz_formulas_add(q->scale, positive), q->on_rest, squares, rest,
                 lz_certificates_add(q->signs, sign)};
  /* As in Bareiss's elimination, earlier pivots divide what is left. */
  LZ_EACH (pivot, lz_poly_is_zero(rest) ? NULL : q->scale) {
    const LzPolys *division = lz_poly_divide(q->rest, lz_polys_of(pivot->poly));
    if (lz_poly_is_zero(division->at[1])) {
      q->rest = division->at[0];
      q->on_rest = lz_formulas_add(q->on_rest, pivot);
    }
  }
  return true;
}

/* Adds that root number `i` is 0, where `sum` and the squares add up to 0. */
static const LzCertificate *root_is_zero(const Squares *q, const LzProduct *sum, size_t i,
                                         const LzCertificate *rest) {
  const LzProduct *own = q->squares->at[i];
  const LzCertificate *cases[3] = {rest};
  for (size_t k = 1; k < G_N_ELEMENTS(cases); k++) {
    const LzFormula *sign = sign_case(own->square, k);
    const LzProduct *strict = lz_product_new(
        own->weight, lz_poly_int(1), lz_formulas_add(lz_formulas_add(own->facts, sign), sign));
    cases[k] = lz_certificate_sum(
        lz_products_add(lz_products_add(lz_products_remove(q->squares, i), strict), sum));
  }
  return lz_certificate_by_sign(own->square, cases);
}

/* If `sign`·`atom` is minus a sum of squares, each of them is 0. */
static const LzCertificate *by_squares(const Step *s, const LzFormula *atom, long sign,
                                       bool *is_taken) {
  Squares q = {lz_formulas_empty(), lz_formulas_empty(), lz_products_empty(),
               lz_poly_mul(lz_poly_int(-sign), atom->poly), lz_certificates_empty()};
  for (bool goes_on = true; goes_on;) {
    goes_on = false;
    LZ_EACH (x, q.rest->vars)
      goes_on = goes_on || complete(s, &q, x);
  }
  if (!lz_poly_is_zero(q.rest))
    return NULL;
  *is_taken = true;
  const LzProduct *sum =
      lz_product_new(lz_poly_int(sign), lz_poly_int(1), lz_formulas_add(q.scale, atom));
  const LzFormulas *left = lz_formulas_empty();
  LZ_EACH (square, q.squares)
    left = lz_formulas_include(left, lz_atom(square->square, LZ_EQ));
  LZ_EACH (other, lz_formulas_join(without(s->atoms, atom), q.scale))
    left = lz_formulas_include(left, other);
  const LzCertificate *found = atom->relation == LZ_GT
                                   ? lz_certificate_sum(lz_products_add(q.squares, sum))
                                   : ask(s->rest, left);
  for (size_t i = 0; i < q.squares->n && atom->relation != LZ_GT; i++)
    found = root_is_zero(&q, sum, i, found);
  for (size_t i = q.scale->n; i-- > 0;)
    found = lz_certificate_split(lz_poly_neg(q.scale->at[i]->poly), q.signs->at[i], found);
  return found;
}

/* By the factor that promises the fewest cases, among those of equations or of the other atoms. */
static const LzCertificate *by_factoring(const Step *s, bool of_equation, bool *is_taken) {
  const LzPoly *best = NULL;
  const LzFormula *chosen = NULL;
  size_t least = G_MAXSIZE;
  LZ_EACH (atom, s->atoms) {
    const LzPolys *factors = (atom->relation == LZ_EQ) == of_equation &&
                                     lz_poly_degree(atom->poly) > 1 && is_small(atom->poly)
                                 ? lz_poly_factors(atom->poly)
                                 : lz_polys_empty();
    LZ_EACH (factor, factors->n > 1 ? factors : NULL) {
      const bool has_sign = lz_formulas_has(s->atoms, sign_case(factor, 1)) ||
                            lz_formulas_has(s->atoms, sign_case(factor, 2));
      const size_t cost = (has_sign ? 0 : MAX_TERMS * lz_poly_length(factor)) + factors->n;
      if (cost < least) {
        least = cost;
        best = factor;
        chosen = atom;
      }
    }
  }
  *is_taken = chosen;
  return chosen ? by_factor(s, chosen, best) : NULL;
}

/* Each step loses nothing, so the first that applies is the only one that is tried. */
const LzCertificate *lz_find_by_elimination(const LzFormulas *atoms,
                                            const LzPolynomialSearch *signs,
                                            const LzPolynomialSearch *rest) {
  LZ_POOL;
  const Step s = {atoms, signs, rest};
  bool is_taken = false;
  const LzCertificate *found = by_factoring(&s, true, &is_taken);
  found = is_taken ? found : by_equation(&s, &is_taken);
  LZ_EACH (atom, atoms)
    for (long sign = 1; !is_taken && sign >= (atom->relation == LZ_EQ ? -1 : 1); sign -= 2)
      found = by_squares(&s, atom, sign, &is_taken);
  return LZ_KEEP(is_taken ? found : by_factoring(&s, false, &is_taken));
}
