/* The file that holds new content until it is complete. None outlives the program. */
#pragma once

#include <signal.h>
#include <stdbool.h>
#include <sys/types.h>

typedef struct LzTemporary {
  int fd;
  char *path;
  bool is_named; /* where the file system allows, only from lz_temporary_name() on */
  struct LzTemporary *next;
} LzTemporary;

/* These set errno when they fail. `temporary` stays where it is until it is closed, which it must
 * be even if it did not open. */
bool lz_temporary_open(LzTemporary *temporary, const char *folder, mode_t mode);
/* Makes `path` lead to it. Only while they are held. */
bool lz_temporary_name(LzTemporary *temporary);
/* Also removes the name, if `is_named` still says that there is one. */
void lz_temporary_close(LzTemporary *temporary);

/* Between these two, the program does not end by a signal that it can catch. Nothing may allocate
 * there. */
sigset_t lz_temporaries_hold(void);
void lz_temporaries_release(const sigset_t *held);
/* For a program that is about to end, also in a signal handler. Waits for a holder, removes every
 * temporary file, and lets no other be made. */
void lz_temporaries_abandon(void);
