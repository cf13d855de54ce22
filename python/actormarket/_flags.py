"""Keyword arguments as the program's flags: `allow_code=True` is `--allow-code`."""

import os
from collections.abc import Iterable, Iterator, Mapping

import pandas as pd

from ._errors import InputError
from ._staging import Staging


def flags_of(options: Mapping[str, object], staging: Staging) -> Iterator[str]:
    for name, value in options.items():
        if name in ("help", "version"):
            raise InputError(f"{name!r} is no keyword here. In a terminal, `actormarket COMMAND --help` lists them.")
        flag = "--" + name.replace("_", "-")
        if value is True:
            yield flag
        elif value is not None and value is not False:
            # Joined to its flag, a value that starts with a dash is not taken for another.
            yield from (f"{flag}={text}" for text in _values_of(name, value, staging))


def _values_of(name: str, value: object, staging: Staging) -> list[str]:
    if name == "set" and isinstance(value, Mapping):
        return [f"{key}={staging.json_of(item, key)}" for key, item in value.items()]
    if name == "vary" and isinstance(value, Mapping):
        return [f"{key}={','.join(_texts(items, key, staging))}" for key, items in value.items()]
    if name == "mechanisms":
        return [",".join(_texts(value, name, staging))]
    return _texts(value, name, staging)


def _texts(value: object, place: str, staging: Staging) -> list[str]:
    """One text for a single value, and one for each item of a list."""
    if isinstance(value, str | os.PathLike):
        return [os.fsdecode(value)]
    if isinstance(value, pd.DataFrame):
        return [staging.json_of({"file": value}, place)]
    if isinstance(value, Iterable) and not isinstance(value, Mapping):
        return [text for item in value for text in _texts(item, place, staging)]
    return [staging.json_of(value, place)]
