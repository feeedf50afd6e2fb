modules = files(
  'pen.c',
  'session.c',
  'session_draft.c',
  'session_figure.c',
  'session_files.c',
  'session_jobs.c',
  'session_proof.c',
  'session_scene.c',
  'session_search.c',
  'session_view.c',
)
