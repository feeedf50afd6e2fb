/* Cuts: invariants that simulation suggests, and that are proved before a method is tried. */
#pragma once

#include "engine/search/attempt.h"
#include "engine/search/survey.h"

/* Tries `method` after dC with more and more invariants, and keeps only those that are needed. */
const LzProof *lz_with_cuts(const LzSearch *s, const LzProof *leaf, const LzSurvey *survey,
                            LzMethod *method);

/* The step `rule` with the conjunction of `parts` as its argument `name`. Its premise "then" is
 * closed first, by `method`; then parts are left out where that proof allows it, and `other` closes
 * what is left open. */
const LzProof *lz_with_parts(const LzSearch *s, const LzProof *leaf, const char *rule,
                             const char *name, const LzFormulas *parts, LzMethod *method,
                             LzMethod *other);

/* A simple number at `value`, if there is one within `noise`; or else one up to `room` beyond it,
 * which is above it if `room` is positive. */
const LzPoly *lz_number_beyond(double value, double noise, double room);

/* The sign that a polynomial keeps on a trace, as an atom; or NULL. */
const LzFormula *lz_kept_sign(const LzPoly *p, const LzTrace *trace, bool is_strict);
