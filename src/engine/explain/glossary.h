/* What one proof calls its sets and its long terms. Each keeps its name and its tone in every
 * premise. A glossary, and all that it returns, lives until the caller's pool ends. */
#pragma once

#include "engine/explain/prose.h"
#include "engine/proof/proof.h"

typedef struct LzGlossary LzGlossary;

/* The sets and the variants of the steps are named first, in the order of the proof, so their names
 * depend on nothing that is asked later. */
LzGlossary *lz_glossary_new(const LzEntry *entry, const LzProof *root);

/* The goal that the claim is about, and its domain; `false` and `true` where it has none. For a
 * claim that solutions stay in a set, that set is the goal. */
const LzFormula *lz_glossary_goal(const LzGlossary *glossary);
const LzFormula *lz_glossary_domain(const LzGlossary *glossary);

typedef enum {
  LZ_GOAL_PLACE,     /* the claim is that solutions get there */
  LZ_GOAL_FORBIDDEN, /* the claim is that they do not, and the proof refutes it */
  LZ_GOAL_OTHER,     /* a time, or a set to stay in */
} LzGoalKind;
LzGoalKind lz_glossary_goal_kind(const LzGlossary *glossary);

/* Each is prose: the name, or the mathematics itself if that is short. */
const char *lz_glossary_set(LzGlossary *glossary, const LzFormula *set);
const char *lz_glossary_term(LzGlossary *glossary, const LzTerm *term);
LzTone lz_glossary_tone(const LzGlossary *glossary, const LzFormula *set);
/* In full, with words for its connectives. It has no marks. */
const char *lz_glossary_spell(LzGlossary *glossary, const LzFormula *formula);

typedef struct {
  const char *name;     /* prose */
  const LzFormula *set; /* NULL for a term */
  const char *text;     /* prose: “V = x² + y²”, or “S is where V ≤ 1” */
  const char *brief;    /* the same, or if that is long, what kind of thing it is */
} LzMeaning;
LZ_DECLARE_LIST(LzMeanings, lz_meanings, LzMeaning)

/* Of the names that `prose` uses, and of those that these use; with NULL, of all so far. */
const LzMeanings *lz_glossary_meanings(LzGlossary *glossary, const char *prose);

/* Something that rises, said as people would: of −x², that x² falls. */
typedef struct {
  const LzTerm *term; /* NULL if there is none */
  bool falls;
} LzQuantity;

/* The side of the comparison `atom` that `moved` changes, in the direction that makes it true. */
LzQuantity lz_quantity_of_atom(const LzFormula *atom, const LzVars *moved);
/* What the step of `node` shows to make progress. */
LzQuantity lz_quantity_of_step(const LzEntry *entry, const LzProof *node);
/* The set that the step of `node` is given, or the facts that closed it without one; or NULL. */
const LzFormula *lz_set_of_step(const LzEntry *entry, const LzProof *node);
/* Whether `goal` says that a clock of `ode` has passed a time that is a variable. */
bool lz_goal_is_time(const LzOde *ode, const LzFormula *goal);
