#include "engine/syntax/archive.h"

#include "engine/logic/meaning.h"
#include "engine/syntax/encoding.h"

/* A name is looked up in each shared block, and every entry stays in memory. */
enum { MAX_SHARED_BLOCKS = 100, MAX_ALLOWANCE = 32000000 };

typedef struct {
  const char *text;
  LzToken token;
  const char *copied; /* the text up to here belongs to something already */
  LzScope *shared;
  unsigned shared_blocks;
  LzReading *reading;
} Reader;

/* An entry while it is read. */
typedef struct {
  LzEntry *entry;
  LzScope *scope;
  GString *source;
  bool has_problem;
  LzToken problem;
  GError *error;
} Draft;

static void advance(Reader *r) {
  r->token = lz_token_next(r->token);
}

static const char *copy_until(Reader *r, const char *end) {
  const char *text = lz_text("%.*s", (int)(end - r->copied), r->copied);
  r->copied = end;
  return text;
}

static bool is_one_of(LzToken token, const char *const *words) {
  for (; *words && token.kind == LZ_TOKEN_NAME; words++)
    if (lz_token_is(token, *words))
      return true;
  return false;
}

static bool is_definitions(LzToken token) {
  return is_one_of(token,
                   (const char *const[]){"Definitions", "SharedDefinitions", "Functions", NULL});
}

static bool is_variables(LzToken token) {
  return is_one_of(token, (const char *const[]){"ProgramVariables", "Variables", NULL});
}

static bool starts_entry(LzToken token) {
  if (!is_one_of(token,
                 (const char *const[]){"ArchiveEntry", "Lemma", "Theorem", "Exercise", NULL}))
    return false;
  const LzToken next = lz_token_next(token);
  return next.kind == LZ_TOKEN_STRING || lz_token_next(next).kind == LZ_TOKEN_COLON;
}

static bool ends_document(LzToken token) {
  return lz_token_is(token, "End") && lz_token_is(lz_token_next(token), "Lozenge");
}

static bool is_between_entries(LzToken token) {
  return token.kind == LZ_TOKEN_END || starts_entry(token) || ends_document(token);
}

/* Moves past a heading, with the name and the period that it may have. */
static void skip_heading(Reader *r) {
  advance(r);
  if (r->token.kind == LZ_TOKEN_STRING)
    advance(r);
  if (r->token.kind == LZ_TOKEN_PERIOD)
    advance(r);
}

/* Moves past the next "End.", and returns where it starts. */
static const char *skip_block(Reader *r, GError **error) {
  while (!lz_token_ends_block(r->token) && !is_between_entries(r->token) &&
         !(r->token.kind == LZ_TOKEN_BAD && (*r->token.start == '"' || *r->token.start == '/')))
    advance(r);
  const char *end = r->token.start;
  if (lz_token_ends_block(r->token)) {
    advance(r);
    advance(r);
  } else if (!*error) {
    lz_token_expected(r->token, error, _("“End.”"));
  }
  return end;
}

/* Without its End., a block that is not read here would swallow the next. */
static const char *skip_foreign_block(Reader *r, GError **error) {
  static const char *const headings[] = {"Definitions", "ProgramVariables", "Problem", NULL};
  for (LzToken t = r->token; !lz_token_ends_block(t) && !is_between_entries(t) && !*error;
       t = lz_token_next(t))
    if (is_one_of(t, headings) && lz_token_next(t).kind != LZ_TOKEN_EQ)
      lz_token_expected(t, error, _("“End.”"));
  return skip_block(r, error);
}

static void read_own_block(Reader *r, Draft *d, LzBlock *block) {
  if (block->text && !d->error)
    lz_token_fail(r->token, &d->error, LZ_ERROR_INPUT, _("this block occurs twice; remove one"));
  const LzToken heading = r->token;
  advance(r);
  const LzToken first = r->token;
  const char *end = skip_foreign_block(r, &d->error);
  if (block->text)
    return;
  *block =
      (LzBlock){LZ_HOLD(d->entry, lz_text("%.*s", (int)(end - heading.end), heading.end)), first};
  g_string_append(d->source, copy_until(r, heading.start));
  if (lz_token_ends_block(lz_token_first(end)))
    end = lz_token_next(lz_token_first(end)).end;
  r->copied = end + (*end == '\n');
}

