#include "engine/document/blocks.h"

#include "engine/document/source.h"

const LzScripts *lz_block_lines(const LzBlock *block, GError **error) {
  return block->text ? lz_scripts_read(block->first, error) : lz_scripts_empty();
}

const LzView *lz_block_view(const LzBlock *block) {
  const LzScripts *lines = lz_block_lines(block, NULL);
  return lines ? lz_view_read(lines, NULL) : NULL;
}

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
    text = lz_script_skip_mark(text);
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
    g_string_append(content, lz_scripts_write(lines, 2));
  if (content->len > 1)
    g_string_append_printf(out, "%s%s%sEnd.\n", heading, content->str,
                           g_ascii_isspace(content->str[content->len - 1]) ? "" : "\n");
}

static void end_line(GString *out) {
  if (out->len > 0 && out->str[out->len - 1] != '\n')
    g_string_append_c(out, '\n');
}

/* A revision keeps the steps that the search made for an earlier claim, since the next keystroke
 * may make them fit again. The file gets only those that fit now. NULL if nothing has changed. */
static const LzScripts *steps_to_write(const LzRevision *now, const LzScripts *as_read) {
  const LzScripts *script = now->script ? now->script : as_read;
  return script && now->proof && lz_revision_has_old_finds(now, script) ? lz_proof_steps(now->proof)
                                                                        : now->script;
}

const char *lz_blocks_write(const LzArchive *archive, const GPtrArray *histories) {
  GString *out = g_string_new(NULL);
  g_string_printf(out, "Lozenge %d.%s", LZ_DOCUMENT_VERSION, archive->is_document ? "" : "\n\n");
  for (size_t i = 0; i < histories->len; i++) {
    LZ_POOL;
    const LzEntry *entry = ((const LzHistory *)histories->pdata[i])->read;
    const LzRevision *now = lz_history_present(histories->pdata[i]);
    if (!now->is_absent || entry->preamble[strspn(entry->preamble, " \n")])
      g_string_append(out, lz_preamble_tidy(entry->preamble));
    if (now->is_absent)
      continue;
    end_line(out);
    g_string_append(out, now->entry->source);
    end_line(out);
    const LzScripts *as_read = lz_block_lines(&entry->proof, NULL);
    write_block(out, "Proof", &entry->proof, steps_to_write(now, as_read), as_read);
    write_block(out, "View", &entry->view, now->view ? lz_view_write(now->view) : NULL,
                lz_block_view(&entry->view));
    g_string_append(out, "End.");
  }
  g_string_append(out, lz_preamble_tidy(archive->postamble));
  end_line(out);
  return lz_text_finish(g_string_append(out, "End Lozenge.\n"));
}
