/* The selected goal, and what can be done with it. */
#pragma once

#include "ui/session/session.h"

#include <adwaita.h>

#define LZ_TYPE_GOAL_CARD (lz_goal_card_get_type())
G_DECLARE_FINAL_TYPE(LzGoalCard, lz_goal_card, LZ, GOAL_CARD, AdwBin)

void lz_goal_card_set_session(LzGoalCard *self, LzSession *session);
/* Shows a kernel step in place of the selected goal; NULL goes back. */
void lz_goal_card_show_step(LzGoalCard *self, const LzInference *step);
/* Sequents in place of words. */
void lz_goal_card_show_rules(LzGoalCard *self, bool shows_rules);
