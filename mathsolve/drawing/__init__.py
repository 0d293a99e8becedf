"""The toolkit with which models draw: `Canvas` for structures and shapes, `Plot` for graphs."""

from mathsolve.drawing.canvas import Canvas
from mathsolve.drawing.geometry import Direction, Point, heading
from mathsolve.drawing.obstacles import collisions
from mathsolve.drawing.plot import Plot
from mathsolve.drawing.scales import Axis
from mathsolve.drawing.symbols import SupportKind

__all__ = ["Axis", "Canvas", "Direction", "Plot", "Point", "SupportKind", "collisions", "heading"]
