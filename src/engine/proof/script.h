/* Proof scripts: the steps that a user took, as readable text.
 *
 *     COR {
 *       reach: SPc(set="1<=u^2+v^2 & u^2+v^2<=2", variant="u^2+v^2")
 *     }
 *
 * The braces hold steps for the rule's premises, each after its label. A premise without a step
 * is closed automatically where that is possible. */
#pragma once

#include "engine/rules/table.h"

typedef struct LzScript LzScript;
LZ_DECLARE_LIST(LzScripts, lz_scripts, LzScript)
struct LzScript {
  const char *label;
  const LzCommand *command;
  const LzScripts *steps;
};

/* The label of a step that is written without one. */
#define LZ_MAIN_LABEL "claim"

const LzScript *lz_script_new(const char *label, const LzCommand *command, const LzScripts *steps);

/* Reads steps from `first` up to "End." or the end of the text. */
const LzScripts *lz_scripts_read(LzToken first, GError **error);
/* One step a line, each starting with `indent` spaces or more. */
const char *lz_scripts_print(const LzScripts *scripts, unsigned indent);
const char *lz_command_print(const LzCommand *command);
