/* Solving an equation for a variable in which it is linear. */
#pragma once

#include "engine/logic/term.h"

/* The value of `unknown` at which the sides are equal, or NULL. No term as written is cancelled, so
 * the value is undefined wherever a side is, and also where the factor of `unknown` is 0. */
const LzTerm *lz_isolate(const LzTerm *left, const LzTerm *right, LzName unknown);
