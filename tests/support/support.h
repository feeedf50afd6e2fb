/* What the tests share. Values are pooled, and live until the test program ends. */
#pragma once

#include "engine/document/document.h"
#include "engine/syntax/print.h"

#define N(array) G_N_ELEMENTS(array)
#define assert_contains(text, part) assert_contains_at(text, part, G_STRLOC)
void assert_contains_at(const char *text, const char *part, const char *place);

/* Adds one test for each row of a table whose first field is the row's name. */
#define ADD_ROWS(path, table, test) add_rows(path, table, N(table), sizeof(table)[0], test)
void add_rows(const char *path, const void *rows, size_t n, size_t size, GTestDataFunc test);

/* These fail the test on text that does not parse. A sequent is "A; B ==> C". The
 * name `flawed` stands for a term past the limit on degree. */
const LzFormula *formula(const char *text);
const LzTerm *term(const char *text);
const LzPoly *poly(const char *text);
const LzOde *ode(const char *text);
const LzVars *vars(const char *names);
const LzSequent *sequent(const char *text);
const char *show(const LzFormula *f);

/* The first entry of a file with this text. */
const LzEntry *entry(const char *text);
/* Generous: only a fault should ever reach it. */
LzDeadline no_hurry(void);
LzProofContext context_for(const LzEntry *e);
const LzProof *replay(const LzProofContext *context, const char *script);
/* Fails unless the theorem survives being written to a derivation file and checked. */
void assert_derivation_checks(const LzEntry *e, const LzTheorem *theorem);

/* A file of the source tree, and its content. */
const char *source_path(const char *relative);
const char *read_text(const char *path);
/* A path in a folder that is removed after the test. */
const char *scratch_path(const char *name);
const char *write_scratch(const char *name, const char *text);
const char *repeated(const char *text, unsigned times);
/* Fails unless `old` occurs. */
const char *replaced(const char *text, const char *old, const char *new);

/* Calls g_test_init() with isolated folders. */
void tests_init(int *argc, char ***argv);
/* How often a seeded test repeats: `rounds`, times LZ_TEST_SCALE if that is set. */
int rounds(int rounds);
