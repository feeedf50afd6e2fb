/* Seeded random text. `names` is a string of one-letter variables. */
#pragma once

#include "support/support.h"

const char *pick(GRand *random, const char *const *choices, size_t n);
#define PICK(random, ...)                                                                          \
  pick(random, (const char *const[]){__VA_ARGS__}, N(((const char *const[]){__VA_ARGS__})))

const char *random_poly(GRand *random, const char *names, int terms, int degree);
/* With abs, min and max if `is_piecewise`. */
const char *random_term(GRand *random, const char *names, int depth, bool is_piecewise);
/* With all functions, quotients and powers, so that it is often undefined. */
const LzTerm *random_function(GRand *random, const char *names, int depth);
const char *random_relation(GRand *random);
/* With quantifiers and modalities unless `is_plain`. */
const char *random_formula(GRand *random, const char *names, int depth, bool is_plain);
/* Small fractions for the variables. */
const LzBindings *random_point(GRand *random, const char *names);
