/* The words of the trade, for a reader who has not met them. */
#pragma once

#include "engine/rules/table.h"

/* A sentence on each such word in `text`, one a line; or NULL. Both are translated. Pooled. */
const char *lz_jargon_explain(const char *text);
/* The same for all that a rule's card says. */
const char *lz_jargon_of_rule(const LzRule *rule);
