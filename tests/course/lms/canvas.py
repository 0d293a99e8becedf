"""A model of what Canvas does to imported HTML, after the allow-list of its `canvas_sanitize` gem.

It lists only what our HTML could hold. Anything else is taken to be stripped.
"""

from html import escape
from html.parser import HTMLParser

EVERYWHERE = {"style", "class", "role", "dir", "aria-label"}
PLAIN = (
    "p div span strong em code br ul li blockquote thead tbody tr "
    "mrow mn mspace msqrt mroot msub msup msubsup mtr munder munderover semantics"
)
ALLOWED = {name: set() for name in PLAIN.split()} | {
    "a": {"href"},
    "img": {"src", "alt", "width"},
    "ol": {"start"},
    "table": {"border", "cellpadding"},
    "td": {"align"},
    "th": {"align"},
    "math": {"display", "displaystyle"},
    "annotation": {"encoding"},
    "mi": {"mathvariant"},
    "mtext": {"mathvariant"},
    "mo": {"form", "lspace", "rspace", "stretchy", "symmetric", "minsize", "maxsize"},
    "mfrac": {"linethickness"},
    "mover": {"accent"},
    "mtable": {"displaystyle"},
    "mtd": {"columnalign"},
}


class Imported(HTMLParser):
    """`html` as Canvas stores it, the `text` that a student sees, and what was `stripped`."""

    def __init__(self, html):
        super().__init__()
        self.html, self.text, self.stripped, self.hidden = "", "", set(), False
        self.feed(html)
        self.close()

    def handle_starttag(self, tag, attributes):
        self.hidden = tag == "annotation"
        if tag not in ALLOWED:
            self.stripped.add(tag)
            return
        kept = {name: value for name, value in attributes if name in EVERYWHERE | ALLOWED[tag]}
        self.stripped |= {f"{tag} {name}" for name, _ in attributes if name not in kept}
        if "font-weight" in kept.get("style", ""):
            self.stripped.add("font-weight")
        self.html += f"<{tag}" + "".join(f' {name}="{escape(value)}"' for name, value in kept.items()) + ">"

    def handle_endtag(self, tag):
        self.hidden = False
        self.html += f"</{tag}>" if tag in ALLOWED else ""

    def handle_data(self, data):
        self.html += escape(data, quote=False).replace("\u00a0", "&nbsp;")
        self.text += "" if self.hidden else data
