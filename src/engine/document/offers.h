/* The steps that a region of the portrait can be used for. All results are pooled. */
#pragma once

#include "engine/rules/table.h"

typedef struct {
  const char *heading;      /* translated; the same for the offers that belong together */
  const LzCommand *command; /* with the set filled in, if one was given */
  const char *obstacle;     /* why it does not apply, translated; or NULL */
} LzOffer;
LZ_DECLARE_LIST(LzOffers, lz_offers, LzOffer)

/* The rules for `targets`, a set of LzTarget; with 0, all rules. Under each heading, those that
 * apply come first. */
const LzOffers *lz_offers_for(const LzSequent *goal, unsigned targets);
/* The rules that can take `set` as an argument. */
const LzOffers *lz_offers_with(const LzSequent *goal, const LzFormula *set);

/* The parameter of a rule that is a set in the portrait, or NULL. `rule` may be NULL. */
const LzParameter *lz_rule_set_parameter(const LzRule *rule);
/* Whether solutions must stay in that set. */
bool lz_rule_keeps_to_set(const LzRule *rule);
bool lz_rule_has_parameter(const LzRule *rule, const char *name);

/* The text of an argument, or NULL. `command` may be NULL. */
const char *lz_command_get(const LzCommand *command, const char *name);
/* `command` with this text for an argument; without the argument if the text is NULL or blank. */
const LzCommand *lz_command_set(const LzCommand *command, const char *name, const char *text);
