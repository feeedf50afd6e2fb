/* A proof, finished or not, as an argument in words: a line for each step and premise. An account
 * lives until the caller's pool ends. */
#pragma once

#include "engine/explain/topic.h"

typedef struct {
  const LzProof *node;
  unsigned depth;
  const char *title; /* the plain name of its step's rule; or NULL */
  const char
      *text; /* prose: a sentence on what the goal says, and unless it is closed, how it stands */
  bool is_routine; /* it is closed, and only checks a detail */
} LzLine;
LZ_DECLARE_LIST(LzLines, lz_lines, LzLine)

typedef struct {
  const LzTopic *root;
  const LzLines *lines; /* in preorder */
  const LzMeanings *meanings;
} LzAccount;

const LzAccount *lz_account_new(const LzEntry *entry, const LzProof *root);
/* The line of `node`, or NULL. */
const LzLine *lz_account_line(const LzAccount *account, const LzProof *node);
/* Sentences of prose on why `node` holds. NULL if it is not closed, or they would add nothing. */
const char *lz_account_why(const LzAccount *account, const LzProof *node);
/* All of it as plain text, for those who cannot see it. */
const char *lz_account_describe(const LzAccount *account);
/* The node that stands for the claim: the root, or its premise if it has only one. */
const LzProof *lz_proof_top(const LzProof *root);
