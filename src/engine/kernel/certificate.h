/* Certificates that a sequent holds by real arithmetic, and their checker.
 *
 * A certificate shows that some *facts* cannot all hold. The first facts are the conjuncts of the
 * normal forms of the assumptions and of the negated claim. */
#pragma once

#include "base/deadline.h"
#include "engine/logic/sequent.h"
#include "numeric/enclose/series.h"

/* weight · square² · the product of the polynomials of `facts`, which are atoms. The weight is a
 * positive number, or any polynomial if one of the facts is an equation. So where the facts hold,
 * a product is not negative. */
typedef struct {
  const LzPoly *weight, *square;
  const LzFormulas *facts;
} LzProduct;
LZ_DECLARE_LIST(LzProducts, lz_products, LzProduct)

typedef enum {
  /* `fact` is a disjunction: one child for each disjunct, with it as a fact. For `false`, none. */
  LZ_BY_CASES,
  /* Two children: one with `poly` ≥ 0 as a fact, one with `poly` < 0. */
  LZ_BY_SPLIT,
  /* `fact` is c·`var` + e = 0 for a number c: one child, with −e/c for `var` in the facts. */
  LZ_BY_SUBSTITUTION,
  /* The same for the symbol `poly`, which may be an application. It is replaced where it stands in
   * atoms by itself, and not within arguments. */
  LZ_BY_REPLACEMENT,
  /* Both `fact` and its negation are facts. */
  LZ_BY_CLASH,
  /* One child, with the `law` for `poly` and `second` as a fact: see laws.h. */
  LZ_BY_LAW,
  /* The sum of `products` is negative; or is not positive although one of them is. The sum is a
   * number, or is bounded on the box that the linear facts in one symbol give: by its Bernstein
   * coefficients, or by intervals. Splits therefore subdivide that box. */
  LZ_BY_SUM,
} LzCertificateKind;

typedef struct LzCertificate LzCertificate;
LZ_DECLARE_LIST(LzCertificates, lz_certificates, LzCertificate)
struct LzCertificate {
  LzCertificateKind kind;
  const LzFormula *fact;
  const LzPoly *poly;
  LzName var;
  const LzProducts *products;
  const LzCertificates *children;
  LzName law;
  const LzPoly *second;
};

const LzProduct *lz_product_new(const LzPoly *weight, const LzPoly *square,
                                const LzFormulas *facts);
/* A value with the content of `fields`. NULL `children` means none. */
const LzCertificate *lz_certificate_new(const LzCertificate *fields);

/* How files spell the kinds. */
const char *lz_certificate_kind_name(LzCertificateKind kind);

/* False, with LZ_ERROR_UNKNOWN, once `deadline` has passed. It may be NULL. */
bool lz_in_time(const LzDeadline *deadline, GError **error);

bool lz_certificate_check(const LzCertificate *certificate, const LzSequent *sequent,
                          const LzDeadline *deadline, GError **error);

/* How the checker gets its facts, for those who search for certificates. */
const LzFormulas *lz_facts_of(const LzSequent *sequent);
const LzFormulas *lz_facts_assume(const LzFormulas *facts, const LzFormula *normal);
/* The value that `equation` gives `var`, or NULL if it is not of the form above. */
const LzPoly *lz_facts_solve(const LzFormula *equation, LzName var);
const LzFormulas *lz_facts_substitute(const LzFormulas *facts, LzName var, const LzPoly *value);
/* NULL unless `equation` is c·`symbol` + e = 0 for a number c. */
const LzFormulas *lz_facts_replace(const LzFormulas *facts, const LzFormula *equation,
                                   LzName symbol);
/* The best bounds from below (`side` = 1) or above (−1) that single linear facts give. They
 * are numbers, and may be for applications too. */
const LzBindings *lz_facts_bounds(const LzFormulas *facts, int side);
/* Contains the values of `p` wherever its variables are within such bounds. */
LzRange lz_poly_range(const LzPoly *p, const LzBindings *lows, const LzBindings *highs);
