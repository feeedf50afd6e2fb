/* The methods of the search, by the shape of the claim. */
#pragma once

#include "engine/search/attempt.h"

/* search.c: any goal. */
LzMethod lz_search_goal;

/* reach.c, lasting.c, safety.c */
LzMethod lz_search_diamond, lz_search_existence, lz_search_box;

/* reach.c: any goal, by routine or by dV. */
LzMethod lz_search_at_sight;

/* reach.c: a diamond, by Flow before anything else. */
LzMethod lz_search_by_flow;

/* safety.c: a box, by cuts alone. */
LzMethod lz_search_by_cuts;

/* staging.c: a diamond without a domain, by SPc with a fitted variant. */
LzMethod lz_search_staging;

/* The same proof with a simpler staging set, if it is SPc after cuts. */
const LzProof *lz_simplify_staging(const LzSearch *s, const LzProof *proof);

/* trap.c, escape.c, barrier.c: a box whose solutions settle, blow up, or can be fenced in. */
LzMethod lz_search_trap, lz_search_blow_up, lz_search_barrier;

/* branch.c: by cases, by witnesses, for a nested modality, and for a diamond by a first stop. */
LzMethod lz_search_nested, lz_search_cases, lz_search_witness, lz_search_first_stop;

/* refute.c: a new root, for a claim of which `leaf` is a part. */
LzMethod lz_search_refutation;
