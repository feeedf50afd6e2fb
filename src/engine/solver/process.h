/* A child process with a memory cap, which cannot outlive this one.
 *
 * A small supervisor stands between the two. When the program ends, or when the line to the
 * supervisor closes for any reason, it kills all that the program has started, in whatever process
 * group. */
#pragma once

#include <glib.h>
#include <stdbool.h>

typedef struct {
  GPid supervisor;
  int line;
  int output; /* standard output and error; poll it, then call lz_process_read() */
  GString *text;
} LzProcess;

/* `argv[0]` is a full path. */
bool lz_process_start(LzProcess *process, const char *const *argv, const char *input);
/* Adds to `text`. False at the end of the output, or when there is too much of it. */
bool lz_process_read(LzProcess *process);
/* Kills what is left and frees `text`. True if the program had ended by itself, with status 0. */
bool lz_process_stop(LzProcess *process);
