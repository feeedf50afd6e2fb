/* Certificates for atoms of degree 2, in any number of variables.
 *
 * They cannot hold together if some combination of them is minus a sum of squares. Floating point
 * chooses the few weights, and exact elimination (LDLᵀ) gives the squares. So the work grows with
 * the cube of the number of variables, where that of squares.c grows with its sixth power. */
#include "engine/arith/finders.h"
#include "numeric/algebra/divide.h"
#include "numeric/algebra/evaluate.h"
#include "numeric/algebra/monomials.h"
#include "numeric/optimize/sdp.h"

#include <math.h>

enum { MAX_FORMS = 200, MAX_CURVED = 6 };

/* A sum of products that is not negative where the atoms hold. */
typedef struct {
  const LzPoly *poly;
  const LzProducts *products;
  bool is_strict;
} Form;
LZ_DECLARE_LIST(Forms, forms, Form)

static const Form *form_new(const LzPoly *poly, const LzProducts *products, bool is_strict) {
  Form *form = LZ_NEW(Form);
  *form = (Form){poly, products, is_strict};
  return form;
}

static const Form *form_of(const LzFormulas *facts, long sign) {
  const LzPoly *weight = lz_poly_int(sign), *poly = weight;
  bool is_strict = true;
  LZ_EACH (fact, facts) {
    poly = lz_poly_mul(poly, fact->poly);
    is_strict &= fact->relation == LZ_GT;
  }
  return form_new(poly, lz_products_of(lz_product_new(weight, lz_poly_int(1), facts)), is_strict);
}

/* `sum`, which may be NULL, and a positive multiple of `form`. */
static const Form *add_multiple(const Form *sum, const LzPoly *weight, const Form *form) {
  const LzProducts *products = sum ? sum->products : lz_products_empty();
  LZ_EACH (product, form->products)
    products = lz_products_add(products, lz_product_new(lz_poly_mul(weight, product->weight),
                                                        product->square, product->facts));
  return form_new(lz_poly_add(sum ? sum->poly : lz_poly_int(0), lz_poly_mul(weight, form->poly)),
                  products, form->is_strict || (sum && sum->is_strict));
}

/* The atoms; the product of each two opposite bounds; and the square of what is not 0. */
static const Forms *forms_from_atoms(const LzFormulas *atoms) {
  const Forms *all = forms_empty();
  for (size_t i = 0; i < atoms->n; i++) {
    const LzFormula *atom = atoms->at[i];
    all = forms_add(all, form_of(lz_formulas_of(atom), 1));
    if (atom->relation == LZ_EQ)
      all = forms_add(all, form_of(lz_formulas_of(atom), -1));
    for (size_t j = 0; j <= i && atom->relation != LZ_EQ && lz_poly_degree(atom->poly) == 1; j++) {
      const LzFormula *other = atoms->at[j];
      if (i == j ? atom->relation == LZ_GT
                 : other->relation != LZ_EQ && other->free->n == atom->free->n &&
                       lz_vars_within(other->free, atom->free) && lz_poly_degree(other->poly) == 1)
        all = forms_add(all, form_of(lz_formulas_add(lz_formulas_of(other), atom), 1));
    }
  }
  return all;
}

/* If the atoms have `x` only as a term by itself, it must cancel exactly, which rounding would not
 * achieve. So it is eliminated, as by Fourier and Motzkin. */
static const Forms *without_level(const Forms *all, const LzFormulas *atoms, LzName x) {
  LZ_EACH (atom, atoms)
    if (lz_vars_has(atom->free, x) && !lz_poly_is_number(lz_poly_derive(atom->poly, x)))
      return all;
  const Forms *kept = forms_empty(), *sides[] = {kept, kept};
  LZ_EACH (form, all) {
    const LzPoly *slope = lz_poly_derive(form->poly, x);
    if (lz_poly_is_zero(slope))
      kept = forms_add(kept, form);
    else if (lz_poly_is_number(slope))
      sides[lz_poly_sign(slope) > 0] = forms_add(sides[lz_poly_sign(slope) > 0], form);
  }
  LZ_EACH (falls, sides[0])
    LZ_EACH (rises, kept->n <= MAX_FORMS ? sides[1] : NULL)
      kept = forms_add(kept, add_multiple(add_multiple(NULL, lz_poly_derive(rises->poly, x), falls),
                                          lz_poly_neg(lz_poly_derive(falls->poly, x)), rises));
  return kept;
}

