/* A document as text, and saving it. */
#include "engine/document/document_private.h"

#include "engine/document/files.h"

/* The comments of a block that is rewritten; all of it, as comments, if it could not be read. */
static void keep_remarks(GString *out, const char *text, bool was_read) {
  if (!was_read) {
    g_autofree char *trimmed = g_strstrip(g_strdup(text));
    g_auto(GStrv) lines = g_strsplit(trimmed, "\n", -1);
    for (char **line = lines; *line; line++)
      g_string_append_printf(out, "  // %s\n", *line);
    return;
  }
  for (LzToken token = lz_token_first(text);; text = token.end, token = lz_token_next(token)) {
    g_autofree char *gap = g_strstrip(g_strndup(text, (gsize)(token.start - text)));
    if (*gap)
      g_string_append_printf(out, "  %s\n", gap);
    if (token.kind == LZ_TOKEN_END)
      return;
  }
}

/* `lines` is NULL if the block has not changed. */
static void write_block(GString *out, const char *heading, const LzBlock *block,
                        const LzScripts *lines, bool was_read) {
  g_autoptr(GString) content = g_string_new(lines ? "\n" : block->text);
  if (lines && block->text)
    keep_remarks(content, block->text, was_read);
  if (lines)
    g_string_append(content, lz_scripts_print(lines, 2));
  if (content->len > 1)
    g_string_append_printf(out, "%s%s%sEnd.\n", heading, content->str,
                           g_ascii_isspace(content->str[content->len - 1]) ? "" : "\n");
}

static void end_line(GString *out) {
  if (out->len > 0 && out->str[out->len - 1] != '\n')
    g_string_append_c(out, '\n');
}

const char *lz_document_text(const LzDocument *document) {
  GString *out = g_string_new(NULL);
  g_string_printf(out, "Lozenge %d.%s", LZ_DOCUMENT_VERSION,
                  document->archive->is_document ? "" : "\n\n");
  for (size_t i = 0; i < document->archive->entries->n; i++) {
    LZ_POOL;
    const LzEntry *entry = document->archive->entries->at[i];
    const LzRevision *now = lz_document_present(document, i);
    g_string_append(out, entry->preamble);
    end_line(out);
    g_string_append(out, now->entry->source);
    end_line(out);
    write_block(out, "Proof", &entry->proof, now->script, lz_block_lines(&entry->proof, NULL));
    write_block(out, "View", &entry->view, now->view ? lz_view_write(now->view) : NULL,
                lz_block_view(&entry->view));
    g_string_append(out, "End.");
  }
  g_string_append(out, document->archive->postamble);
  end_line(out);
  return lz_text_finish(g_string_append(out, "End Lozenge.\n"));
}

static bool may_replace(const char *path, GError **error) {
  g_autoptr(GBytes) bytes =
      g_file_test(path, G_FILE_TEST_IS_REGULAR) ? lz_file_read(path, error) : g_bytes_new(NULL, 0);
  if (!bytes || g_bytes_get_size(bytes) == 0)
    return bytes;
  g_autoptr(GError) unreadable = NULL;
  const LzArchive *archive =
      lz_archive_read(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes), &unreadable);
  if (unreadable)
    return LZ_FAIL(error, LZ_ERROR_REFUSED,
                   _("the file is not overwritten, because Lozenge cannot read what it holds (%s); "
                     "choose another name"),
                   unreadable->message);
  return archive->is_document || LZ_FAIL(error, LZ_ERROR_REFUSED,
                                         _("the file is not overwritten, because it is not a "
                                           "Lozenge document; choose another name"));
}

bool lz_document_save(LzDocument *document, const char *path, GError **error) {
  LZ_POOL;
  const char *text = lz_document_text(document);
  const LzArchive *again = lz_archive_read(text, strlen(text), NULL);
  if (!again || again->entries->n != document->archive->entries->n)
    return LZ_FAIL(error, LZ_ERROR_INPUT,
                   _("the document would not open again, because an entry has a string, a comment "
                     "or a block that never ends; mend that in the original file"));
  if (!may_replace(path, error) || !lz_file_write(path, text, error))
    return false;
  lz_document_mark_saved(document);
  return true;
}
