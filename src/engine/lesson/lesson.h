/* Lessons: short steps that ask the learner to predict or do something. docs/lessons.md has the
 * format. Texts come translated where a translation exists. */
#pragma once

#include "engine/document/view.h"
#include "engine/proof/verdict.h"

#define LZ_LESSON_SUFFIX ".lesson"

/* What ends a step. */
typedef enum {
  LZ_AWAIT_NOTHING,
  LZ_AWAIT_ANSWER,
  LZ_AWAIT_ORBIT,
  LZ_AWAIT_DRAWING,
  LZ_AWAIT_LAYER,
  LZ_AWAIT_ATTEMPT, /* a rule is refused, or leaves a premise open */
  LZ_AWAIT_PROVED,
  LZ_AWAIT_REFUTED,
} LzAwait;

typedef struct {
  size_t entry;                    /* in the lesson's document */
  const char *text, *hint, *reply; /* the last two may be NULL */
  LzAwait await;
  const LzTexts *choices;
  size_t answer;         /* from 0 */
  LzLayer layer;         /* that is awaited */
  const LzFormula *from; /* where the orbit that is awaited starts; NULL for anywhere */
  const LzRule *rule;    /* that is awaited */
  bool plays;            /* the orbit, once the step is done */

  /* A tempting argument for the entry's claim, if `bad_step` is not NULL. That step is a name and
   * nothing more: no code applies it. */
  const LzFormulas *premises;
  const char *bad_step;

  /* One way to do the step: a new claim, the start of an orbit, a set to draw, and rules for the
   * open goals in turn. Each may be NULL. */
  const char *repair, *orbit, *sketch;
  const LzScripts *solution;
} LzLessonStep;
LZ_DECLARE_LIST(LzLessonSteps, lz_lesson_steps, LzLessonStep)

typedef struct {
  const char *title, *summary;
  const char *document; /* the text of a document with the lesson's claims */
  const LzLessonSteps *steps;
} LzLesson;

/* The step from which to go on with step `number` afresh: the first one that has its claim. */
size_t lz_lesson_resumption(const LzLesson *lesson, size_t number);

/* An error names the step and the key. */
const LzLesson *lz_lesson_read(const char *bytes, size_t length, GError **error);
