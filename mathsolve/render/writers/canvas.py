"""HTML for Canvas, which strips some attributes and limits the length of a question."""

import re

from mathsolve.render.writers.html import HtmlWriter, TexHtmlWriter
from mathsolve.render.writers.mathml import mathml_body

_BLOCKS = ("html/blocks.html.j2", "lms/canvas-blocks.html.j2")
_SPACE = re.compile(r'<mspace width="([\d.]+)em"></mspace>')
_NEEDLESS_ROW = re.compile(r"<mrow>(<(m[ino])\b[^<]*</\2>)</mrow>")


class CanvasWriter(HtmlWriter):
    """Canvas takes the width off an `mspace`, so `V − P = 0   V = 28` would read `V − P = 0V = 28`."""

    def block_templates(self) -> tuple[str, ...]:
        return _BLOCKS

    def maths(self, tex: str, display: bool) -> str:
        body = _SPACE.sub(lambda match: f"<mtext>{_blanks(float(match[1]))}</mtext>", mathml_body(tex))
        # It also strips font-weight, but keeps the shorthand.
        body = _NEEDLESS_ROW.sub(r"\1", body).replace('"font-weight:bold"', '"font:bold 1em math"')
        return f'<math displaystyle="true">{body}</math>' if display else f"<math>{body}</math>"


class CanvasTexWriter(TexHtmlWriter):
    """Several times shorter than MathML. Canvas typesets it with MathJax wherever it finds a `\\(`."""

    def block_templates(self) -> tuple[str, ...]:
        return _BLOCKS

    def maths(self, tex: str, display: bool) -> str:
        return super().maths(f"\\displaystyle {tex}" if display else tex, display=False)


def _blanks(ems: float) -> str:
    """Characters of about this width: em spaces, a no-break space or a thin space."""
    return "\u2003" * round(ems) or ("\u00a0" if ems > 0.25 else "\u2009")
