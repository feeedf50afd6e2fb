/* The symbols that polynomials are in: variables, and applications such as sin(x+y) or 1/(1+x²).
 *
 * An application is no variable. Its variables are those of its argument, and derivatives and
 * substitutions go into it. Here every function is total, so that a polynomial has a value
 * everywhere: outside their domains the inverse, the logarithm and roots are 0, and asin is ±π/2.
 * No verdict turns on those values; see logic/meaning.h. */
#pragma once

#include "base/vars.h"

typedef enum {
  LZ_INVERSE,
  LZ_ROOT,
  LZ_ABS,
  LZ_EXP,
  LZ_LN,
  LZ_SIN,
  LZ_COS,
  LZ_TANH,
  LZ_ATAN,
  LZ_ASIN,
  LZ_PI, /* of the argument 0 */
  /* These jump. They are for simulation alone, and a sequent with one is flawed. */
  LZ_STEP, /* 1 above 0, and otherwise 0 */
  LZ_FLOOR,
} LzFunction;

static inline bool lz_function_jumps(LzFunction function) {
  return function >= LZ_STEP;
}

typedef struct {
  LzFunction function;
  unsigned degree; /* of a root; otherwise 0 */
  const struct LzPoly *argument;
  const LzVars *vars, *symbols; /* those of the argument */
  bool has_jump;                /* the function does, or one within the argument */
} LzApplication;

/* The first character of an application's symbol, and of no variable. */
#define LZ_APPLICATION_MARK '~'

/* The symbol for `application`, which like any name lives for ever. `text` tells it from all
 * others, and orders it among them. */
LzName lz_symbol_new(const char *text, const LzApplication *application);
/* What `symbol` stands for; NULL for a variable. */
const LzApplication *lz_application(LzName symbol);

/* The variables of `symbols`, within applications too. Without applications it is `symbols` itself.
 */
const LzVars *lz_symbols_vars(const LzVars *symbols);
bool lz_symbols_have_jump(const LzVars *symbols);
/* The applications among `symbols` and within those, at any depth. */
const LzVars *lz_symbols_applications(const LzVars *symbols);
