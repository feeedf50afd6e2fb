/* Polynomials whose derivative along a field is special. Linear algebra finds them. */
#pragma once

#include "engine/logic/formula.h"

/* A basis of the polynomials in `vars`, up to `degree` and without a constant term, whose
 * derivatives have no term of degree `limit` or more. With `limit` 0 these are first integrals. */
const LzPolys *lz_tame_polys(const LzOde *ode, const LzVars *vars, unsigned degree, unsigned limit);

/* The monomials in `vars` of degree 1 to `degree`; none if they are too many to fit. */
const LzPolys *lz_template(const LzVars *vars, unsigned degree);

/* A few first integrals in `moved`, none of which is a polynomial in the earlier ones. */
const LzPolys *lz_first_integrals(const LzOde *ode, const LzVars *moved);
/* Polynomials with ṗ = λ·p for a rational eigenvalue λ at the origin. Their zeros are stable or
 * unstable manifolds. */
const LzPolys *lz_eigenfunctions(const LzOde *ode);

/* `ode` with one name for parameters that `start` makes equal. */
const LzOde *lz_with_equal_parameters(const LzOde *ode, const LzFormula *start);
/* The multiple with whole coefficients that share no factor, and a positive first one. */
const LzPoly *lz_poly_primitive(const LzPoly *p);
