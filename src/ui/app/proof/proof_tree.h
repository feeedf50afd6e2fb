/* The proof, as an argument in words or as a tree of rules. In the one a step unfolds to its
 * routine premises, and in the other to its kernel steps. */
#pragma once

#include "ui/session/session.h"

#include <adwaita.h>

#define LZ_TYPE_PROOF_TREE (lz_proof_tree_get_type())
G_DECLARE_FINAL_TYPE(LzProofTree, lz_proof_tree, LZ, PROOF_TREE, AdwBin)

/* Signals: "kernel-step-selected" (const LzInference *), with NULL for any other row; and
 * "notation-changed". */
void lz_proof_tree_set_session(LzProofTree *self, LzSession *session);
bool lz_proof_tree_shows_rules(LzProofTree *self);
