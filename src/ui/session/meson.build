modules = files(
  'pen.c',
  'session_draft.c',
  'session_figure.c',
  'session_files.c',
  'session_history.c',
  'session_jobs.c',
  'session_proof.c',
  'session_scene.c',
  'session_search.c',
  'session_state.c',
  'session_view.c',
)
