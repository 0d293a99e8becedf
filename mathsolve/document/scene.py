"""A drawing, independent of the format that it is written in."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Scene:
    alt: str
