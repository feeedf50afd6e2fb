/* A lesson's tempting argument: its premises, each ticked once the kernel has proved it, above the
 * unsound step. */
#pragma once

#include "engine/lesson/lesson.h"

#include <adwaita.h>

#define LZ_TYPE_ARGUMENT_VIEW (lz_argument_view_get_type())
G_DECLARE_FINAL_TYPE(LzArgumentView, lz_argument_view, LZ, ARGUMENT_VIEW, GtkBox)

/* It is hidden for a step without an argument. */
void lz_argument_view_show(LzArgumentView *self, const LzLessonStep *step);
