/* What the files of the parser share. Nothing else includes this.
 *
 * A parenthesis may open a term or a formula, so one grammar reads both, and each operator checks
 * which it got. After the first error every function returns an empty result. */
#pragma once

#include "engine/syntax/derivative.h"
#include "engine/syntax/old.h"
#include "engine/syntax/reading.h"
#include "engine/syntax/scope.h"
#include "engine/syntax/warning.h"

/* At most one is set. */
typedef struct {
  const LzTerm *term;
  const LzFormula *formula;
} LzExpression;

/* A place where a variable stands. */
typedef struct {
  LzToken token;
  LzName name;
  unsigned comparison;   /* a number for the comparison that it is in; 0 in an equation */
  bool is_bound_tightly; /* it follows / or ^ */
  bool follows_number;   /* with nothing between */
} LzMention;

/* An ODE that does not move a variable named like the time, although that stands near it. */
typedef struct {
  LzName name;
  const char *end; /* of its last equation */
  guint first_mention;
  bool is_in_field;
} LzStoppedClock;

typedef struct {
  LzToken first, token, previous;
  GError *error;

  const LzScope *scope;
  LzReading *reading;
  const LzDefinition *inside; /* the definition whose body is being read */
  GHashTable *bodies;         /* LzDefinition → what its body reads as; NULL while it is read */
  GHashTable *hint_bodies;    /* the same in hints, where less is refused */
  GHashTable *fixed;          /* variable → its latest use by a definition, as a constant */
  guint n_fixed;              /* how many such uses there have been */
  unsigned depth;
  gint64 spent, allowance;
  bool is_claim; /* as opposed to a hint, or the argument of a rule */
  bool is_part;  /* one of the window's fields, or several joined */
  bool allows_old;
  const char *system_at; /* where equations stand with no modality around them; or NULL */
  bool moves_time;       /* an ODE with dx/dt also moves t */
  bool is_in_angles;     /* in the domain of <x'=1 & …>, where > may close the diamond */
  bool was_chain;        /* the last comparison had more than two sides */

  unsigned modalities; /* around the present place */
  bool is_in_equation;
  bool may_solve;       /* in an equation that is not solved for its highest derivative… */
  LzDerivative highest; /* …which is this, once it has been met */
  LzToken timed;        /* the first dx/dt or x(t) of the present ODE */
  GHashTable *orders;   /* variable → its highest derivative in the text; NULL until needed */

  GHashTable *names;     /* every variable that was used → how: LzUse flags */
  GHashTable *spellings; /* name → how it was first typed */
  LzToken timeless;      /* a dx/dt in an ODE that does not move t */
  GArray *exponents;     /* the tokens of numbers such as 2e-3 */
  LzToken euler;         /* an e that was read as Euler's number, for being raised to a variable */
  const LzFormulas *hints;

  /* For the warnings. The arrays are NULL where none are wanted. */
  const LzWarnings *warnings;
  GArray *mentions; /* of LzMention */
  GArray *clocks;   /* of LzStoppedClock */
  GArray *comments; /* the tokens that a // follows on their line */
  unsigned comparison, n_comparisons;
  const char *equations_end;   /* of the latest ODE */
  const char *assumptions_end; /* where another could be joined to them with &; or NULL */
} LzParser;

typedef enum {
  LZ_USE_READ = 1,
  LZ_USE_MOVED = 2,
  LZ_USE_QUANTIFIED = 4,
  LZ_USE_CALLED = 8,
  LZ_USE_MOVED_LATER = 16,
} LzUse;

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
/* Whether the name is declared, is a parameter, has an equation anywhere, or has been quantified.
 */
bool lz_parser_owns(LzParser *p, LzName name);
/* Whether the name is declared or has been used. */
bool lz_parser_knows(LzParser *p, const char *text, size_t length);
/* `n` arguments in parentheses. A function without parameters may leave those out. */
const LzTerms *lz_parser_arguments(LzParser *p, LzToken name, size_t n);

/* parse_definition.c */

/* What the body of `definition`, which is used at `at`, reads as by `parse`. */
LzExpression lz_parser_body(LzParser *p, LzToken at, const LzDefinition *definition,
                            LzExpression (*parse)(LzParser *p));
