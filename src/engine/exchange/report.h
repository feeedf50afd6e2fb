/* A proof, finished or not, laid out for a reader. All results are pooled. */
#pragma once

#include "engine/document/view.h"
#include "engine/explain/account.h"
#include "engine/proof/verdict.h"

typedef struct {
  const char *name, *text;
  bool is_mathematics; /* the text is then as the Unicode printer writes it */
} LzReportArgument;
LZ_DECLARE_LIST(LzReportArguments, lz_report_arguments, LzReportArgument)

typedef struct {
  const LzProof *node;
  unsigned depth;
  const char *heading; /* "1.2 stay" */
  const char *reason;  /* a sentence */
  const LzReportArguments *arguments;
  const char *words; /* what its goal says */
} LzReportStep;
LZ_DECLARE_LIST(LzReportSteps, lz_report_steps, LzReportStep)

typedef struct {
  const LzEntry *entry;
  const LzProof *proof;
  const LzView *view;
  const char *verdict;
  const LzTexts *remarks;
  const LzReportSteps *steps;
  const char *statement;   /* the claim or the system, as the Unicode printer writes it */
  const LzTexts *meanings; /* of the names in the steps' words */
} LzReport;

/* `entry` has a claim; or it is a system, and `proof` and `verdict` are NULL. */
const LzReport *lz_report_new(const LzEntry *entry, const LzProof *proof, const LzVerdict *verdict,
                              const LzView *view);

/* The verdict in a word or three; and in sentences, why it is so and what it rests on, with its
 * warnings. */
const char *lz_verdict_title(const LzVerdict *verdict);
const LzTexts *lz_verdict_remarks(const LzVerdict *verdict);
const LzTexts *lz_warning_remarks(const LzTexts *warnings);
/* Its label, unless that would mislead. */
const char *lz_proof_name(const LzProof *node);
/* How a node is justified, or why it is not. */
const char *lz_proof_reason(const LzProof *node);
/* `text` with a capital at its start, unless it starts with a name such as dV, and a full stop. */
const char *lz_sentence(const char *text);

/* A document is a head, a body for each report, and a tail, so it can be written piece by piece. */
typedef struct {
  const char *(*head)(const char *title);
  const char *(*body)(const LzReport *report, GCancellable *cancellable);
  const char *tail;
} LzReportFormat;

/* A whole document with one report. */
const char *lz_report_print(const LzReport *report, const LzReportFormat *format,
                            GCancellable *cancellable);

/* It compiles with pdflatex and the standard packages. */
extern const LzReportFormat lz_latex_format;
