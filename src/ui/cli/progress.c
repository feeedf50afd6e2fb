#include "ui/cli/progress.h"

#include <glib.h>
#include <stdio.h>
#include <sys/ioctl.h>
#include <unistd.h>

/* A line that wraps could not be written over. */
static int room(void) {
  struct winsize size = {0};
  return (ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : 80) - 1;
}

void lz_progress_show(LzProgressLine *line, const char *text) {
  if (!isatty(STDERR_FILENO))
    return;
  g_autofree char *valid = g_utf8_make_valid(text, -1);
  g_autoptr(GString) shown = g_string_new(NULL);
  const int limit = room();
  int columns = 0;
  for (const char *next = valid; *next; next = g_utf8_next_char(next)) {
    const gunichar c = g_unichar_isprint(g_utf8_get_char(next)) ? g_utf8_get_char(next) : '?';
    const int width = g_unichar_iswide(c) ? 2 : 1;
    if (columns + width > limit)
      break;
    columns += width;
    g_string_append_unichar(shown, c);
  }
  (void)fprintf(stderr, "\r%s%*s", shown->str, MAX(MIN(line->columns, limit) - columns, 0), "");
  line->columns = columns;
}

void lz_progress_clear(LzProgressLine *line) {
  if (line->columns > 0)
    (void)fprintf(stderr, "\r%*s\r", MIN(line->columns, room()), "");
  line->columns = 0;
}
