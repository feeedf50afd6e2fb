/* Where the programs find their files. An installation may be moved as a whole. */
#pragma once

/* The folder that the running program is in. The caller frees it. */
char *lz_program_folder(void);
/* A folder such as LZ_SCHEMA_DIR: below the prefix that the program is in if it is there, and else
 * below the configured one. The caller frees it. */
char *lz_installed_folder(const char *folder);
/* Takes on the user's locale and language. `built` leads from the program to the catalogues while
 * both are in the build folder. */
void lz_use_locale(const char *built);
