#include "engine/syntax/encoding.h"

#include <string.h>

/* Without a mark, UTF-16 shows by the zero byte of its first character. */
static const char *utf16_variant(const guchar *bytes, size_t length) {
  if (length < 2)
    return NULL;
  if ((bytes[0] == 0xff && bytes[1] == 0xfe) || (bytes[0] != 0 && bytes[1] == 0))
    return "UTF-16LE";
  if ((bytes[0] == 0xfe && bytes[1] == 0xff) || (bytes[0] == 0 && bytes[1] != 0))
    return "UTF-16BE";
  return NULL;
}

static void append_legacy(GString *text, const char *byte) {
  g_autofree char *character =
      (guchar)*byte < 0xa0 ? g_convert(byte, 1, "UTF-8", "WINDOWS-1252", NULL, NULL, NULL) : NULL;
  if (character)
    g_string_append(text, character);
  else
    g_string_append_unichar(text, (guchar)*byte);
}

const char *lz_text_decode(const char *bytes, size_t length, GError **error) {
  if (length > LZ_MAX_FILE_BYTES)
    return LZ_FAIL_NULL(error, LZ_ERROR_LIMIT, _("past the limit on file size, which is %d MiB"),
                        LZ_MAX_FILE_BYTES >> 20);
  const char *variant = utf16_variant((const guchar *)bytes, length);
  g_autofree char *converted =
      variant ? g_convert(bytes, (gssize)length, "UTF-8", variant, NULL, &length, NULL) : NULL;
  if (variant && !converted)
    return LZ_FAIL_NULL(error, LZ_ERROR_INPUT,
                        _("this is not text, or is UTF-16 that is cut short"));
  const char *at = variant ? converted : bytes, *const end = at + length;
  if (length >= 3 && memcmp(at, "\xef\xbb\xbf", 3) == 0)
    at += 3;

  GString *text = g_string_sized_new(length);
  for (unsigned line = 1; at < end;) {
    const char *next = at + 1;
    if (*at == '\0') {
      g_string_free(text, TRUE);
      return LZ_FAIL_NULL(error, LZ_ERROR_INPUT, _("line %u: a zero byte, so this is not text"),
                          line);
    }
    if (*at == '\r' || *at == '\n') {
      next += *at == '\r' && next < end && *next == '\n';
      g_string_append_c(text, '\n');
      line++;
    } else if (g_unichar_validate(g_utf8_get_char_validated(at, end - at))) {
      next = g_utf8_next_char(at);
      g_string_append_len(text, at, next - at);
    } else {
      append_legacy(text, at);
    }
    at = next;
  }
  return lz_text_finish(text);
}
