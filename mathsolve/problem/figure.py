"""Finding an author's own image, without leaving the problem's folder."""

from pathlib import Path

from mathsolve.images import HEAD_BYTES, REMEDY, image_kind
from mathsolve.limits import MAX_FIGURE_BYTES
from mathsolve.problem.decoding import file_suggestion
from mathsolve.problem.fields import Field
from mathsolve.problem.model import FigureChange


def figure_path(field: Field, folder: Path | None, root: Path | None) -> Path:
    """The real path of an image named from `folder`. It lies in `folder` or in `root`."""
    name = field.text()
    if folder is None:
        remedy = "Save the problem as a file, with the image beside it."
        raise field.error("a problem that is not in a folder cannot have a figure", remedy)
    try:
        path = (folder / name.replace("\\", "/")).resolve()
        if not any(path.is_relative_to(each.resolve()) for each in (folder, root) if each):
            remedy = "Copy the image into the problem's folder and name it from there."
            raise field.error(f"the figure {name} lies outside the problem's folder", remedy)
        if not path.is_file():
            remedy = file_suggestion(path, "Name it from the folder that holds the problem.")
            raise field.error(f"the figure {name} does not exist", remedy)
        with path.open("rb") as stream:
            head, size = stream.read(HEAD_BYTES), path.stat().st_size
    except (OSError, RuntimeError, ValueError):
        raise field.error(f"the figure {name} cannot be read", "Check its path and permissions.") from None
    if image_kind(head) is None:
        raise field.error(f"the figure {name} is not an image", REMEDY)
    if size > MAX_FIGURE_BYTES:
        cause = f"the figure {name} is larger than the limit of {MAX_FIGURE_BYTES // 10**6} MB"
        raise field.error(cause, "Export it at a lower resolution.")
    return path


def figure_changes(field: Field, folder: Path | None, root: Path | None) -> tuple[FigureChange, ...]:
    return tuple(
        FigureChange(
            key.text().strip(),
            None if value.text().lower() in ("none", "false") else figure_path(value, folder, root),
            key.where,
        )
        for key, value in field.pairs()
    )
