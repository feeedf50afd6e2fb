modules = files(
  'blocks.c',
  'document.c',
  'files.c',
  'history.c',
  'journal.c',
  'problem.c',
  'problem_form.c',
  'source.c',
  'temporary.c',
  'variations.c',
  'view.c',
  'view_text.c',
)
