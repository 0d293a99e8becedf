"""The force method for any member on more supports, springs or walls than statics needs.

A model gives `equations.ForceMethod` its own terms of δ_0 and f, as NL/EA or the integral of Mm/EI.
`solving.RedundantSolver` then writes the equations, solves them, and decides which gaps close.
"""
