#include "engine/syntax/warning.h"

#include <string.h>

const LzEdit *lz_edit_new(const char *start, const char *end, const char *text) {
  LzEdit *edit = LZ_NEW(LzEdit);
  *edit = (LzEdit){start, end, LZ_HOLD(edit, lz_text("%s", text))};
  return edit;
}

bool lz_text_holds(const char *text, const char *at) {
  return (guintptr)at >= (guintptr)text && (guintptr)at <= (guintptr)text + strlen(text);
}

const char *lz_warning_correct(const LzWarning *warning, const char *text) {
  if (!warning->edits)
    return NULL;
  g_autoptr(GString) corrected = g_string_new(NULL);
  LZ_EACH (edit, warning->edits) {
    if (!lz_text_holds(text, edit->start))
      return NULL;
    g_string_append(g_string_append_len(corrected, text, edit->start - text), edit->text);
    text = edit->end;
  }
  return lz_text("%s%s", corrected->str, text);
}
