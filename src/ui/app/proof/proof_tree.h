/* The proof tree. Each step unfolds to the kernel steps that it stands for. */
#pragma once

#include "ui/session/session.h"

#include <adwaita.h>

#define LZ_TYPE_PROOF_TREE (lz_proof_tree_get_type())
G_DECLARE_FINAL_TYPE(LzProofTree, lz_proof_tree, LZ, PROOF_TREE, AdwBin)

/* Signal: "kernel-step-selected" (const LzInference *), with NULL for any other row. */
void lz_proof_tree_set_session(LzProofTree *self, LzSession *session);
