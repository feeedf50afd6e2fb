modules = files(
  'document.c',
  'document_write.c',
  'files.c',
  'journal.c',
  'problem.c',
  'problem_form.c',
  'view.c',
)
