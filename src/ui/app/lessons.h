/* The lessons that are built in, and starting one. */
#pragma once

#include "ui/app/window.h"

typedef struct {
  const char *name;
  const LzLesson *lesson;
  bool is_finished;
  size_t step; /* that was last shown, from 0 */
} LzCourseItem;
LZ_DECLARE_LIST(LzCourse, lz_course, LzCourseItem)

/* In their order. Pooled. */
const LzCourse *lz_course_list(void);

/* Opens a window with the lesson. `name` is that of a built-in one, which goes on where it was
 * left, or NULL for the file `path`. */
LzWindow *lz_lesson_open(GtkApplication *application, const char *name, const char *path,
                         GError **error);
