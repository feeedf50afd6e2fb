/* Whether the learner has done a step, and whether a tempting argument's premises hold. */
#pragma once

#include "engine/lesson/lesson.h"

/* The work on a step's entry. Each may be NULL. */
typedef struct {
  const LzProof *proof;
  const LzProof *preview; /* of the step that is being prepared */
  const LzVerdict *verdict;
  const LzView *view;
} LzLearnerWork;

/* False for a question, which is done by its answer. */
bool lz_lesson_step_is_done(const LzLessonStep *step, const LzLearnerWork *work);

/* The hint, and after it the solution, as far as the step has them. Pooled. */
const LzTexts *lz_lesson_step_hints(const LzLessonStep *step);

/* Whether the search finds a proof of `premise` that the kernel accepts. */
bool lz_lesson_premise_holds(const LzFormula *premise, LzDeadline deadline);
