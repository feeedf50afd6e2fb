/* What the files of the parser share. Nothing else includes this.
 *
 * A parenthesis may open a term or a formula, so one grammar reads both, and each operator checks
 * which it got. After the first error every function returns an empty result. */
#pragma once

#include "engine/syntax/parse.h"

/* At most one is set. */
typedef struct {
  const LzTerm *term;
  const LzFormula *formula;
} LzExpression;

typedef struct {
  LzToken slash;
  const LzVars *vars; /* of the divisor */
} LzDivision;

typedef struct {
  LzToken token, previous;
  GError *error;

  const LzScope *scope;
  LzReading *reading;
  const LzDefinition *inside; /* the definition whose body is being read */
  GHashTable *bodies;         /* LzDefinition → what its body reads as; NULL while it is read */
  unsigned depth;
  gint64 spent, allowance;
  bool allows_old;
  bool is_in_angles; /* in the domain of <x'=1 & …>, where > may close the diamond */
  bool was_chain;    /* the last comparison had more than two sides */

  GHashTable *names;     /* every variable that was used → how: LzUse flags */
  GHashTable *spellings; /* name → how it was first typed */
  LzToken timeless;      /* a dx/dt in an ODE that does not move t */
  GArray *exponents;     /* the tokens of numbers such as 2e-3 */
  GArray *divisions;     /* of LzDivision, for those by something other than a number */
  const LzFormulas *hints;
  const LzTexts *warnings;
} LzParser;

typedef enum { LZ_USE_READ = 1, LZ_USE_MOVED = 2, LZ_USE_QUANTIFIED = 4, LZ_USE_CALLED = 8 } LzUse;

void lz_parser_advance(LzParser *p);
bool lz_parser_take(LzParser *p, LzTokenKind kind);
/* Takes a token of `kind`, or fails with "expected `what`". */
bool lz_parser_expect(LzParser *p, LzTokenKind kind, const char *what);
LzExpression lz_parser_expected(LzParser *p, const char *what);
LzExpression lz_parser_fail(LzParser *p, LzToken at, LzErrorCode code, const char *format, ...)
    G_GNUC_PRINTF(4, 5);

/* Calls `parse` one level deeper, within the limit on nesting. */
LzExpression lz_parser_nested(LzParser *p, LzExpression (*parse)(LzParser *p));
/* Wraps what was built at `at`, unless it is past a limit. */
LzExpression lz_parser_term(LzParser *p, LzToken at, const LzTerm *term);
LzExpression lz_parser_formula(LzParser *p, LzToken at, const LzFormula *formula);
/* `e`, which was read from `at` up to here, if it is of the right sort. Otherwise NULL. */
const LzTerm *lz_parser_as_term(LzParser *p, LzToken at, LzExpression e);
const LzFormula *lz_parser_as_formula(LzParser *p, LzExpression e);

unsigned lz_parser_use(LzParser *p, LzName name, unsigned uses);
/* Warns if the name at `at` was typed in another way before. */
void lz_parser_note_spelling(LzParser *p, LzToken at);
/* Records that the name at `at` is bound, and fails if it is a constant or a definition. */
bool lz_parser_bind(LzParser *p, LzToken at, LzName name, LzUse use);
/* What the body of `definition`, which is used at `at`, reads as by `parse`. */
LzExpression lz_parser_body(LzParser *p, LzToken at, const LzDefinition *definition,
                            LzExpression (*parse)(LzParser *p));

LzExpression lz_parser_expression(LzParser *p);
LzExpression lz_parser_sum(LzParser *p);
LzExpression lz_parser_name(LzParser *p);
/* A program, as the box [ODE & domain]true. */
LzExpression lz_parser_program(LzParser *p);
const LzOde *lz_parser_equations(LzParser *p);
/* Whether `token` starts x' or dx/dt=. */
bool lz_token_starts_equation(LzToken token);
/* Whether `prime` is ″, or the first of two. */
bool lz_token_is_second_prime(LzToken prime);
