/* The titles of the problem's fields. Read from the top, they are a question. */
#pragma once

#include "engine/document/problem.h"

/* These are yet to be translated. A part's own name stands between asterisks. */
typedef struct {
  const char *start, *verb, *goal, *domain, *deadline;
  const char *add_domain, *add_deadline;
  const char *any_start, *some_goal; /* stand in empty fields */
} LzWording;

const LzWording *lz_wording_of(LzQuestion question);
