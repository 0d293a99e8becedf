"""Run the named benchmarks, or all of them, and print one Markdown table."""

import sys
from importlib import import_module

NAMES = ("startup", "variants", "beams", "structures", "sampling", "editor", "manual")

print("| Work | Beside | Ours | Beside it | Ratio | At most | |\n|---|---|--:|--:|--:|--:|---|")
for name in sys.argv[1:] or NAMES:
    for row in import_module(f"benchmarks.{name}").rows():
        sizes = (
            f"{value:.3g} {row.unit}" if value < 1000 else f"{value:.0f} {row.unit}"
            for value in (row.ours, row.theirs)
        )
        limit = "" if row.limit is None else f"{row.limit:.3g}"
        print(
            "|",
            " | ".join([row.work, row.beside, *sizes, f"{row.ratio:.3g}", limit, row.verdict]),
            "|",
            flush=True,
        )
