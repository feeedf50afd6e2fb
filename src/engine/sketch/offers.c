#include "engine/sketch/offers.h"

#include "engine/logic/normal.h"
#include "engine/rules/derived.h"
#include "engine/syntax/print.h"

/* What can be told at a glance. The rule itself has the last word. `set` may be NULL. */
static const char *obstacle_of(const LzRule *rule, const LzSequent *goal, const LzFormula *set) {
  const char *obstacle = lz_rule_obstacle(rule, goal);
  const LzFormula *claim = goal->claim;
  if (obstacle || !claim->ode)
    return obstacle;
  if (rule->targets == LZ_ON_DOMAIN && claim->domain->kind == LZ_TRUE)
    return _("there is no domain to change");
  const LzFormula *inner = lz_inner_modality(claim);
  if (g_str_equal(rule->name, "Settle") && !(inner && inner->kind == LZ_BOX))
    return _("it needs a box after the diamond");
  if (g_str_equal(rule->name, "Recur") && !(inner && inner->kind == LZ_DIAMOND))
    return _("it needs a diamond after the box");
  if (set && (g_str_equal(rule->name, "SPc") || g_str_equal(rule->name, "LaSalle")) &&
      !lz_formula_is_closed(set, claim->ode->moved))
    return _("it needs a closed set, and a boundary of this one is open");
  return NULL;
}

static const LzOffers *add_section(const LzOffers *offers, const char *heading, GPtrArray *rules,
                                   const LzSequent *goal, const LzFormula *set) {
  for (int is_blocked = 0; is_blocked < 2; is_blocked++)
    for (guint i = 0; i < rules->len; i++) {
      const LzRule *rule = rules->pdata[i];
      const char *obstacle = obstacle_of(rule, goal, set);
      if ((obstacle != NULL) != is_blocked)
        continue;
      const LzCommand *command = lz_command_new(rule->name);
      if (set)
        command = lz_command_with(command, lz_rule_set_parameter(rule)->name,
                                  lz_print_formula(set, LZ_ASCII));
      LzOffer *offer = LZ_NEW(LzOffer);
      *offer = (LzOffer){_(heading), LZ_HOLD(offer, command), obstacle};
      offers = lz_offers_add(offers, offer);
    }
  return offers;
}

const LzOffers *lz_offers_for(const LzSequent *goal, unsigned targets) {
  static const struct {
    unsigned target;
    const char *heading;
  } sections[] = {{LZ_ON_GOAL, N_("Rules for the goal")},
                  {LZ_ON_DOMAIN, N_("Rules for the domain")},
                  {LZ_ON_START, N_("Rules for the start")},
                  {0, N_("Other rules")}};
  const LzOffers *offers = lz_offers_empty();
  unsigned listed = 0;
  for (size_t s = 0; s < G_N_ELEMENTS(sections); s++) {
    const unsigned target = sections[s].target;
    if (targets && !(targets & target))
      continue;
    g_autoptr(GPtrArray) rules = g_ptr_array_new();
    for (size_t i = 0; lz_rule_at(i); i++)
      if ((!target || (lz_rule_at(i)->targets & target)) && !(lz_rule_at(i)->targets & listed))
        g_ptr_array_add(rules, (void *)lz_rule_at(i));
    offers = add_section(offers, sections[s].heading, rules, goal, NULL);
    listed |= target;
  }
  return offers;
}

const LzOffers *lz_offers_with(const LzSequent *goal, const LzFormula *set) {
  static const struct {
    const char *heading, *rules[5];
  } uses[] = {{N_("Use this set as a staging set"), {"SPc", "SPb", "SP", "LaSalle"}},
              {N_("As a waypoint"), {"Prog", "Chain", "Settle"}},
              {N_("As the goal"), {"M", "K"}},
              {N_("As the domain"), {"COR", "DR", "SAR", "DMP"}},
              {N_("As a cut"), {"dC", "cases", "Recur"}},
              {N_("As a bound"), {"BEx", "GBEx"}},
              {N_("As starts from which the claim fails"), {LZ_REFUTE}}};
  const LzOffers *offers = lz_offers_empty();
  for (size_t u = 0; u < G_N_ELEMENTS(uses); u++) {
    g_autoptr(GPtrArray) rules = g_ptr_array_new();
    for (const char *const *name = uses[u].rules; *name; name++)
      if (lz_rule_set_parameter(lz_rule_find(*name)))
        g_ptr_array_add(rules, (void *)lz_rule_find(*name));
    offers = add_section(offers, uses[u].heading, rules, goal, set);
  }
  return offers;
}
