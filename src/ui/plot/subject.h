/* What a portrait is of: a goal of the proof, with what its step and its failure add. */
#pragma once

#include "engine/explain/prose.h"
#include "engine/flow/tube.h"
#include "engine/proof/arguments.h"
#include "engine/proof/proof.h"

/* A set as the proof's words call it. */
typedef struct {
  const LzFormula *formula;
  const char *name; /* NULL for one that is not shown */
  LzTone tone;
} LzCastSet;

/* How the parts of a goal's modality are drawn, so that each set keeps its name and its colour. */
typedef struct {
  LzCastSet post;         /* the postcondition; or if that is a negation, what it rules out */
  LzCastSet aim;          /* a goal from further up the proof */
  bool aim_ends;          /* the domain says that it is not reached yet */
  const LzFormula *fence; /* the rest of the domain */
  const char *arrival, *departure; /* what to call an orbit that ends at the one, or the other */
} LzCasting;

typedef struct {
  const LzSequent *goal;
  /* The rest may be NULL. */
  const LzSequent *dynamics; /* a goal with an ODE, in case `goal` is arithmetic */
  const LzFormula *set;      /* that the goal's step was given */
  const char *set_name;      /* NULL for a set that is not shown, but whose variables need values */
  const LzBindings *counterexample;
  const char *remark;       /* on the counterexample */
  bool is_bare;             /* the entry is a system with no claim */
  bool is_refutation;       /* the counterexample is a start from which the claim fails */
  const LzCasting *casting; /* NULL where there is no proof */
  LzTone set_tone;
  const LzPoly *quantity; /* that makes progress, or is conserved */
  const char *quantity_name;
  bool set_traps, post_traps; /* solutions are shown to stay in it */
  const LzFormula *fault;     /* where an arithmetic goal that is not closed fails */
  const LzBindings *slowest;  /* the start that takes longest to the goal, in simulation */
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
