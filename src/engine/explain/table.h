/* What each rule says, in words. Every text here is a clause with {blanks}, which topic.h fills,
 * and is marked for translation but not translated. */
#pragma once

#include "engine/proof/proof.h"

/* One clause of a rule's reason. */
typedef struct {
  const char *text;
  /* If not NULL, the reasons of the premises with this label stand here. `text` may then be NULL,
   * or lead in to them, with the blank {then}. */
  const char *premise;
} LzClause;

typedef struct {
  const char *label, *text;
} LzPremiseWords;

enum { LZ_MAX_CLAUSES = 3 };

typedef struct {
  const char *rule;
  const char *title;
  LzClause reason[LZ_MAX_CLAUSES + 1]; /* true of a step that is closed; ends at an empty one */
  LzPremiseWords premises[5];          /* what those without an ODE ask; ends at a NULL label */
} LzRuleWords;

/* Row `i`, or NULL past the last. A rule with several forms has further rows, named like dV/gap. */
const LzRuleWords *lz_rule_words_at(size_t i);
/* The row for the step of `node`; NULL if it has none, or its rule is unknown. */
const LzRuleWords *lz_rule_words_of(const LzProof *node);
/* What the premise with this label asks, if it has no ODE. `words` may be NULL. */
const char *lz_premise_words(const LzRuleWords *words, const char *label);
/* Whether such a premise only checks a detail. */
bool lz_premise_is_detail(const char *label);
/* Whether a premise shows that solutions keep to, or out of, a set that has its name already. */
bool lz_premise_is_side_matter(const char *label);
/* `label` without the number that tells repeated ones apart. Pooled. */
const char *lz_label_stem(const char *label);

/* A rule's plain name, such as “Trap and progress” for SPc, translated. NULL if there is none. */
const char *lz_rule_title(const char *rule);
