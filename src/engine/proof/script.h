/* Proof scripts: the steps that a user took, as readable text.
 *
 *     COR {
 *       reach: SPc(set="1<=u^2+v^2 & u^2+v^2<=2", variant="u^2+v^2")
 *     }
 *
 * The braces hold steps for the rule's premises, each after its label. A premise without a step
 * is closed automatically where that is possible.
 *
 * In a document, a step that the search made ends its line with a comment such as
 * "// found by Prove (3fa2)". The digits depend on the step's text, so a step that is changed in a
 * text editor is the user's from then on. */
#pragma once

#include "engine/rules/table.h"

typedef struct LzScript LzScript;
LZ_DECLARE_LIST(LzScripts, lz_scripts, LzScript)
struct LzScript {
  const char *label;
  const LzCommand *command;
  const LzScripts *steps;
  bool is_found; /* the search made this step and all that follow it */
};

/* The label of a step that is written without one. */
#define LZ_MAIN_LABEL "claim"

const LzScript *lz_script_new(const char *label, const LzCommand *command, const LzScripts *steps);
/* The same for a step that the search made. One that the user's steps follow is the user's. */
const LzScript *lz_script_new_found(const char *label, const LzCommand *command,
                                    const LzScripts *steps);
/* `scripts` without the steps that the search made. */
const LzScripts *lz_scripts_own(const LzScripts *scripts);
/* At every depth. */
size_t lz_scripts_count(const LzScripts *scripts);

/* Reads steps from `first` up to "End." or the end of the text. */
const LzScripts *lz_scripts_read(LzToken first, GError **error);
/* One step a line, each starting with `indent` spaces or more. */
const char *lz_scripts_print(const LzScripts *scripts, unsigned indent);
/* The same for a document, with the comments on who made the steps. */
const char *lz_scripts_write(const LzScripts *scripts, unsigned indent);
/* `gap`, which is blanks and comments after a token, from after such a comment at its start. */
const char *lz_script_skip_mark(const char *gap);
const char *lz_command_print(const LzCommand *command);
