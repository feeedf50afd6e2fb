/* The text of an entry's claim, whole and in parts. All results are pooled. */
#pragma once

#include "engine/syntax/archive.h"

/* Starts each line of a text that is kept as a comment. */
#define LZ_KEPT "//| "

/* What stands in the entry's Problem block. */
const char *lz_problem_text(const LzEntry *entry);
/* Whether nothing is written there, or only the braces of a system. */
bool lz_problem_is_blank(const LzEntry *entry);
/* Entry `i` of an archive, with `text` in that block. Text that would break out of the block is
 * kept there as comments, from which lz_problem_text() brings it back. */
const LzEntry *lz_problem_restate(const LzEntries *entries, size_t i, const char *text);
/* The same for an entry with the name of `like` and this `source`, after `preamble`. */
const LzEntry *lz_entry_restate(const LzEntry *like, const char *preamble, const char *source,
                                const char *text);

typedef enum {
  LZ_PART_ODE,
  LZ_PART_START,
  LZ_PART_DOMAIN,
  LZ_PART_GOAL,
  LZ_PART_DEADLINE,
  LZ_N_PARTS
} LzPart;

typedef enum {
  LZ_REACHES,   /* ⟨f⟩P */
  LZ_STAYS,     /* [f]P */
  LZ_SETTLES,   /* ⟨f⟩[f]P */
  LZ_RECURS,    /* [f]⟨f⟩P */
  LZ_IS_STABLE, /* in Lyapunov's sense; the goal is a point, such as x=1 & y=0 */
  LZ_LASTS,     /* ∀τ ⟨f, t′=1⟩ t > τ */
  LZ_N_QUESTIONS
} LzQuestion;

/* A part that a question does not take is left out of its claim. */
bool lz_question_takes(LzQuestion question, LzPart part);

/* start -> prefix <{ode & domain}hints> goal. A part that is left out is "". Without a goal, it is
 * the system start -> {ode & domain}hints. A deadline T adds a clock: t=0 to the start, t'=1 to the
 * ODE and t<=T to the domain. */
typedef struct {
  const char *parts[LZ_N_PARTS];
  const char *prefix, *hints;
  LzQuestion question;
  bool has_time; /* t is the time, as in a system; a claim that reads it gets the clock written out
                  */
  const char *names[2]; /* of ε and δ, or of τ and its clock; NULL for the usual ones */
} LzProblemForm;

/* NULL if the claim does not have that form. */
const LzProblemForm *lz_problem_split(const LzEntry *entry);
const char *lz_problem_join(const LzProblemForm *form);
/* The name that a deadline's clock has: t, unless the start or an equation has taken that. */
const char *lz_problem_clock(const LzProblemForm *form);
/* Whether the text is blank, or has the form x=1 & y=0. */
bool lz_part_is_point(const char *part);
/* The text of a start or a domain, with one more condition. */
const char *lz_part_and(const char *part, const char *condition);

typedef struct {
  const char *message;
  long offset; /* in characters, or −1 if the fault has no place */
} LzTextFault;

/* What is wrong with the text of one part; with LZ_N_PARTS, of the whole. NULL if nothing is. */
const LzTextFault *lz_problem_fault(const LzEntry *entry, LzPart part, const char *text);

typedef struct {
  LzPart part; /* that it stands in; LZ_N_PARTS for the whole text, or for a definition */
  const char *message;
  long offset, length;            /* in characters of that part; the length is 0 without a place */
  const char *remedy, *corrected; /* a correction in words, and the whole text with it; or NULL */
} LzTextWarning;
LZ_DECLARE_LIST(LzTextWarnings, lz_text_warnings, LzTextWarning)

/* The warnings about the entry's claim as it is shown: as `form`, or if that is NULL, as `text`. */
const LzTextWarnings *lz_problem_warnings(const LzEntry *entry, const LzProblemForm *form,
                                          const char *text);

/* The text from `start` up to `end`, without the blanks around it. */
const char *lz_text_between(const char *start, const char *end);
const char *lz_text_replaced(const char *text, const char *old, const char *new);
/* A message of the parser without the place that it starts with. */
const char *lz_message_without_place(const char *message);
