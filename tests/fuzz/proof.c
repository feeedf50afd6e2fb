/* Any script on any claim. What it decides must pass as a derivation file, and any tree can be put
 * into words. */
#include "engine/document/document.h"
#include "engine/explain/account.h"
#include "engine/proof/derivation.h"
#include "fuzz.h"

#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  LZ_POOL;
  const double seconds = 0.05;
  g_autoptr(LzDocument) document = lz_document_new((const char *)data, size, NULL);
  const LzEntry *entry = document ? lz_document_entries(document)->at[0] : NULL;
  const LzScripts *script = entry && entry->claim ? lz_document_script(document, 0, NULL) : NULL;
  if (!script)
    return -1; /* the document target covers these */
  g_autofree char *path = g_strdup(g_getenv("PATH"));
  g_setenv("PATH", "/nonexistent", TRUE); /* solvers would take all the time */
  const LzProofContext context = {.entry = entry,
                                  .decisions = lz_decisions_new(),
                                  .deadline = lz_deadline_in(seconds, NULL),
                                  .patience = seconds};
  const LzProof *proof = lz_proof_new(&context, script);
  const LzVerdict *verdict = lz_verdict_new(&context, proof);
  g_setenv("PATH", path ? path : "", TRUE);
  g_assert_true(verdict->theorem || verdict->reason);
  const LzAccount *account = lz_account_new(entry, proof);
  g_assert_true(g_utf8_validate(lz_account_describe(account), -1, NULL));
  LZ_EACH (line, account->lines)
    lz_account_why(account, line->node);
  if (!verdict->theorem)
    return 0;
  g_autoptr(GError) error = NULL;
  const char *text = lz_derivation_write(entry, verdict->theorem, 0);
  if (!lz_derivation_check(text, strlen(text), false, lz_deadline_in(600, NULL), &error) &&
      error->code != LZ_ERROR_LIMIT)
    g_error("the derivation is rejected: %s", error->message);
  return 0;
}
