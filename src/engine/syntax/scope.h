/* The declarations and definitions that a formula is read under. */
#pragma once

#include "engine/syntax/lexer.h"

typedef enum { LZ_SORT_VARIABLE, LZ_SORT_REAL, LZ_SORT_BOOL, LZ_SORT_PROGRAM } LzSort;

/* A body is read where it is first used, so definitions may come in any order, and one that
 * Lozenge cannot read harms only the formulas that use it. */
typedef struct {
  LzName name;
  LzSort sort;
  const LzPairs *parameters; /* each with itself as its term */
  bool has_parentheses, has_body;
  bool is_implicit; /* defined by an ODE or a formula, which is not read */
  LzToken body;
  const char *end; /* the mark after the body */
} LzDefinition;

typedef struct LzScope LzScope;

/* `text` is the pooled text that the definitions will point into. `outer` may be NULL. */
LzScope *lz_scope_new(const LzScope *outer, const char *text);
/* Reads a Definitions or ProgramVariables block, from after its heading up to its End. */
bool lz_scope_read(LzScope *scope, LzToken *token, bool is_variables, GError **error);

/* These tell the scope where its claim starts and what it says, for the texts that are read under
 * it later. */
void lz_scope_note_problem(LzScope *scope, LzToken first);
void lz_scope_note_claim(LzScope *scope, const LzFormula *claim);

/* `definition` may be NULL. */
bool lz_definition_has_parameter(const LzDefinition *definition, LzName name);

typedef enum { LZ_IMPORT_NONE, LZ_IMPORT_MATH, LZ_IMPORT_FOREIGN } LzImport;

/* These accept a NULL scope. */
/* Whether an import may give the name, by itself or with *: from kyx.math, or from elsewhere. */
LzImport lz_scope_import(const LzScope *scope, LzName name);
const LzDefinition *lz_scope_find(const LzScope *scope, LzName name);
bool lz_scope_declares_names(const LzScope *scope);
const LzToken *lz_scope_problem(const LzScope *scope);
/* Whether the claim has a variable with this name. */
bool lz_scope_is_claimed(const LzScope *scope, LzName name);
/* Scripts in documents of version 1 may write inv_m for 1/m, or inv for the inverse of another
 * divisor of the claim. What such a name stands for, or NULL. */
const LzPoly *lz_scope_quotient(const LzScope *scope, LzName name);

/* Whether `token` starts "End." */
bool lz_token_ends_block(LzToken token);
