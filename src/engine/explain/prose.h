/* Text in which mathematics and sets are marked, so that a window can colour them. All results are
 * pooled. */
#pragma once

#include "base/list.h"

/* What a set is to the proof. It decides the set's colour, in words and in pictures. */
typedef enum {
  LZ_TONE_NONE,
  LZ_TONE_GOAL,
  LZ_TONE_DOMAIN,
  LZ_TONE_TRAP,
  LZ_TONE_WAYPOINT,
  LZ_N_TONES,
} LzTone;

/* Neither text has marks of its own. Mathematics never gets a capital. */
const char *lz_prose_mathematics(const char *text, LzTone tone);
const char *lz_prose_words(const char *text, LzTone tone);

/* The next run of `*prose` that has one tone, without its marks; NULL at the end. */
const char *lz_prose_next(const char **prose, LzTone *tone);
const char *lz_prose_plain(const char *prose);
/* With a capital and a full stop. */
const char *lz_prose_sentence(const char *clause);
const char *lz_prose_join(const LzTexts *parts, size_t from, size_t to, const char *separator);
size_t lz_prose_words_in(const char *prose);

/* `pattern` with each {blank} replaced. Translations may order the blanks as they need. */
typedef const char *LzBlankFiller(const char *blank, const void *data);
const char *lz_prose_fill(const char *pattern, LzBlankFiller *filler, const void *data);
