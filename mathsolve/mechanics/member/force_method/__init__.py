"""The force method for any member on more supports, springs or walls than statics needs.

A model subclasses `equations.ForceMethod` with its own terms of δ_0 and f, as NL/EA or the integral of Mm/EI.
`solving.RedundantSolver` then writes the equations, solves them, and decides which gaps close.
"""
