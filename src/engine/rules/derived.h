/* The derivations behind table.h. */
#pragma once

#include "engine/rules/argument.h"
#include "engine/rules/modal.h"

/* logic.c */
LzDerivation lz_derive_cut, lz_derive_cases, lz_derive_split, lz_derive_witness, lz_derive_instance,
    lz_derive_hide;
/* box.c */
LzDerivation lz_derive_dw, lz_derive_di, lz_derive_dbx, lz_derive_barr, lz_derive_enc,
    lz_derive_sai, lz_derive_k, lz_derive_dmp, lz_derive_box_and, lz_derive_apart, lz_derive_dg,
    lz_derive_bdg;
/* refinement.c */
LzDerivation lz_derive_prog, lz_derive_dr, lz_derive_cor, lz_derive_sar, lz_derive_closed,
    lz_derive_interior, lz_derive_m, lz_derive_dc, lz_derive_dx, lz_derive_dgt, lz_derive_dbdg,
    lz_derive_dddg, lz_derive_dual;
/* existence.c */
LzDerivation lz_derive_tex, lz_derive_gex, lz_derive_bex, lz_derive_gbex, lz_derive_dex;
/* variant.c */
LzDerivation lz_derive_dv;
/* staging.c */
LzDerivation lz_derive_sp, lz_derive_spb, lz_derive_spc, lz_derive_slyap, lz_derive_ec,
    lz_derive_lasalle;
/* long_run.c, stability.c */
LzDerivation lz_derive_settle, lz_derive_descend, lz_derive_recur, lz_derive_stable,
    lz_derive_unstable;

/* flow.c, cells.c, blow_up.c, refutation.c */
LzDerivation lz_derive_flow, lz_derive_cells, lz_derive_chain, lz_derive_blow_up, lz_derive_refute;

/* The constant that the clock of `claim` must pass, if it is an existence claim; and that clock. */
const LzPoly *lz_existence_deadline(const LzFormula *claim, LzName *clock);

/* The modality that is the postcondition of `claim`, with a negation moved inside it; or NULL. */
const LzFormula *lz_inner_modality(const LzFormula *claim);

/* Fails unless `p` is constant along the ODE of the claim. `role` is translated. */
LzGoal *lz_need_constant(LzGoal *g, const LzPoly *p, const char *role);