/* Writes the symmetric matrix of `p` over `vars` and, last, 1; from row `first` of `a` on. */
static void write_matrix(fmpq_mat_t a, size_t first, const LzPoly *p, const LzVars *vars) {
  ulong *powers = LZ_ARRAY(ulong, p->symbols->n + 1);
  LZ_RATIONAL(c);
  lz_meter.work += (gint64)(lz_poly_length(p) * (100 + 10 * p->symbols->n));
  for (size_t t = 0; t < lz_poly_length(p); t++) {
    size_t at[] = {vars->n, vars->n}, n = 0;
    lz_poly_term(p, t, &c, powers);
    for (size_t v = 0; v < p->symbols->n; v++)
      for (ulong k = 0; k < powers[v] && n < G_N_ELEMENTS(at); k++)
        at[n++] = (size_t)lz_vars_index(vars, p->symbols->at[v]);
    fmpq_div_2exp(&c, &c, at[0] != at[1]);
    fmpq_set(lz_matrix_at(a, first + at[0], at[1]), &c);
    fmpq_set(lz_matrix_at(a, first + at[1], at[0]), &c);
  }
}

/* The certificate, if `form` is minus a sum of squares and something in that is positive. */
static const LzCertificate *by_squares(const Form *form) {
  const LzVars *vars = form->poly->vars;
  const size_t n = vars->n + 1;
  const LzProducts *products = form->products;
  LZ_MATRIX(a, n, n);
  LZ_RATIONAL(ratio);
  write_matrix(&a, 0, lz_poly_neg(form->poly), vars);
  for (size_t k = 0; k < n; k++) {
    const fmpq *pivot = lz_matrix_at(&a, k, k);
    const LzPoly *root = k < vars->n ? lz_poly_var(vars->at[k]) : lz_poly_int(1);
    if (fmpq_sgn(pivot) < 0)
      return NULL;
    for (size_t i = k + 1; i < n; i++) {
      if (fmpq_is_zero(lz_matrix_at(&a, i, k)))
        continue;
      if (fmpq_is_zero(pivot))
        return NULL;
      fmpq_div(&ratio, lz_matrix_at(&a, i, k), pivot);
      root = lz_poly_add(
          root, lz_poly_scale(i < vars->n ? lz_poly_var(vars->at[i]) : lz_poly_int(1), &ratio));
      lz_meter.work += (gint64)(500 * (i - k));
      for (size_t j = k + 1; j <= i; j++)
        fmpq_submul(lz_matrix_at(&a, i, j), &ratio, lz_matrix_at(&a, j, k));
    }
    if (!fmpq_is_zero(pivot))
      products = lz_products_add(
          products, lz_product_new(lz_poly_rational(pivot), root, lz_formulas_empty()));
  }
  return form->is_strict || !fmpq_is_zero(lz_matrix_at(&a, n - 1, n - 1))
             ? lz_certificate_sum(products)
             : NULL;
}

/* The matrices of some forms, on a complement of the space where all of them vanish. Each is
 * scaled by a power of 2, and so is each coordinate, to make the entries of about one size. */
typedef struct {
  size_t m, n;
  double *entries, *scales;
} Pencil;

static void balance(const Pencil *p) {
  const size_t area = p->n * p->n;
  for (int round = 0; round < 3; round++) {
    for (size_t f = 0; f < p->m; f++) {
      double largest = 0;
      for (size_t k = 0; k < area; k++)
        largest = fmax(largest, fabs(p->entries[f * area + k]));
      const double scale = isnormal(largest) ? ldexp(1, -ilogb(largest)) : 1;
      p->scales[f] = round > 0 ? p->scales[f] * scale : scale;
      for (size_t k = 0; k < area; k++)
        p->entries[f * area + k] *= scale;
    }
    for (size_t i = 0; i < p->n; i++) {
      double largest = 0;
      for (size_t k = 0; k < p->m * p->n; k++)
        largest = fmax(largest, fabs(p->entries[k * p->n + i]));
      const double scale = isnormal(largest) ? ldexp(1, -ilogb(largest) / 2) : 1;
      for (size_t k = 0; k < p->m * p->n; k++) {
        p->entries[k * p->n + i] *= scale;
        p->entries[k / p->n * area + i * p->n + k % p->n] *= scale;
      }
    }
  }
}

