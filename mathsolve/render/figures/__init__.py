"""Scenes as SVG and as TikZ."""
