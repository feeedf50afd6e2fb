/* The kernel: the only code that makes theorems.
 *
 * It works from the goal up. A step applied to a goal gives an inference, whose premises are new
 * goals; an inference with a theorem for each premise gives a theorem for its goal. The rules are
 * drawn where they are defined, in rules_*.c. There Γ° is those assumptions of Γ in which no
 * variable that the ODE moves is free.
 *
 * Functions are total here (poly/symbol.h), and a solution of f is one that stays in the set D
 * where f is regular (logic/regular.h). Outside D there is none. Reg(p) and Cont(p) say that the
 * applications in p that move are regular, or continuous. For polynomials all three are `true`. */
#pragma once

#include "engine/kernel/step.h"

typedef struct LzInference LzInference;
typedef struct LzTheorem LzTheorem;
LZ_DECLARE_LIST(LzTheorems, lz_theorems, LzTheorem)

/* The name in derivation files and messages. */
const char *lz_primitive_name(LzPrimitive rule);

/* Applies `step` to `goal`. Long steps give up at `deadline`, with LZ_ERROR_UNKNOWN; with NULL they
 * go on, but no solver is started. On a refusal, `*culprit` is set to the formula at fault, or to
 * NULL. */
const LzInference *lz_kernel_infer(const LzSequent *goal, const LzStep *step,
                                   const LzDeadline *deadline, const LzFormula **culprit,
                                   GError **error);
const LzSequent *lz_inference_goal(const LzInference *inference);
const LzStep *lz_inference_step(const LzInference *inference);
const LzSequents *lz_inference_premises(const LzInference *inference);
/* How many of the premises, at their end, only say where functions are regular. */
size_t lz_inference_conditions(const LzInference *inference);

/* `proofs` must prove the premises of `inference`, in their order. */
const LzTheorem *lz_theorem_new(const LzInference *inference, const LzTheorems *proofs,
                                GError **error);
const LzSequent *lz_theorem_sequent(const LzTheorem *theorem);
const LzInference *lz_theorem_inference(const LzTheorem *theorem);
const LzTheorems *lz_theorem_proofs(const LzTheorem *theorem);
/* Whether no solver's word is needed anywhere in it. */
bool lz_theorem_is_certified(const LzTheorem *theorem);
size_t lz_theorem_steps(const LzTheorem *theorem);
