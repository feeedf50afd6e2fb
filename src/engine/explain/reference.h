/* The rule reference. */
#pragma once

/* In Markdown; pooled. */
const char *lz_rules_reference(void);
