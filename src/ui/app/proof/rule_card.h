/* The step that is being prepared: its rule, its arguments, and the premises that it would leave.
 */
#pragma once

#include "ui/session/session.h"

#include <adwaita.h>

#define LZ_TYPE_RULE_CARD (lz_rule_card_get_type())
G_DECLARE_FINAL_TYPE(LzRuleCard, lz_rule_card, LZ, RULE_CARD, AdwBin)

void lz_rule_card_set_session(LzRuleCard *self, LzSession *session);
/* Puts the focus on the first argument that is missing, or else on Apply. */
void lz_rule_card_focus(LzRuleCard *self);
/* Sequents in place of words. */
void lz_rule_card_show_rules(LzRuleCard *self, bool shows_rules);
