/* A line on standard error that is rewritten in place. Only a terminal gets it. */
#pragma once

typedef struct {
  int columns; /* that are filled */
} LzProgressLine;

/* `text` is cut to the terminal's width, and its control characters are made harmless. */
void lz_progress_show(LzProgressLine *line, const char *text);
void lz_progress_clear(LzProgressLine *line);
