"""A scene as stand-alone SVG. It has no ids, so any number of them can stand in one page."""

from functools import lru_cache
from html import escape

from mathsolve.document.scene import (
    COLOURS,
    EDGE,
    GREYS,
    HEAD_WIDTH,
    STYLES,
    Arrow,
    Circle,
    Label,
    Path,
    Scene,
    Style,
)
from mathsolve.render.figures.lettering import typeset

_FONTS = (
    "'New Computer Modern Math','Latin Modern Math','STIX Two Math','Cambria Math',"
    "'Times New Roman','Liberation Serif',math,serif"
)


def _paint(style: Style) -> str:
    paint = f' fill="#{COLOURS[style.fill]}"' if style.fill else ""
    if style.opacity < 1:
        paint += f' fill-opacity="{style.opacity:g}"'
    if style.stroke:
        paint += f' stroke="#{COLOURS[style.stroke]}" stroke-width="{style.width:g}"'
    if style.dash:
        paint += f' stroke-dasharray="{" ".join(f"{dash:g}" for dash in style.dash)}"'
    return paint + (' stroke-linecap="round"' if style.round_ends else "")


_PAINTS = {name: _paint(style) for name, style in STYLES.items()}


@lru_cache(maxsize=256)
def svg(scene: Scene) -> str:
    """The picture on white paper, so that it can be read on a dark page too."""
    origin = scene.corner + 1j * scene.height
    alt = escape("".join(char if char.isprintable() else " " for char in scene.alt))
    width, height = f"{scene.width:g}", f"{scene.height:g}"
    lines = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}pt" height="{height}pt"'
        f' viewBox="0 0 {width} {height}" role="img" aria-label="{alt}">',
        f"<title>{alt}</title>",
        f'<rect width="{width}" height="{height}" fill="#{COLOURS["paper"]}"/>',
        f'<g fill="none" fill-rule="evenodd" stroke-linejoin="round" font-family="{_FONTS}">',
    ]
    for item in scene.items:
        if isinstance(item, Path):
            lines.append(_path(item, origin))
        elif isinstance(item, Arrow):
            lines.append(_arrow(item, origin))
        elif isinstance(item, Circle):
            x, y = _points((item.centre,), origin).split()
            lines.append(f'<circle cx="{x}" cy="{y}" r="{item.radius:.4g}"{_PAINTS[item.style]}/>')
        else:
            lines.append(_label(item, origin))
    picture = "\n".join([*lines, "</g>", "</svg>\n"])
    for name, code in GREYS.items() if scene.grey else ():
        picture = picture.replace(f'="#{COLOURS[name]}"', f'="#{code}"')
    return picture


def _points(points: tuple[complex, ...], origin: complex) -> str:
    left, top = origin.real, origin.imag
    return " ".join([f"{point.real - left:.2f} {top - point.imag:.2f}" for point in points])


def _path(path: Path, origin: complex) -> str:
    style = STYLES[path.style]
    data = "".join([f"M{_points(stroke, origin)}{'Z' * path.closed}" for stroke in path.strokes])
    element = f'<path d="{data}"{_PAINTS[path.style]}/>'
    if not style.core:
        return element
    core = Style(style.core, round(style.width - 2 * EDGE, 2), round_ends=style.round_ends)
    return f'{element}<path d="{data}"{_paint(core)}/>'


def _arrow(arrow: Arrow, origin: complex) -> str:
    style = STYLES[arrow.style]
    *shaft, tip = arrow.route
    back = (shaft[-1] - tip) / (abs(shaft[-1] - tip) or 1) * style.head
    barb = 0.5j * HEAD_WIDTH * back
    head = _points((tip, tip + back + barb, tip + back - barb), origin)
    return (
        f'<path d="M{_points((*shaft, tip + 0.8 * back), origin)}"{_PAINTS[arrow.style]}/>'
        f'<path d="M{head}Z" fill="#{COLOURS[style.stroke]}"/>'
    )


def _label(label: Label, origin: complex) -> str:
    style, line = STYLES[label.style], typeset(label.text)
    colour, size = COLOURS[style.stroke or "ink"], style.size
    start = label.at - line.width * size / 2
    spans = []
    for run in line.runs:
        # Spaces are set by moving, since viewers differ on those at the ends of a span.
        text = run.text.lstrip(" ")
        place = start + (run.at + (len(run.text) - len(text)) * run.size / 3) * size
        x, y = _points((place,), origin).split()
        resized = f' font-size="{run.size * size:.3g}"' if run.size != 1 else ""
        spans.append(f'<tspan x="{x}" y="{y}"{resized}>{escape(text.rstrip(" "), quote=False)}</tspan>')
    element = f'<text font-size="{size:g}" fill="#{colour}">{"".join(spans)}</text>'
    rules = "".join(f"M{_points(tuple(start + p * size for p in rule), origin)}" for rule in line.rules)
    return element + (f'<path d="{rules}" stroke="#{colour}" stroke-width="0.4"/>' if rules else "")
