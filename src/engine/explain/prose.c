/* A marked run is a mark, a digit for its tone, the text, and END. */
#include "engine/explain/prose.h"

#include <string.h>

#define MATHEMATICS "\1"
#define WORDS "\2"
#define END "\3"

const char *lz_prose_mathematics(const char *text, LzTone tone) {
  return lz_text(MATHEMATICS "%d%s" END, (int)tone, text);
}

const char *lz_prose_words(const char *text, LzTone tone) {
  return lz_text(WORDS "%d%s" END, (int)tone, text);
}

const char *lz_prose_next(const char **prose, LzTone *tone) {
  const char *at = *prose;
  const bool is_marked =
      (*at == *MATHEMATICS || *at == *WORDS) && at[1] >= '0' && at[1] < '0' + LZ_N_TONES;
  *tone = is_marked ? (LzTone)(at[1] - '0') : LZ_TONE_NONE;
  if (!*at)
    return NULL;
  at += is_marked ? 2 : 0;
  const size_t length = is_marked ? strcspn(at, END) : 1 + strcspn(at + 1, MATHEMATICS WORDS);
  *prose = at + length + (is_marked && at[length]);
  return lz_text("%.*s", (int)length, at);
}

const char *lz_prose_plain(const char *prose) {
  GString *plain = g_string_new(NULL);
  LzTone tone;
  for (const char *run; (run = lz_prose_next(&prose, &tone));)
    g_string_append(plain, run);
  return lz_text_finish(plain);
}

const char *lz_prose_sentence(const char *clause) {
  const char *first = clause + (*clause == *WORDS ? 2 : 0);
  GString *sentence = g_string_new_len(clause, first - clause);
  if (*first)
    g_string_append(g_string_append_unichar(sentence, g_unichar_toupper(g_utf8_get_char(first))),
                    g_utf8_next_char(first));
  return lz_text_finish(g_string_append_c(sentence, '.'));
}

const char *lz_prose_join(const LzTexts *parts, size_t from, size_t to, const char *separator) {
  GString *joined = g_string_new(NULL);
  for (size_t i = from; i < to; i++)
    g_string_append(g_string_append(joined, i > from ? separator : ""), parts->at[i]);
  return lz_text_finish(joined);
}

size_t lz_prose_words_in(const char *prose) {
  size_t n = *prose != '\0';
  for (; *prose; prose++)
    n += *prose == ' ';
  return n;
}

const char *lz_prose_fill(const char *pattern, LzBlankFiller *filler, const void *data) {
  GString *filled = g_string_new(NULL);
  for (const char *open, *close; (open = strchr(pattern, '{')) && (close = strchr(open, '}'));
       pattern = close + 1) {
    g_string_append_len(filled, pattern, open - pattern);
    g_string_append(filled, filler(lz_text("%.*s", (int)(close - open - 1), open + 1), data));
  }
  return lz_text_finish(g_string_append(filled, pattern));
}
