/* One node of a proof as something to speak of. All results are prose, without a capital or a full
 * stop, and live as long as the glossary. */
#pragma once

#include "engine/explain/glossary.h"

typedef struct LzTopic LzTopic;
struct LzTopic {
  LzGlossary *glossary;
  const LzEntry *entry;
  const LzProof *node;
  const LzTopic *parent;   /* NULL for the root */
  const LzFormulas *known; /* parts of the domain that an earlier premise shows to hold anyway */
  bool is_one;             /* it is about a single solution */
};

const LzTopic *lz_topic_new(LzGlossary *glossary, const LzEntry *entry, const LzProof *root);
const LzTopic *lz_topic_below(const LzTopic *above, const LzProof *premise);
/* The topic of `node`, which is at or under that of `topic`; or NULL. */
const LzTopic *lz_topic_find(const LzTopic *topic, const LzProof *node);

/* Translates a text of table.h, and fills its blanks. {then} becomes `then`. */
const char *lz_topic_fill(const LzTopic *topic, const char *pattern, const char *then);
/* A set as something to reach: “the goal”, or its name. */
const char *lz_topic_target(const LzTopic *topic, const LzFormula *f);
/* What its goal says, whether or not that is proved. */
const char *lz_topic_statement(const LzTopic *topic);
/* The same as if its claim were a box with this postcondition. */
const char *lz_topic_staying(const LzTopic *topic, const LzFormula *post);

/* The domain of a topic's modality, taken apart. */
typedef struct {
  const LzFormula *until; /* the goal of a step above, which ends the solution; or NULL */
  bool is_until_inside;   /* only where the domain of that step holds too */
  bool has_domain;        /* the claim's own */
  const LzFormula *rest;
} LzProviso;
LzProviso lz_topic_proviso(const LzTopic *topic);
/* Whether its claim, a diamond, says that solutions last for all time. */
bool lz_topic_is_lasting(const LzTopic *topic);
/* Whether the claim's domain is a deadline and nothing else. The topic has an ODE. */
bool lz_topic_has_only_deadline(const LzTopic *topic);
