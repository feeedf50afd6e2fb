/* The ways to show that some atoms cannot all hold, or that they can. Each takes atoms with ≥, >
 * or =, and gives a certificate, or NULL. What they find is only a proposal to the kernel. */
#pragma once

#include "base/deadline.h"
#include "engine/kernel/certificate.h"
#include "numeric/algebra/monomials.h"

/* A value for each monomial, as if they were independent, under which all the atoms hold. */
typedef struct LzModel LzModel;

/* A linear combination of the atoms. Where there is none, sets `*model`, time permitting. */
const LzCertificate *lz_find_linear(const LzFormulas *atoms, const LzModel **model,
                                    LzDeadline deadline);
/* A monomial that the model has not met counts as 0. */
bool lz_model_satisfies(const LzModel *model, const LzFormula *atom);

/* A combination of products of atoms, squares of monomials and multiples of equations. */
const LzCertificate *lz_find_products(const LzFormulas *atoms, unsigned degree,
                                      LzDeadline deadline);

/* The same with any sums of squares, if that takes at most `limit` unknowns. */
const LzCertificate *lz_find_squares(const LzFormulas *atoms, unsigned degree, size_t limit,
                                     LzDeadline deadline);

/* For atoms of degree 2 at most, in any number of variables: a combination and squares. */
const LzCertificate *lz_find_quadratic(const LzFormulas *atoms, LzDeadline deadline);
/* A subdivision, into at most `limit` boxes, of a box that the atoms imply. */
const LzCertificate *lz_find_subdivision(const LzFormulas *atoms, unsigned limit,
                                         LzDeadline deadline);

typedef struct {
  const LzBindings *point; /* rational, and confirmed exactly; or NULL */
  bool seems_possible;     /* floating point found a solution, with room to spare */
} LzSample;

LzSample lz_find_point(const LzFormulas *atoms);

/* A few of the atoms that, by floating point, cannot hold together; or else all of them. */
const LzFormulas *lz_find_conflict(const LzFormulas *atoms);

/* The two halves of lz_find_point(). `x` has a value for each of `vars`, which include those of the
 * atoms. The first moves it to where they seem to hold, aiming at first for `margin` within each.
 */
bool lz_move_into(const LzFormulas *atoms, const LzVars *vars, double *x, double margin);
const LzBindings *lz_round_into(const LzFormulas *atoms, const LzVars *vars, const double *x,
                                double tolerance);

/* Shared by the finders. */

/* A product of atoms, scaled so that its largest coefficient is ±1. */
typedef struct {
  const LzFormulas *facts;
  const LzPoly *poly, *scale;
  LzRelation relation;
} LzGenerator;
LZ_DECLARE_LIST(LzGenerators, lz_generators, LzGenerator)

/* 1, each atom, and products of up to `factors` inequalities, within `degree`; `limit` at most. */
const LzGenerators *lz_generators_of_atoms(const LzFormulas *atoms, unsigned factors,
                                           unsigned degree, size_t limit);
const LzProduct *lz_generator_times(const LzGenerator *generator, const LzPoly *weight,
                                    const LzPoly *square);
const LzCertificate *lz_certificate_sum(const LzProducts *products);
const LzCertificate *lz_certificate_split(const LzPoly *poly, const LzCertificate *if_not_negative,
                                          const LzCertificate *if_negative);
const LzVars *lz_atoms_vars(const LzFormulas *atoms);
const LzVars *lz_atoms_symbols(const LzFormulas *atoms);
bool lz_atoms_have_function(const LzFormulas *atoms);
unsigned lz_atoms_degree(const LzFormulas *atoms);
/* Whether a number with this sign stands in `relation`, which is ≥, >, = or ≠, to 0. */
bool lz_sign_satisfies(int sign, LzRelation relation);
