/* LaTeX's commands for signs, letters and functions. */
#pragma once

#include <stddef.h>

/* What the command at `text` stands for in plain text: "" for a space or a size, and NULL if it is
 * none of these. Sets `*length` to its own. */
const char *lz_latex_meaning(const char *text, size_t *length);
