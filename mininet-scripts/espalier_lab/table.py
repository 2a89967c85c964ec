"""Plain-text tables."""

from typing import Sequence


def print_table(headings: Sequence[str], rows: Sequence[Sequence[object]]) -> None:
    """Text goes to the left of its column, and numbers to the right."""
    lines = [list(headings), *([f"{cell:.1f}" if isinstance(cell, float) else str(cell) for cell in row]
                               for row in rows)]
    widths = [max(map(len, column)) for column in zip(*lines)]
    sides = [">" if any(isinstance(row[i], (int, float)) for row in rows) else "<" for i in range(len(headings))]
    for line in lines:
        print("  ".join(f"{cell:{side}{width}}" for cell, side, width in zip(line, sides, widths)).rstrip())
