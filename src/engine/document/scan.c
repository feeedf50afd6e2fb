#include "engine/document/scan.h"

#include "engine/syntax/derivative.h"

/* Square brackets count for the sake of (0, 1], but not the one that opens a box. */
static int nesting(LzToken token) {
  if (token.kind == LZ_TOKEN_OPEN_BOX)
    return lz_token_next(token).kind != LZ_TOKEN_OPEN_BRACE;
  return (token.kind == LZ_TOKEN_OPEN || token.kind == LZ_TOKEN_OPEN_BRACE) -
         (token.kind == LZ_TOKEN_CLOSE || token.kind == LZ_TOKEN_CLOSE_BRACE);
}

LzToken lz_scan_seek(LzToken token, LzTokenKind kind, LzTokenKind other) {
  for (int depth = 0, boxes = 0;
       token.kind != LZ_TOKEN_END && (depth != 0 || (token.kind != kind && token.kind != other));
       token = lz_token_next(token)) {
    const bool closes = token.kind == LZ_TOKEN_CLOSE_BOX;
    boxes += token.kind == LZ_TOKEN_OPEN_BOX && nesting(token) == 0;
    depth += closes && boxes == 0 && depth > 0 ? -1 : nesting(token);
    boxes -= closes && boxes > 0;
  }
  return token;
}

bool lz_scan_is_blank(const char *text) {
  return lz_token_first(text).kind == LZ_TOKEN_END;
}

bool lz_scan_has_name(const char *text, const char *name, bool must_move) {
  for (LzToken token = lz_token_first(text); token.kind != LZ_TOKEN_END;
       token = lz_token_next(token))
    if (must_move ? g_strcmp0(lz_derivative_at(token, false).name, name) == 0
                  : lz_token_is(token, name))
      return true;
  return false;
}

bool lz_scan_is_loose(const char *text) {
  const LzToken first = lz_token_first(text);
  return lz_scan_seek(first, LZ_TOKEN_IMPLY, LZ_TOKEN_EQUIV).kind != LZ_TOKEN_END ||
         lz_scan_seek(first, LZ_TOKEN_IMPLIED, LZ_TOKEN_OR).kind != LZ_TOKEN_END;
}

bool lz_scan_has_logic(const char *text) {
  LzToken token = lz_token_first(text);
  while (token.kind != LZ_TOKEN_END && (token.kind < LZ_TOKEN_GE || token.kind > LZ_TOKEN_FALSE))
    token = lz_token_next(token);
  return token.kind != LZ_TOKEN_END;
}

const char *lz_scan_take_last(const char **text, LzTokenKind separator) {
  const char *whole = *text, *end = whole, *last = whole;
  for (LzToken token = lz_token_first(whole);
       (token = lz_scan_seek(token, separator, separator)).kind != LZ_TOKEN_END;
       token = lz_token_next(token)) {
    end = token.start;
    last = token.end;
  }
  *text = lz_text_between(whole, end);
  return lz_text_between(last, whole + strlen(whole));
}

bool lz_scan_reads_as(const char *text, const char *plain) {
  return g_str_equal(lz_text_replaced(text, " ", ""), plain);
}

const char *lz_scan_unwrapped(const char *text) {
  const LzToken open = lz_token_first(text),
                close = lz_scan_seek(lz_token_next(open), LZ_TOKEN_CLOSE, LZ_TOKEN_CLOSE);
  return *text == '(' && close.kind == LZ_TOKEN_CLOSE && !*close.end
             ? lz_text_between(open.end, close.start)
             : text;
}

bool lz_scan_form_has(const LzProblemForm *form, const char *name) {
  for (LzPart part = 0; part < LZ_N_PARTS; part++)
    if (lz_question_takes(form->question, part) && lz_scan_has_name(form->parts[part], name, false))
      return true;
  return false;
}
