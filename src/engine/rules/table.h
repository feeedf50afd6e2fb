/* The rules that users apply. This one table feeds scripts, menus and the rule reference. */
#pragma once

#include "engine/rules/argument.h"
#include "engine/syntax/scope.h"

typedef enum {
  LZ_TAKES_FORMULA,
  LZ_TAKES_POLY,
  LZ_TAKES_NUMBER, /* a small positive whole number */
  LZ_TAKES_NAMES,
  LZ_TAKES_EQUATIONS,
} LzParameterKind;

typedef struct {
  const char *name;
  LzParameterKind kind;
  bool is_required;
  const char *help;
} LzParameter;

/* What a rule is offered for, when that part of the portrait is clicked. */
typedef enum { LZ_ON_GOAL = 1, LZ_ON_DOMAIN = 2, LZ_ON_START = 4 } LzTarget;
/* The claims that it applies to. */
typedef enum {
  LZ_FOR_DIAMOND = 1,
  LZ_FOR_BOX = 2,
  LZ_FOR_EXISTENCE = 4, /* a diamond whose goal is that a clock passes a constant */
  LZ_FOR_EXISTS = 8,
  LZ_FOR_OTHER = 16,
  LZ_FOR_ANY = 31,
} LzClaimShape;

enum { LZ_MAX_PARAMETERS = 5 };

/* The texts are marked for translation, but not translated. */
typedef struct {
  const char *name;
  LzDerivation *derive;
  unsigned shapes, targets;
  const char *use;      /* one sentence on when to use it */
  const char *premises; /* one a line, each "label: sequent" */
  const char *conclusion;
  const char *conditions;                        /* may be NULL */
  LzParameter parameters[LZ_MAX_PARAMETERS + 1]; /* ends at a NULL name */
} LzRule;

/* The one rule that is about the whole claim; see document/proof.h. */
#define LZ_REFUTE "refute"

/* Rule `i`, or NULL past the last. */
const LzRule *lz_rule_at(size_t i);
const LzRule *lz_rule_find(const char *name);
/* NULL if `rule` is for claims like that of `goal`; otherwise what it is for, translated. */
const char *lz_rule_obstacle(const LzRule *rule, const LzSequent *goal);

/* A rule's name with its arguments as the user typed them. */
typedef struct {
  const char *rule;
  const LzTexts *names, *values;
} LzCommand;

const LzCommand *lz_command_new(const char *rule);
const LzCommand *lz_command_with(const LzCommand *command, const char *name, const char *value);

/* Derives `goal` by `command`. The result's leaves are the premises. `scope` may be NULL. */
const LzGoal *lz_command_apply(const LzCommand *command, const LzSequent *goal,
                               const LzScope *scope, const LzProver *prover, GError **error);
/* The arguments of `command`, pooled, in the order of its rule's parameters. */
const LzArgument *lz_command_arguments(const LzCommand *command, const LzScope *scope,
                                       GError **error);