static void read_part(Reader *r, Draft *d) {
  const LzToken heading = r->token;
  if (lz_token_is(heading, "Proof") || lz_token_is(heading, "View")) {
    read_own_block(r, d, *heading.start == 'P' ? &d->entry->proof : &d->entry->view);
    return;
  }
  const LzToken next = lz_token_next(heading);
  skip_heading(r);
  if (is_definitions(heading) || is_variables(heading)) {
    lz_scope_read(d->scope, &r->token, is_variables(heading), d->error ? NULL : &d->error);
  } else if (lz_token_is(heading, "Problem")) {
    if (d->has_problem && !d->error)
      lz_token_fail(heading, &d->error, LZ_ERROR_INPUT, _("this block occurs twice; remove one"));
    d->has_problem = true;
    d->problem = r->token;
  } else if (lz_token_is(heading, "Tactic")) {
    skip_foreign_block(r, &d->error);
    return;
  } else {
    if (lz_token_is(heading, "Description") && next.kind == LZ_TOKEN_STRING)
      d->entry->description = LZ_HOLD(d->entry, lz_token_string(next));
    if ((heading.kind != LZ_TOKEN_NAME || next.kind != LZ_TOKEN_STRING) && !d->error)
      lz_token_expected(heading, &d->error, _("a block such as “Problem”, or “End.”"));
    return;
  }
  skip_block(r, &d->error);
}

static void read_statement(Reader *r, Draft *d, bool is_bare) {
  LzToken token = d->problem;
  lz_scope_note_problem(d->scope, token);
  const LzStatement *statement = lz_parse_problem(&token, d->scope, r->reading, &d->error);
  if (statement && is_bare && token.kind != LZ_TOKEN_END)
    lz_token_expected(token, &d->error, _("the end of the formula"));
  if (!statement || d->error)
    return;
  const LzFormula *claim =
      statement->is_system ? statement->formula : lz_meaning_true(statement->formula);
  if (!lz_flaw_check(claim->flaw, &d->error)) {
    g_prefix_error(&d->error, "%s: ", lz_token_place(d->problem));
    return;
  }
  *(statement->is_system ? &d->entry->system : &d->entry->statement) = LZ_HOLD(d->entry, statement);
  d->entry->claim = statement->is_system ? NULL : LZ_HOLD(d->entry, claim);
  lz_scope_note_claim(d->scope, statement->formula);
}

/* Up to the entry's own "End.", which one without a header does not have. */
static void read_parts(Reader *r, Draft *d, bool has_header) {
  while (!lz_token_ends_block(r->token) && !is_between_entries(r->token))
    read_part(r, d);
  g_string_append(d->source, copy_until(r, r->token.start));
  if (!d->has_problem && !d->error)
    lz_token_expected(r->token, &d->error, _("“Problem”"));
  if (has_header || lz_token_ends_block(r->token)) {
    const bool has_end = lz_token_ends_block(r->token);
    const LzToken period = lz_token_next(r->token);
    skip_block(r, &d->error);
    r->copied = has_end ? period.end : r->copied;
  }
}

static const LzEntry *read_entry(Reader *r, bool is_bare) {
  LZ_POOL;
  Draft d = {.entry = LZ_NEW(LzEntry),
             .scope = lz_scope_new(r->shared, r->text),
             .source = g_string_new(NULL)};
  LzEntry *entry = d.entry;
  entry->scope = LZ_HOLD(entry, d.scope);
  entry->preamble = LZ_HOLD(entry, copy_until(r, r->token.start));
  entry->name = "Untitled";
  entry->description = "";
  const bool has_header = starts_entry(r->token);
  if (has_header) {
    advance(r);
    for (int i = 0; i < 2 && r->token.kind != LZ_TOKEN_STRING; i++)
      advance(r);
    if (r->token.kind == LZ_TOKEN_STRING)
      entry->name = LZ_HOLD(entry, lz_token_string(r->token));
    else
      lz_token_expected(r->token, &d.error, _("a name in quotation marks"));
    skip_heading(r);
  } else {
    g_string_printf(d.source, "ArchiveEntry \"%s\"\n", entry->name);
  }
  if (is_bare) {
    d.problem = r->token;
    g_autofree char *formula = g_strchomp(g_strdup(r->token.start));
    g_string_append_printf(d.source, "Problem\n  %s\nEnd.\n", formula);
  } else {
    read_parts(r, &d, has_header);
  }
  if (!d.error)
    read_statement(r, &d, is_bare);
  entry->source = LZ_HOLD(entry, lz_text_finish(d.source));
  if (d.error) {
    entry->problem = LZ_HOLD(entry, lz_text("%s", d.error->message));
    entry->is_unsupported = d.error->code == LZ_ERROR_UNSUPPORTED;
    g_error_free(d.error);
  }
  return LZ_KEEP(entry);
}