/* Reads the arguments after the name at `at`, and puts them into the body. */
LzExpression lz_parser_expand(LzParser *p, LzToken at, const LzDefinition *definition);
/* Fails if a definition has used one of `bound` as a constant since `n_fixed` was `since`. */
void lz_parser_check_capture(LzParser *p, const LzVars *bound, guint since);

/* parse_function.c */

/* If the name at `at`, which has been taken, stands for a function or a constant of mathematics,
 * reads that into `result` or fails, and returns true. `definition` is its declaration, or NULL. */
bool lz_parser_function(LzParser *p, LzToken at, const LzDefinition *definition,
                        LzExpression *result);
/* The same for a name that stood after np. or the like, and so can be nothing else. */
LzExpression lz_parser_library_name(LzParser *p, LzToken at);
/* Whether `name`, which has just been read, is applied as a function that jumps; and that call. */
bool lz_parser_sees_jump(LzParser *p, LzName name);
LzExpression lz_parser_jump(LzParser *p, LzToken at);
/* The length of the longest function's name that `text` starts with, or 0. */
size_t lz_function_name_length(const char *text);
/* The token after the power that starts at `token`, as in ^2 or ²; `token` if none does. */
LzToken lz_token_after_power(LzToken token);

/* warn_names.c and warn_slips.c */

/* `remedy` and `edits` may be NULL. */
void lz_parser_warn(LzParser *p, LzToken place, const char *message, const char *remedy,
                    const LzEdits *edits);
/* Records the variable at `at`, which came after `before`. */
void lz_parser_mention(LzParser *p, LzToken at, LzToken before);
/* For a quantifier or a modality whose operand, from `operand`, has just been read. */
void lz_parser_warn_of_reach(LzParser *p, LzToken operand, const LzVars *bound, bool is_modal);
/* For the name at `at`, which looks like a function of the parenthesis that is next. */
void lz_parser_warn_of_product(LzParser *p, LzToken at);
/* These need the whole claim. `assumed` has the variables of its assumptions. */
void lz_parser_warn_of_names(LzParser *p, const LzFormula *claim, const LzVars *assumed,
                             const LzVars *concluded);
void lz_parser_warn_of_time(LzParser *p, const LzFormula *claim, const LzVars *assumed);
void lz_parser_warn_of_comments(LzParser *p);

/* The grammar */

LzExpression lz_parser_expression(LzParser *p);
LzExpression lz_parser_disjunction(LzParser *p);
LzExpression lz_parser_sum(LzParser *p);
LzExpression lz_parser_name(LzParser *p);
/* A program, as the box [ODE & domain]true. */
LzExpression lz_parser_program(LzParser *p);
LzExpression lz_parser_primary(LzParser *p);
LzExpression lz_parser_power(LzParser *p);
LzExpression lz_parser_divide(LzParser *p, LzToken at, LzExpression a, LzExpression b);
/* Whether a factor follows with no * before it. */
bool lz_parser_sees_factor(LzParser *p);
LzExpression lz_parser_two_readings(LzParser *p, const char *first, const char *second);

/* parse_notation.c. Each starts at the token that it is named for. */

/* A term in braces. */
LzExpression lz_parser_group(LzParser *p);
LzExpression lz_parser_fraction(LzParser *p);
LzExpression lz_parser_root(LzParser *p);
LzExpression lz_parser_bars(LzParser *p);
/* That `x` is in the interval after ∈. */
LzExpression lz_parser_interval(LzParser *p, const LzTerm *x);

/* parse_equation.c */

const LzOde *lz_parser_equations(LzParser *p);
/* The order of the highest derivative of `name` in the claim, or 0. */
unsigned lz_parser_order(LzParser *p, LzName name);
/* The derivative that starts at the present token, as a variable. */
LzExpression lz_parser_derivative(LzParser *p, LzDerivative d);
/* Takes the (t) or (0) after `*variable`, which is `name` or a derivative of it, if an ODE moves
 * that. In a rule's argument, x(0) makes `*variable` old(x). */
bool lz_parser_moment(LzParser *p, LzName name, LzName *variable);
/* Whether the highest derivative of some variable stands between `token` and the next “=”. */
bool lz_parser_sees_equation(LzParser *p, LzToken token);
/* Whether `token` starts x', dx/dt= or the like. */
bool lz_token_starts_equation(LzToken token);
