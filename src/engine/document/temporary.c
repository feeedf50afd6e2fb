#include "engine/document/temporary.h"

#include <fcntl.h>
#include <glib.h>
#include <poll.h>
#include <stdatomic.h>
#include <stdio.h>
#include <unistd.h>

/* Global, because a signal handler has no other way to them; and it can use no mutex. */
static atomic_flag is_held = ATOMIC_FLAG_INIT;
static LzTemporary *temporaries;

sigset_t lz_temporaries_hold(void) {
  sigset_t all, before;
  sigfillset(&all);
  pthread_sigmask(SIG_BLOCK, &all, &before);
  while (atomic_flag_test_and_set(&is_held))
    poll(NULL, 0, 1);
  return before;
}

void lz_temporaries_release(const sigset_t *held) {
  atomic_flag_clear(&is_held);
  pthread_sigmask(SIG_SETMASK, held, NULL);
}

void lz_temporaries_abandon(void) {
  enum {
    PATIENCE = 10000
  }; /* milliseconds: a disk that hangs must not make the program immortal */
  static atomic_bool is_done;
  for (int waited = 0; !is_done && waited < PATIENCE && atomic_flag_test_and_set(&is_held);
       waited++)
    poll(NULL, 0, 1);
  for (const LzTemporary *t = temporaries; t; t = t->next)
    if (t->is_named)
      unlink(t->path);
  is_done = true;
}

bool lz_temporary_open(LzTemporary *temporary, const char *folder, mode_t mode) {
  g_autofree char *name = g_uuid_string_random();
  *temporary = (LzTemporary){-1, g_strdup_printf("%s/.lozenge-%s", folder, name)};
  /* A file without a name is gone even after SIGKILL. It takes /proc to give it one. */
  if (access("/proc/self/fd", X_OK) == 0)
    temporary->fd = open(folder, O_TMPFILE | O_RDWR | O_CLOEXEC, mode);
  const sigset_t held = lz_temporaries_hold();
  if (temporary->fd < 0) {
    temporary->fd = open(temporary->path, O_CREAT | O_EXCL | O_RDWR | O_CLOEXEC, mode);
    temporary->is_named = temporary->fd >= 0;
  }
  temporary->next = temporaries;
  temporaries = temporary;
  lz_temporaries_release(&held);
  return temporary->fd >= 0;
}

bool lz_temporary_name(LzTemporary *temporary) {
  char source[32];
  (void)snprintf(source, sizeof source, "/proc/self/fd/%d", temporary->fd);
  if (!temporary->is_named)
    temporary->is_named =
        linkat(AT_FDCWD, source, AT_FDCWD, temporary->path, AT_SYMLINK_FOLLOW) == 0;
  return temporary->is_named;
}

void lz_temporary_close(LzTemporary *temporary) {
  if (temporary->fd >= 0)
    close(temporary->fd);
  const sigset_t held = lz_temporaries_hold();
  if (temporary->is_named)
    unlink(temporary->path);
  LzTemporary **link = &temporaries;
  while (*link != temporary)
    link = &(*link)->next;
  *link = temporary->next;
  lz_temporaries_release(&held);
  g_free(temporary->path);
}
