/* The primitive rules. Only the kernel includes this. */
#pragma once

#include "engine/kernel/attempt.h"

/* A rule adds its premises and returns true, or refuses. Its arguments are there and flawless, and
 * the claim is of the kind that its entry in kernel.c asks for. */
typedef bool LzRuleFunction(LzAttempt *a);

LzRuleFunction lz_rule_id, lz_rule_cut, lz_rule_weaken, lz_rule_contra, lz_rule_right, lz_rule_left,
    lz_rule_all_right, lz_rule_all_left, lz_rule_exists_right, lz_rule_exists_left, lz_rule_rename;
LzRuleFunction lz_rule_dual, lz_rule_dual_left, lz_rule_k, lz_rule_dw, lz_rule_dc, lz_rule_dmp,
    lz_rule_dx, lz_rule_dx_left, lz_rule_dg, lz_rule_bdg, lz_rule_drop_ghost;
LzRuleFunction lz_rule_di, lz_rule_dbx, lz_rule_barr, lz_rule_enc, lz_rule_sai;
LzRuleFunction lz_rule_tex, lz_rule_cor, lz_rule_sar, lz_rule_cr;
LzRuleFunction lz_rule_chain, lz_rule_flow, lz_rule_lasalle, lz_rule_cells, lz_rule_reverse;
LzRuleFunction lz_rule_bound, lz_rule_minimum, lz_rule_growth, lz_rule_inverse, lz_rule_certificate,
    lz_rule_solver;
