"""Markdown tables."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence

from timing import geometric_mean

Times = Mapping[str, float]
Rows = Mapping[str, Times]


def figure(value: object) -> str:
    if not isinstance(value, float):
        return str(value)
    return f"{value:.0f}" if value >= 100 else f"{value:.1f}" if value >= 10 else f"{value:.2f}"


def table(title: str, heading: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    lines = [heading, ["---"] + ["--:"] * (len(heading) - 1), *rows]
    return f"{title}\n\n" + "".join("| " + " | ".join(map(figure, line)) + " |\n" for line in lines)


def times(title: str, rows: Rows, columns: Sequence[str] = ()) -> str:
    names = columns or list(dict.fromkeys(name for row in rows.values() for name in row))
    return table(
        title, ["input", *names], ([name, *(row.get(column, "") for column in names)] for name, row in rows.items())
    )


def ratio(rows: Rows, slower: str, faster: str) -> float:
    return geometric_mean(row[slower] / row[faster] for row in rows.values() if slower in row)
