"""Free bodies and their equilibrium, for every model.

`actions`, `resultants`, `sums` and `figure` serve any free body. For a whole plane model, `planning` chooses
the free bodies, `working` writes them out, and `virtual_work` adds redundants and displacements.
"""
