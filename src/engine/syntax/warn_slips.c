/* Warnings about the shape of a text: comments, reach, products and the time. */
#include "engine/syntax/parser.h"

#include <string.h>

static const LzEdits *insertion(const char *at, const char *text) {
  return lz_edits_of(lz_edit_new(at, at, text));
}

static bool is_operand(LzToken token) {
  return token.kind == LZ_TOKEN_NAME || token.kind == LZ_TOKEN_NUMBER ||
         token.kind == LZ_TOKEN_FRACTION;
}

static bool ends_operand(LzToken token) {
  return is_operand(token) || token.kind == LZ_TOKEN_CLOSE || token.kind == LZ_TOKEN_SUPERSCRIPT;
}

/* Whether a comment starts like the rest of a term, rather than like words, a label such as (1), or
 * a condition that was set aside. */
static bool continues_term(LzParser *p, const char *comment) {
  const LzToken first = lz_token_first(comment), second = lz_token_next(first);
  const LzToken operand = first.kind == LZ_TOKEN_OPEN ? second : first,
                next = lz_token_next(operand);
  const bool is_spaced = first.start != comment;
  if (operand.kind == LZ_TOKEN_NAME) {
    const LzName name = lz_token_name(operand);
    const bool is_symbol = !is_spaced && g_utf8_strlen(name, -1) == 1;
    if ((!is_symbol && !lz_parser_knows(p, name, strlen(name))) || next.kind == LZ_TOKEN_PRIME ||
        (is_spaced && next.kind >= LZ_TOKEN_GE && next.kind <= LZ_TOKEN_LT))
      return false;
  }
  return is_operand(operand) && (!is_operand(next) || next.start == operand.end) &&
         next.kind != LZ_TOKEN_PERIOD && next.kind != LZ_TOKEN_COLON &&
         !(is_spaced && first.kind == LZ_TOKEN_OPEN && next.kind == LZ_TOKEN_CLOSE);
}

void lz_parser_warn_of_comments(LzParser *p) {
  for (guint i = 0; i < p->comments->len; i++) {
    const LzToken before = g_array_index(p->comments, LzToken, i);
    const char *slashes = strstr(before.end, "//"), *rest = slashes + 2;
    if (!ends_operand(before) ||
        !continues_term(p, lz_text("%.*s", (int)strcspn(rest, "\n"), rest)))
      continue;
    LzToken place = before;
    place.column += (unsigned)g_utf8_pointer_to_offset(before.start, slashes);
    place.start = slashes;
    place.end = rest;
    lz_parser_warn(p, place,
                   lz_text(_("the // after %s starts a comment, so the rest of its line is not "
                             "read; to divide, write /"),
                           lz_token_text(before)),
                   lz_text(_("Write %s"), "/"), lz_edits_of(lz_edit_new(slashes, rest, "/")));
  }
}

void lz_parser_warn_of_product(LzParser *p, LzToken at) {
  lz_parser_warn(p, at,
                 lz_text(_("%s before a parenthesis is read as a factor, not as a function; for a "
                           "product, write *"),
                         lz_token_name(at)),
                 lz_text(_("Write %s"), "*"), insertion(lz_token_after_power(p->token).start, "*"));
}

static bool is_connective(LzToken token) {
  return token.kind >= LZ_TOKEN_AND && token.kind <= LZ_TOKEN_EQUIV;
}

static bool starts_binder(LzToken previous, LzToken token) {
  return token.kind == LZ_TOKEN_FORALL || token.kind == LZ_TOKEN_EXISTS ||
         token.kind == LZ_TOKEN_OPEN_BOX || token.kind == LZ_TOKEN_OPEN_DIAMOND ||
         (token.kind == LZ_TOKEN_LT && !ends_operand(previous));
}

