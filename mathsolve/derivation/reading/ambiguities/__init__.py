"""Warnings for the author where a file could mean something else than it is read as.

They say which reading was taken and how to write the other. They stay off the page.
"""
