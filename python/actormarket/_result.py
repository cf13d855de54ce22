"""A command's JSON document, with its tables as DataFrames."""

import html
from collections.abc import Iterator, Mapping
from typing import Any

import pandas as pd

_ROWS_SHOWN = 10


class Result(Mapping[str, Any]):
    """What a command found. Each key of its JSON is an attribute, and an item too.

    A list of objects is a DataFrame, in which nested keys are joined: `gain.mean` is the column `gain_mean`.
    An object is another Result.
    """

    def __init__(self, document: Mapping[str, Any]) -> None:
        self._values = {name: _converted(value) for name, value in document.items()}

    def __getitem__(self, name: str) -> Any:
        return self._values[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._values)

    def __len__(self) -> int:
        return len(self._values)

    def __getattr__(self, name: str) -> Any:
        # Unpickling asks for attributes before there are any values.
        values = vars(self).get("_values", {})
        if name not in values:
            raise AttributeError(f"the result has no {name!r}. It has: {', '.join(values)}.")
        return values[name]

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self]

    def __repr__(self) -> str:
        figures = [f"{name}: {value!r}" for name, value in self._figures()]
        tables = [f"\n{_title(name, table)}\n{table.to_string(max_rows=_ROWS_SHOWN)}" for name, table in self._tables()]
        return "\n".join(figures + tables).strip()

    def _repr_html_(self) -> str:
        figures = "".join(
            f"<tr><th>{html.escape(name)}</th><td style='text-align: left'>{html.escape(str(value))}</td></tr>"
            for name, value in self._figures()
        )
        tables = "".join(
            f"<h4>{html.escape(_title(name, table))}</h4>{table.to_html(max_rows=_ROWS_SHOWN, border=0)}"
            for name, table in self._tables()
        )
        return f"<div><table>{figures}</table>{tables}</div>"

    def _leaves(self, prefix: str = "") -> Iterator[tuple[str, Any]]:
        for name, value in self.items():
            yield from value._leaves(f"{prefix}{name}.") if isinstance(value, Result) else [(prefix + name, value)]

    def _tables(self) -> list[tuple[str, pd.DataFrame]]:
        return [(name, value) for name, value in self._leaves() if _has_rows(value)]

    def _figures(self) -> list[tuple[str, object]]:
        return [
            (name, [] if isinstance(value, pd.DataFrame) else value)
            for name, value in self._leaves()
            if not _has_rows(value)
        ]


def _converted(value: object) -> object:
    if isinstance(value, dict):
        return Result(value)
    if isinstance(value, list) and value and isinstance(value[0], dict):
        return _with_plain_text(pd.json_normalize(value, sep="_"))
    return value


def _with_plain_text(table: pd.DataFrame) -> pd.DataFrame:
    """Missing text stays None, which pandas 3 would turn into nan."""
    for name, column in list(table.items()):
        if isinstance(column.dtype, pd.StringDtype):
            table[name] = column.astype(object).where(column.notna(), None)
    return table


def _has_rows(value: object) -> bool:
    return isinstance(value, pd.DataFrame) and len(value) > 0


def _title(name: str, table: pd.DataFrame) -> str:
    return f"{name} ({len(table):,} {'row' if len(table) == 1 else 'rows'})"
