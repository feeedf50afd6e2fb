/* The arguments of a step, as text and as what they mean in an entry. All results are pooled. */
#pragma once

#include "engine/rules/table.h"
#include "engine/syntax/archive.h"

/* The parameter of a rule that is a set in the portrait, or NULL. These accept NULL. */
const LzParameter *lz_rule_set_parameter(const LzRule *rule);
const LzParameter *lz_command_set_parameter(const LzCommand *command);
/* Whether solutions must stay in that set. */
bool lz_rule_keeps_to_set(const LzRule *rule);
bool lz_rule_has_parameter(const LzRule *rule, const char *name);

/* The text of an argument, or NULL. `command` may be NULL. */
const char *lz_command_get(const LzCommand *command, const char *name);
/* `command` with this text for an argument; without the argument if the text is NULL or blank. */
const LzCommand *lz_command_set(const LzCommand *command, const char *name, const char *text);

/* A variant p, whose derivative of `order` should be at least `rate`, or with NULL positive. */
typedef struct {
  const LzPoly *p, *rate;
  unsigned order;
} LzVariant;

/* Each is NULL where `command`, which may be NULL, has no such argument that can be read. */
const LzFormula *lz_command_formula(const LzCommand *command, const LzEntry *entry);
LzVariant lz_command_variant(const LzCommand *command, const LzEntry *entry);
/* A set as it was typed; NULL if it cannot be read. */
const LzFormula *lz_set_read(const char *text, const LzEntry *entry, GError **error);