static Pencil pencil_of(const Forms *all) {
  const LzVars *vars = lz_vars_empty();
  LZ_EACH (form, all)
    vars = lz_vars_union(vars, form->poly->vars);
  const size_t n = vars->n + 1;
  LZ_MATRIX(a, all->n * n, n);
  LZ_MATRIX(echelon, all->n * n, n);
  for (size_t f = 0; f < all->n; f++)
    write_matrix(&a, f * n, all->at[f]->poly, vars);
  const size_t rank = (size_t)fmpq_mat_rref(&echelon, &a);
  size_t *pivots = LZ_ARRAY(size_t, n);
  lz_meter.work += (gint64)(20 * all->n * n * n * n);
  for (size_t column = 0, row = 0; row < rank; column++)
    if (!fmpq_is_zero(lz_matrix_at(&echelon, row, column)))
      pivots[row++] = column;
  const Pencil p = {all->n, rank, LZ_ARRAY(double, all->n *rank *rank), LZ_ARRAY(double, all->n)};
  for (size_t k = 0; k < p.m * rank * rank; k++)
    p.entries[k] = fmpq_get_d(
        lz_matrix_at(&a, k / rank / rank * n + pivots[k / rank % rank], pivots[k % rank]));
  balance(&p);
  return p;
}

/* Positive weights with the sum 1 that make the combination most negative. Returns the margin. */
static double weigh(const Pencil *p, double *weights, LzDeadline deadline) {
  const double least_weight = 1e-3; /* as a share of the margin */
  const size_t triangle = p->n * (p->n + 1) / 2, length = triangle + p->m, area = p->n * p->n;
  double *matrices = LZ_ARRAY(double, p->m *length);
  unsigned *sizes = LZ_ARRAY(unsigned, p->m + 1);
  for (size_t f = 0; f < p->m; f++) {
    double *own = matrices + f * length;
    for (size_t i = 0, k = 0; i < p->n; i++)
      for (size_t j = 0; j <= i; j++)
        own[k++] = -p->entries[f * area + i * p->n + j];
    own[triangle + f] = 1 / least_weight;
    for (size_t k = 0; k < length && f > 0; k++)
      own[k] -= matrices[k];
    sizes[f + 1] = 1;
  }
  sizes[0] = (unsigned)p->n;
  const double margin =
      lz_sdp_maximise(&(const LzSdp){p->m + 1, sizes, p->m - 1, matrices}, weights + 1, deadline);
  weights[0] = 1;
  for (size_t f = 1; f < p->m; f++)
    weights[0] -= weights[f];
  return margin;
}

static const LzCertificate *by_combining(const Forms *all, LzDeadline deadline) {
  LZ_POOL;
  const Pencil p = lz_deadline_passed(deadline) ? (Pencil){0} : pencil_of(all);
  double *weights = LZ_ARRAY(double, all->n);
  const double margin = p.n > 0 ? weigh(&p, weights, deadline) : 0;
  const Form *sum = NULL;
  for (size_t f = 0; f < p.m && margin > 1e-11; f++) {
    const double room = margin / (double)(8 * p.m * p.n);
    const LzPoly *weight = lz_poly_near(weights[f], fmin(room, fabs(weights[f]) / 2));
    if (lz_poly_sign(weight) > 0)
      sum = add_multiple(sum, lz_poly_mul(weight, lz_poly_near(p.scales[f], 0)), all->at[f]);
  }
  return LZ_KEEP(sum && !sum->poly->flaw ? by_squares(sum) : NULL);
}

const LzCertificate *lz_find_quadratic(const LzFormulas *atoms, LzDeadline deadline) {
  LZ_POOL;
  if (lz_atoms_degree(atoms) != 2 || lz_atoms_have_function(atoms))
    return NULL;
  const Forms *all = forms_from_atoms(atoms), *curved = forms_empty();
  LZ_EACH (x, lz_atoms_vars(atoms))
    all = without_level(all, atoms, x);
  const LzCertificate *found = NULL;
  LZ_EACH (form, all) {
    if (form->poly->flaw)
      return NULL;
    found = found ? found : by_squares(form);
    curved = lz_poly_degree(form->poly) == 2 && form->poly->vars->n > 1 ? forms_add(curved, form)
                                                                        : curved;
  }
  if (!found && all->n > 1 && all->n <= MAX_FORMS)
    found = by_combining(all, deadline);
  /* Forms that vanish at one place leave a margin only by themselves. */
  for (size_t i = 0; i < curved->n && curved->n <= MAX_CURVED && all->n > 2; i++)
    for (size_t j = 0; j < i && !found; j++)
      found = by_combining(forms_add(forms_of(curved->at[j]), curved->at[i]), deadline);
  return LZ_KEEP(found);
}
