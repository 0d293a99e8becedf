"""Keeping a problem's statement complete and true when its solution is hidden or its givens change."""
