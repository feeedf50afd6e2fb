/* A dialog in which a new claim is typed or pasted. It opens in a window of its own. */
#pragma once

#include <adwaita.h>

#define LZ_TYPE_CLAIM_DIALOG (lz_claim_dialog_get_type())
G_DECLARE_FINAL_TYPE(LzClaimDialog, lz_claim_dialog, LZ, CLAIM_DIALOG, AdwWindow)

GtkWindow *lz_claim_dialog_new(GtkApplication *application);
