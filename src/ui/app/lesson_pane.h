/* A lesson beside the portrait: its present step, and what the learner has done about it. */
#pragma once

#include "engine/lesson/lesson.h"
#include "ui/session/session.h"

#include <adwaita.h>

#define LZ_TYPE_LESSON_PANE (lz_lesson_pane_get_type())
G_DECLARE_FINAL_TYPE(LzLessonPane, lz_lesson_pane, LZ, LESSON_PANE, AdwBin)

/* Signals: "play", for the orbit to be set in motion; "moved" (guint number), to another step;
 * and "finished", when the last step is done. */

/* `session` has the lesson's document. It begins where step `number` gets its claim. */
void lz_lesson_pane_start(LzLessonPane *self, const LzLesson *lesson, LzSession *session,
                          size_t number);
