#include "engine/proof/set_names.h"

#include "engine/proof/arguments.h"

#include <string.h>

static bool is_name(const char *text) {
  return g_regex_match_simple("\\A\\pL[\\pL\\pN_ ]{0,23}\\z", text, 0, 0);
}

const char *lz_command_set_name(const LzCommand *command) {
  const LzParameter *set = lz_command_set_parameter(command);
  const char *text = set ? lz_command_get(command, set->name) : NULL,
             *end = text && g_str_has_prefix(text, "/* ") ? strstr(text + 3, " */") : NULL,
             *name = end ? lz_text("%.*s", (int)(end - text - 3), text + 3) : NULL;
  return name && is_name(name) ? name : NULL;
}

typedef struct {
  const LzEntry *entry;
  const LzNamedSets *sets;
  bool has_named;
} Naming;

static const LzCommand *named_command(Naming *naming, const LzCommand *command) {
  const LzFormula *own = lz_command_formula(command, naming->entry);
  LZ_EACH (set, own && !lz_command_set_name(command) ? naming->sets : NULL)
    if (lz_formula_equal(own, set->formula) && is_name(set->name)) {
      const char *key = lz_command_set_parameter(command)->name;
      const LzCommand *named = lz_command_new(command->rule);
      for (size_t i = 0; i < command->names->n; i++) {
        const char *name = command->names->at[i], *value = command->values->at[i];
        named = lz_command_with(
            named, name, g_str_equal(name, key) ? lz_text("/* %s */ %s", set->name, value) : value);
      }
      naming->has_named = true;
      return named;
    }
  return command;
}

static const LzScripts *named_steps(Naming *naming, const LzScripts *steps) {
  const LzScripts *named = lz_scripts_empty();
  LZ_EACH (step, steps)
    named = lz_scripts_add(named, lz_script_new(step->label, named_command(naming, step->command),
                                                named_steps(naming, step->steps)));
  return named;
}

const LzProof *lz_proof_name_sets(const LzProofContext *context, const LzProof *proof,
                                  const LzNamedSets *sets) {
  if (!proof || !proof->command)
    return proof;
  Naming naming = {context->entry, sets};
  const LzCommand *command = named_command(&naming, proof->command);
  const LzScripts *steps = named_steps(&naming, lz_proof_steps(proof));
  const LzProof *again = naming.has_named ? lz_proof_redo(context, proof, command, steps) : proof;
  return again->outcome.theorem ? again : proof;
}
