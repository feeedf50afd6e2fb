/* The kernel: the only code that makes theorems.
 *
 * It works from the goal up. A step applied to a goal gives an inference, whose premises are new
 * goals; an inference with a theorem for each premise gives a theorem for its goal. The rules are
 * drawn where they are defined, in rules_*.c. There Γ° is those assumptions of Γ in which no
 * variable that the ODE moves is free. */
#pragma once

#include "base/deadline.h"
#include "engine/kernel/certificate.h"

typedef enum {
  /* Sequents */
  LZ_ID,
  LZ_CUT,
  LZ_WEAKEN,
  LZ_CONTRA,
  LZ_RIGHT,
  LZ_LEFT,
  LZ_ALL_RIGHT,
  LZ_ALL_LEFT,
  LZ_EXISTS_RIGHT,
  LZ_EXISTS_LEFT,
  LZ_RENAME,
  /* Boxes and invariance */
  LZ_DUAL,
  LZ_DUAL_LEFT,
  LZ_K,
  LZ_DW,
  LZ_DC,
  LZ_DMP,
  LZ_DX,
  LZ_DX_LEFT,
  LZ_DG,
  LZ_BDG,
  LZ_DROP_GHOST,
  LZ_DI,
  LZ_DBX,
  LZ_BARR,
  LZ_ENC,
  LZ_SAI,
  /* Diamonds */
  LZ_TEX,
  LZ_COR,
  LZ_SAR,
  LZ_CR,
  /* Beyond the article */
  LZ_CHAIN,
  LZ_FLOW,
  /* Arithmetic */
  LZ_LEMMA_BOUND,
  LZ_LEMMA_MINIMUM,
  LZ_LEMMA_GROWTH,
  LZ_LEMMA_INVERSE,
  LZ_CERTIFICATE,
  LZ_SOLVER,
  LZ_N_PRIMITIVES,
} LzPrimitive;

/* For Flow: a box that is halved along a variable, and followed by the pieces of its lower half and
 * of its upper half; or else the sizes of the steps to take from it, as in numeric/enclose/step.h.
 */
typedef struct {
  LzName halved;
  size_t n;
  double steps[];
} LzPiece;
LZ_DECLARE_LIST(LzPieces, lz_pieces, LzPiece)

const LzPiece *lz_piece_new(LzName halved, const double *steps, size_t n);

/* A primitive rule with its arguments. Each rule says which it reads; the rest stay zero. */
typedef struct {
  LzPrimitive rule;
  const LzFormula *formula, *second;
  const LzFormulas *formulas;
  const LzTerm *term, *bound;
  LzName name, other;
  const LzVars *vars;
  const LzOde *ode;
  unsigned depth;
  const LzPolyRows *ranks;
  const LzCertificate *certificate;
  const LzPieces *pieces;
} LzStep;

typedef struct LzInference LzInference;
typedef struct LzTheorem LzTheorem;
LZ_DECLARE_LIST(LzTheorems, lz_theorems, LzTheorem)

/* The name in derivation files and messages. */
const char *lz_primitive_name(LzPrimitive rule);

/* Applies `step` to `goal`. `solver` limits the wait for a solver; with NULL none is started.
 * On a refusal, `*culprit` is set to the formula at fault, or to NULL. */
const LzInference *lz_kernel_infer(const LzSequent *goal, const LzStep *step,
                                   const LzDeadline *solver, const LzFormula **culprit,
                                   GError **error);
const LzSequent *lz_inference_goal(const LzInference *inference);
const LzStep *lz_inference_step(const LzInference *inference);
const LzSequents *lz_inference_premises(const LzInference *inference);

/* `proofs` must prove the premises of `inference`, in their order. */
const LzTheorem *lz_theorem_new(const LzInference *inference, const LzTheorems *proofs,
                                GError **error);
const LzSequent *lz_theorem_sequent(const LzTheorem *theorem);
const LzInference *lz_theorem_inference(const LzTheorem *theorem);
const LzTheorems *lz_theorem_proofs(const LzTheorem *theorem);
/* Whether no solver's word is needed anywhere in it. */
bool lz_theorem_is_certified(const LzTheorem *theorem);
size_t lz_theorem_steps(const LzTheorem *theorem);
