stepper_sources = files('ball.c', 'jet.c', 'model.c', 'step.c', 'zonotope.c')
modules = files('graph.c', 'series.c') + stepper_sources
