/* Numbers the monomials over some variables, so that polynomials become sparse vectors. */
#pragma once

#include "numeric/poly/poly.h"

#include <flint/fmpq_mat.h>

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(fmpq_mat_struct, fmpq_mat_clear)
/* Declares a zero matrix that is cleared at the end of the block. */
#define LZ_MATRIX(name, rows, columns)                                                             \
  g_auto(fmpq_mat_struct)(name) = {0};                                                             \
  fmpq_mat_init(&(name), (slong)(rows), (slong)(columns))

static inline fmpq *lz_matrix_at(const fmpq_mat_struct *matrix, size_t row, size_t column) {
  return fmpq_mat_entry(matrix, (slong)row, (slong)column);
}

/* A pooled table that grows as monomials are met. Number 0 is the monomial 1. */
typedef struct LzMonomials LzMonomials;

typedef struct {
  size_t n;
  struct {
    unsigned monomial;
    fmpq coefficient;
  } at[];
} LzSparse;

LzMonomials *lz_monomials_new(const LzVars *vars);
unsigned lz_monomials_count(const LzMonomials *table);
const LzSparse *lz_monomials_expand(LzMonomials *table, const LzPoly *p);
const LzPoly *lz_monomials_poly(const LzMonomials *table, unsigned monomial);
unsigned lz_monomials_degree(const LzMonomials *table, unsigned monomial);
unsigned lz_monomials_times(LzMonomials *table, unsigned a, unsigned b);
/* The monomial whose `power` times `b` is `a`, or -1. */
int lz_monomials_root(LzMonomials *table, unsigned a, unsigned b, unsigned power);

/* All monomials in `vars` up to `degree`, or NULL if there are more than `limit`. */
const LzPolys *lz_monomials_up_to(const LzVars *vars, unsigned degree, size_t limit);
