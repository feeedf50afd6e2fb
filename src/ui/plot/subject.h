/* What a portrait is of: a goal of the proof, with what its step and its failure add. */
#pragma once

#include "engine/flow/tube.h"
#include "engine/proof/arguments.h"
#include "engine/proof/proof.h"

typedef struct {
  const LzSequent *goal;
  /* The rest may be NULL. */
  const LzSequent *dynamics; /* a goal with an ODE, in case `goal` is arithmetic */
  const LzFormula *set;      /* that the goal's step was given */
  const char *set_name;      /* NULL for a set that is not shown, but whose variables need values */
  const LzBindings *counterexample;
  const char *remark; /* on the counterexample */
  bool is_bare;       /* the entry is a system with no claim */
  bool is_refutation; /* the counterexample is a start from which the claim fails */
} LzSubject;

/* The results are pooled. With a NULL `node` it is the entry's claim or system. */
LzSubject *lz_subject_new(const LzEntry *entry, const LzProof *root, const LzProof *node);
/* Shows the counterexample of `leaf`, if it has one. */
void lz_subject_blame(LzSubject *subject, const LzProof *leaf);
/* The claim of a leaf with its counterexample's numbers put in; NULL if it has none. */
const char *lz_proof_offence(const LzProof *leaf);

/* `node` may be NULL. The tube is NULL for any other step, and may take seconds. */
bool lz_proof_is_flow(const LzProof *node);
const LzTube *lz_proof_tube(const LzProof *node);