/* The end of the conditions that come next, if they mention one of `bound`; otherwise NULL. */
static const char *end_of_overhang(const LzParser *p, const LzVars *bound, bool is_modal,
                                   LzName *mentioned) {
  enum { LONGEST = 2000 };
  const char *end = NULL;
  LzToken previous = p->previous, token = p->token;
  for (int depth = 0, i = 0; i < LONGEST && !starts_binder(previous, token);
       i++, previous = token, token = lz_token_next(token)) {
    const bool is_loose = is_connective(token) && token.kind > LZ_TOKEN_OR;
    const bool is_last = token.kind == LZ_TOKEN_END || lz_token_ends_block(token) ||
                         (depth == 0 && (token.kind >= LZ_TOKEN_CLOSE || (is_modal && is_loose)));
    if (*mentioned && (is_last || (depth == 0 && is_connective(token))))
      end = previous.end;
    if (is_last)
      break;
    depth += (token.kind == LZ_TOKEN_OPEN) - (token.kind == LZ_TOKEN_CLOSE);
    if (!*mentioned && token.kind == LZ_TOKEN_NAME && lz_vars_has(bound, lz_token_name(token)))
      *mentioned = lz_token_name(token);
  }
  return end;
}

/* Whether the operand is in parentheses, or is a name. Either shows where it is meant to end. */
static bool is_enclosed(const LzParser *p, LzToken token) {
  if (token.kind == LZ_TOKEN_NAME && lz_token_next(token).kind == LZ_TOKEN_OPEN)
    token = lz_token_next(token);
  for (int depth = 0; token.start != p->previous.start; token = lz_token_next(token)) {
    depth += (token.kind == LZ_TOKEN_OPEN) - (token.kind == LZ_TOKEN_CLOSE);
    if (depth == 0 || token.kind == LZ_TOKEN_END)
      return false;
  }
  return true;
}

void lz_parser_warn_of_reach(LzParser *p, LzToken operand, const LzVars *bound, bool is_modal) {
  LzName name = NULL;
  const char *end = is_connective(p->token) && !p->is_in_angles
                        ? end_of_overhang(p, bound, is_modal, &name)
                        : NULL;
  LZ_EACH (earlier, p->warnings)
    end = earlier->place.start == p->token.start ? NULL : end;
  if (!end || is_enclosed(p, operand))
    return;
  lz_parser_warn(
      p, p->token,
      lz_text(is_modal ? _("the modality ends before “%1$s”, so the %2$s after that is the value "
                           "before the ODE; to include it, add parentheses")
                       : _("the quantifier ends before “%1$s”, so it does not bind the %2$s after "
                           "that; to include it, add parentheses"),
              lz_token_text(p->token), name),
      _("Add Parentheses"), lz_edits_join(insertion(operand.start, "("), insertion(end, ")")));
}

static LzToken first_mention(const LzParser *p, LzName name, guint from) {
  for (guint i = from; i < p->mentions->len; i++)
    if (g_array_index(p->mentions, LzMention, i).name == name)
      return g_array_index(p->mentions, LzMention, i).token;
  return p->first;
}

static void warn_of_open_start(LzParser *p, const LzFormula *claim) {
  const LzEdits *edits = claim->kind == LZ_EQUIV   ? NULL
                         : claim->kind != LZ_IMPLY ? insertion(p->first.start, "t=0 -> ")
                         : p->assumptions_end      ? insertion(p->assumptions_end, " & t=0")
                                                   : NULL;
  lz_parser_warn(p, first_mention(p, lz_name("t"), 0),
                 _("t is the time, and may start at any value; to start it at 0, assume t=0"),
                 lz_text(_("Add %s"), "t=0"), edits);
}

void lz_parser_warn_of_time(LzParser *p, const LzFormula *claim, const LzVars *assumed) {
  if (p->moves_time && lz_vars_has(claim->free, lz_name("t")) &&
      !lz_vars_has(assumed, lz_name("t")))
    warn_of_open_start(p, claim);
  for (guint i = 0; i < p->clocks->len; i++) {
    const LzStoppedClock *clock = &g_array_index(p->clocks, LzStoppedClock, i);
    const LzDefinition *declared = lz_scope_find(p->scope, clock->name);
    const unsigned uses = lz_parser_use(p, clock->name, 0);
    if ((declared && declared->sort != LZ_SORT_VARIABLE) || (uses & LZ_USE_CALLED) ||
        (!clock->is_in_field && (uses & (LZ_USE_MOVED | LZ_USE_QUANTIFIED))))
      continue;
    const char *equation = lz_text("%s'=1", clock->name);
    lz_parser_warn(p, first_mention(p, clock->name, clock->first_mention),
                   lz_text(_("%1$s is a constant here; for it to be the time, add %2$s to the ODE"),
                           clock->name, equation),
                   lz_text(_("Add %s"), equation),
                   clock->end ? insertion(clock->end, lz_text(", %s", equation)) : NULL);
  }
}
