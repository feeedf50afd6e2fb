/* A session without a window. Each action returns once the session's work has ended. */
#pragma once

#include "support/support.h"
#include "ui/session/session.h"

/* A session that is closed at the end of its block. */
typedef LzSession Sitting;
void leave(Sitting *s);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Sitting, leave)

/* Runs the main loop until `condition` holds. Only a fault should ever reach its deadline. */
#define AWAIT(condition)                                                                           \
  for (const LzDeadline patience = no_hurry(); !(condition);)                                      \
  await_step(patience)
void await_step(LzDeadline deadline);
/* It does not wait for the copy that is kept in case of a crash. */
void settle(Sitting *s);

/* The first of these does not wait. */
Sitting *begin_with(const char *text);
Sitting *open_text(const char *text);
Sitting *open_file(const char *path);
/* The text of a document with this claim and this script. */
const char *document_with(const char *claim, const char *script);

/* Calls a function of the session. */
void act(Sitting *s, void (*action)(LzSession *self));
void edit(Sitting *s, const char *claim);
/* Fails if Prove is disabled. */
void prove(Sitting *s);
/* `step` is written as in a script. */
void prepare(Sitting *s, const char *step);
void take_step(Sitting *s, const char *step);

/* The steps of the tree; all of them, and the user's own. */
const char *steps_of(Sitting *s);
const char *own_steps_of(Sitting *s);
/* The last notice's message, or "". */
const char *notice_of(Sitting *s);
