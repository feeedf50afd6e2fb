/* Errors, and the limits whose passing is one. */
#pragma once

#include <glib/gi18n-lib.h>
#include <stdbool.h>

#define LZ_ERROR (g_quark_from_static_string("lozenge-error"))

typedef enum {
  LZ_ERROR_INPUT,       /* malformed text, file or argument */
  LZ_ERROR_UNSUPPORTED, /* well formed, but outside the language */
  LZ_ERROR_LIMIT,
  LZ_ERROR_REFUSED, /* a side condition fails */
  LZ_ERROR_UNKNOWN, /* a search or a solver gave no answer */
} LzErrorCode;

/* Sets `error`, and is false or NULL: `return LZ_FAIL(error, …)`. */
#define LZ_FAIL(error, code, ...) (g_set_error(error, LZ_ERROR, code, __VA_ARGS__), false)
#define LZ_FAIL_NULL(error, code, ...) (g_set_error(error, LZ_ERROR, code, __VA_ARGS__), NULL)

enum {
  LZ_MAX_FILE_BYTES = 16 << 20,
  LZ_MAX_ITEMS = 10000, /* entries of a file, declarations of an entry, steps side by side */
  LZ_MAX_NAME_BYTES = 256,
  LZ_MAX_NESTING = 600, /* brackets and prefixes, as typed */
  LZ_MAX_DEPTH = 2000,  /* levels of a term, a formula or a certificate */
  LZ_MAX_NODES = 100000,
  LZ_MAX_CASES = 4096, /* comparisons that one with abs, min or max unfolds to */
  LZ_MAX_DEGREE = 256,
  LZ_MAX_VARIABLES = 512,
  LZ_MAX_DIGITS = 10000,
  LZ_MAX_TERMS = 50000,
  LZ_MAX_PROOF_DEPTH = 10000,
};

/* Why a polynomial, term or formula cannot be used. Whatever is built from a flawed value has the
 * same flaw, so a calculation is checked once, at its end. The kernel accepts nothing flawed. */
typedef enum {
  LZ_FLAWLESS,
  LZ_FLAW_DEPTH,
  LZ_FLAW_NODES,
  LZ_FLAW_CASES,
  LZ_FLAW_DEGREE,
  LZ_FLAW_VARIABLES,
  LZ_FLAW_DIGITS,
  LZ_FLAW_TERMS,
  LZ_FLAW_ARGUMENT,
  LZ_FLAW_ZERO_DIVISOR,
  LZ_FLAW_PIECEWISE, /* a derivative across a kink */
  LZ_FLAW_JUMP,      /* of a sequent: it has a function that jumps */
  LZ_FLAW_FUNCTION,
  LZ_FLAW_MODAL_DOMAIN,
  LZ_FLAW_REPEATED_EQUATION,
  LZ_FLAW_DIVISOR, /* where only a number will do */
} LzFlaw;

/* Sets `error`, and returns false. */
bool lz_past_limit(const char *what, int limit, GError **error);

LzFlaw lz_flaw_worse(LzFlaw a, LzFlaw b);
/* True if there is no flaw. Otherwise `error` describes it, and names the limit. */
bool lz_flaw_check(LzFlaw flaw, GError **error);
