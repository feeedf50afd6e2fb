#include "engine/proof/script.h"

enum { MAX_ARGUMENTS = LZ_MAX_VARIABLES };

#define MARK "// found by Prove ("

static const LzScript *script_new(const char *label, const LzCommand *command,
                                  const LzScripts *steps, bool is_found) {
  LZ_EACH (step, steps)
    is_found &= step->is_found;
  LzScript *script = LZ_NEW(LzScript);
  *script = (LzScript){LZ_HOLD(script, lz_text("%s", label)), LZ_HOLD(script, command),
                       LZ_HOLD(script, steps), is_found};
  return script;
}

const LzScript *lz_script_new(const char *label, const LzCommand *command, const LzScripts *steps) {
  return script_new(label, command, steps, false);
}

const LzScript *lz_script_new_found(const char *label, const LzCommand *command,
                                    const LzScripts *steps) {
  return script_new(label, command, steps, true);
}

const LzScripts *lz_scripts_own(const LzScripts *scripts) {
  g_autoptr(GPtrArray) own = g_ptr_array_new();
  LZ_EACH (script, scripts)
    if (!script->is_found)
      g_ptr_array_add(own, (void *)lz_script_new(script->label, script->command,
                                                 lz_scripts_own(script->steps)));
  return lz_scripts_from(own);
}

size_t lz_scripts_count(const LzScripts *scripts) {
  size_t n = scripts->n;
  LZ_EACH (script, scripts)
    n += lz_scripts_count(script->steps);
  return n;
}

static const char *mark_of(const LzCommand *command) {
  g_autofree char *sum =
      g_compute_checksum_for_string(G_CHECKSUM_SHA256, lz_command_print(command), -1);
  return lz_text(MARK "%.4s)", sum);
}

const char *lz_script_skip_mark(const char *gap) {
  const char *rest = gap + strspn(gap, " \t");
  if (!g_str_has_prefix(rest, MARK))
    return gap;
  rest += strlen(MARK);
  rest += strspn(rest, "0123456789abcdef");
  if (*rest != ')')
    return gap;
  rest += 1 + strspn(rest + 1, " \t\r");
  return *rest == '\n' || !*rest ? rest : gap;
}

/* The step's text runs from `token` up to `next`. */
static bool is_marked(const LzCommand *command, LzToken token, LzToken next) {
  for (LzToken after; (after = lz_token_next(token)).start < next.start;)
    token = after;
  return lz_script_skip_mark(token.end) != token.end &&
         g_str_has_prefix(token.end + strspn(token.end, " \t"), mark_of(command));
}

static bool take(LzToken *token, LzTokenKind kind, const char *what, GError **error) {
  if (token->kind != kind)
    return what && lz_token_expected(*token, error, what);
  *token = lz_token_next(*token);
  return true;
}

static const LzCommand *read_command(LzToken *token, GError **error) {
  LZ_POOL;
  const LzCommand *command = lz_command_new(lz_token_text(*token));
  if (!take(token, LZ_TOKEN_NAME, _("the name of a rule"), error))
    return NULL;
  if (!take(token, LZ_TOKEN_OPEN, NULL, NULL))
    return LZ_KEEP(command);
  for (bool more = token->kind != LZ_TOKEN_CLOSE; more;
       more = command->names->n < MAX_ARGUMENTS && take(token, LZ_TOKEN_COMMA, NULL, NULL)) {
    const LzToken name = *token, value = lz_token_next(lz_token_next(name));
    if (!take(token, LZ_TOKEN_NAME, _("the name of an argument"), error) ||
        !take(token, LZ_TOKEN_EQ, _("“=”"), error) ||
        !take(token, LZ_TOKEN_STRING, _("a value in quotation marks"), error))
      return NULL;
    command = lz_command_with(command, lz_token_text(name), lz_token_string(value));
  }
  return take(token, LZ_TOKEN_CLOSE, _("“,” or “)”"), error) ? LZ_KEEP(command) : NULL;
}

static const LzScripts *read_steps(LzToken *token, unsigned depth, GError **error) {
  g_autoptr(GPtrArray) scripts = g_ptr_array_new();
  if (depth > LZ_MAX_NESTING) {
    lz_token_past_limit(*token, error, _("nesting"), LZ_MAX_NESTING);
    return NULL;
  }
  while (depth > 0 ? !take(token, LZ_TOKEN_CLOSE_BRACE, NULL, NULL)
                   : token->kind != LZ_TOKEN_END && !lz_token_ends_block(*token)) {
    const bool has_label =
        token->kind == LZ_TOKEN_NAME && lz_token_next(*token).kind == LZ_TOKEN_COLON;
    if (depth > 0 && !has_label) {
      lz_token_expected(*token, error, _("a premise’s label such as “reach:”, or “}”"));
      return NULL;
    }
    if (scripts->len == LZ_MAX_ITEMS) {
      lz_token_past_limit(*token, error, _("steps"), LZ_MAX_ITEMS);
      return NULL;
    }
    const char *label = has_label ? lz_token_text(*token) : LZ_MAIN_LABEL;
    *token = has_label ? lz_token_next(lz_token_next(*token)) : *token;
    const LzToken first = *token;
    const LzCommand *command = read_command(token, error);
    const bool has_steps = command && take(token, LZ_TOKEN_OPEN_BRACE, NULL, NULL);
    const bool is_found = command && is_marked(command, first, *token);
    const LzScripts *steps = has_steps ? read_steps(token, depth + 1, error) : lz_scripts_empty();
    if (!command || !steps)
      return NULL;
    g_ptr_array_add(scripts, (void *)script_new(label, command, steps, is_found));
  }
  return lz_scripts_from(scripts);
}

const LzScripts *lz_scripts_read(LzToken first, GError **error) {
  return read_steps(&first, 0, error);
}

const char *lz_command_print(const LzCommand *command) {
  GString *out = g_string_new(command->rule);
  for (size_t i = 0; i < command->names->n; i++) {
    g_autoptr(GString) value = g_string_new(command->values->at[i]);
    g_string_replace(value, "\"", "\\\"", 0);
    /* A backslash at the end would escape the closing mark. */
    g_string_append_printf(out, "%s%s=\"%s%s\"", i == 0 ? "(" : ", ", command->names->at[i],
                           value->str, g_str_has_suffix(value->str, "\\") ? " " : "");
  }
  return lz_text_finish(g_string_append(out, command->names->n > 0 ? ")" : ""));
}

static void print_steps(GString *out, const LzScripts *scripts, int indent, bool is_top,
                        bool has_marks) {
  LZ_EACH (script, scripts) {
    const bool has_label = !is_top || !g_str_equal(script->label, LZ_MAIN_LABEL);
    g_string_append_printf(
        out, "%*s%s%s%s%s%s\n", indent, "", has_label ? script->label : "", has_label ? ": " : "",
        lz_command_print(script->command), script->steps->n > 0 ? " {" : "",
        has_marks && script->is_found ? lz_text(" %s", mark_of(script->command)) : "");
    print_steps(out, script->steps, indent + 2, false, has_marks);
    if (script->steps->n > 0)
      g_string_append_printf(out, "%*s}\n", indent, "");
  }
}

const char *lz_scripts_print(const LzScripts *scripts, unsigned indent) {
  GString *out = g_string_new(NULL);
  print_steps(out, scripts, (int)indent, true, false);
  return lz_text_finish(out);
}

const char *lz_scripts_write(const LzScripts *scripts, unsigned indent) {
  GString *out = g_string_new(NULL);
  print_steps(out, scripts, (int)indent, true, true);
  return lz_text_finish(out);
}