/* "Lozenge 2." Each version only adds to the one before. */
static bool read_version(Reader *r, GError **error) {
  const LzToken version = lz_token_next(r->token);
  bool is_known = false;
  for (int v = 1; v <= LZ_DOCUMENT_VERSION; v++)
    is_known |= lz_token_is(version, lz_text("%d", v));
  if (!is_known)
    return lz_token_fail(version, error, LZ_ERROR_INPUT,
                         _("this document has format version %s, and this Lozenge reads up to "
                           "version %d; open it with a newer Lozenge"),
                         lz_token_text(version), LZ_DOCUMENT_VERSION);
  r->token = lz_token_next(version);
  r->copied = r->token.kind == LZ_TOKEN_PERIOD ? r->token.end : version.end;
  if (r->token.kind == LZ_TOKEN_PERIOD)
    advance(r);
  return true;
}

static bool read_entries(Reader *r, GPtrArray *entries, GError **error) {
  while (r->token.kind != LZ_TOKEN_END && !ends_document(r->token)) {
    if (is_definitions(r->token)) {
      if (++r->shared_blocks > MAX_SHARED_BLOCKS)
        return lz_token_past_limit(r->token, error, _("shared blocks"), MAX_SHARED_BLOCKS);
      r->shared = entries->len > 0 ? lz_scope_new(r->shared, r->text) : r->shared;
      const LzToken heading = r->token;
      skip_heading(r);
      if (!lz_scope_read(r->shared, &r->token, false, error))
        return false;
      advance(r);
      advance(r);
      if (r->token.kind == LZ_TOKEN_END && entries->len > 0)
        return lz_token_fail(
            heading, error, LZ_ERROR_INPUT,
            _("definitions serve the entries after them, and none follows; move these up"));
    } else if (starts_entry(r->token) || entries->len == 0) {
      if (entries->len == LZ_MAX_ITEMS)
        return lz_token_past_limit(r->token, error, _("entries"), LZ_MAX_ITEMS);
      g_ptr_array_add(entries, (void *)read_entry(r, false));
    } else if (((const LzEntry *)entries->pdata[entries->len - 1])->problem) {
      advance(r); /* what is left of a malformed entry */
    } else {
      return lz_token_expected(r->token, error, _("“ArchiveEntry”"));
    }
  }
  return entries->len > 0 || lz_token_expected(r->token, error, _("a formula or an entry"));
}

static bool is_bare_formula(LzToken token) {
  const bool is_heading =
      is_definitions(token) || is_variables(token) || lz_token_is(token, "Problem") ||
      (token.kind == LZ_TOKEN_NAME && lz_token_next(token).kind == LZ_TOKEN_STRING);
  return token.kind != LZ_TOKEN_END && !is_heading && !starts_entry(token);
}

const LzArchive *lz_archive_read(const char *bytes, size_t length, GError **error) {
  LZ_POOL;
  const char *text = lz_text_decode(bytes, length, error);
  if (!text)
    return NULL;
  Reader r = {text, lz_token_first(text), text, lz_scope_new(NULL, text),
              .reading = lz_reading_new(length)};
  r.reading->allowance = MIN(r.reading->allowance, MAX_ALLOWANCE);
  LzArchive *archive = LZ_NEW(LzArchive);
  archive->is_document =
      lz_token_is(r.token, "Lozenge") && lz_token_next(r.token).kind == LZ_TOKEN_NUMBER;
  const char *before_version = archive->is_document ? copy_until(&r, r.token.start) : "";
  g_autoptr(GPtrArray) entries = g_ptr_array_new();
  if (archive->is_document && !read_version(&r, error))
    return NULL;
  const bool is_bare = !archive->is_document && is_bare_formula(r.token);
  g_autoptr(GError) fault = NULL;
  if (is_bare)
    g_ptr_array_add(entries, (void *)read_entry(&r, true));
  else
    read_entries(&r, entries, &fault);
  while (archive->is_document && r.token.kind != LZ_TOKEN_END && !ends_document(r.token))
    advance(&r);
  if (archive->is_document && !ends_document(r.token)) {
    lz_token_fail(r.token, error, LZ_ERROR_INPUT,
                  _("this document is cut short: its last line, “End Lozenge.”, is missing"));
    return NULL;
  }
  if (!fault && !is_bare && r.token.kind != LZ_TOKEN_END) {
    const LzToken period = lz_token_next(lz_token_next(r.token));
    const LzToken rest = period.kind == LZ_TOKEN_PERIOD ? lz_token_next(period) : period;
    if (rest.kind != LZ_TOKEN_END)
      lz_token_expected(rest, &fault, _("nothing after “End Lozenge.”"));
  }
  if (fault) {
    g_propagate_error(error, g_steal_pointer(&fault));
    return NULL;
  }
  archive->entries = LZ_HOLD(archive, lz_entries_from(entries));
  archive->postamble = LZ_HOLD(
      archive, lz_text("%s%s", is_bare ? "" : copy_until(&r, r.token.start), before_version));
  return LZ_KEEP(archive);
}
