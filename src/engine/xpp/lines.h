/* The lines of an XPPAUT file as its statements are read: continued lines joined, arrays written
 * out, and comments gone. */
#pragma once

#include "base/error.h"
#include "base/list.h"

typedef struct {
  unsigned number;  /* in the file, from 1 */
  const char *text; /* in lower case, with no blanks around it */
  bool is_of_array;
} LzXppLine;
LZ_DECLARE_LIST(LzXppLines, lz_xpp_lines, LzXppLine)

/* Those before “done”. */
const LzXppLines *lz_xpp_lines(const char *text, GError **error);
/* The comments before the first statement, as one line. */
const char *lz_xpp_heading(const char *text);
/* What follows the first word, if that word is a command such as “par”; otherwise NULL. */
const char *lz_xpp_command_rest(const char *line);

/* `message` after its place. */
const char *lz_xpp_at(unsigned line, const char *message);
/* Each sets `error`, and returns false. `what` is a plural, such as “delays”. */
bool lz_xpp_fail(unsigned line, GError **error, const char *format, ...) G_GNUC_PRINTF(3, 4);
bool lz_xpp_refuse(unsigned line, GError **error, const char *what, const char *spelling);
