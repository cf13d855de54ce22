"""A pipe that closes when this Python ends, however it ends. The program watches it, and then ends too."""

import os

if not hasattr(os, "register_at_fork"):
    raise ImportError("the package actormarket needs Linux or macOS. On Windows, use it in WSL, or use the command.")

VARIABLE = "ACTORMARKET_LIFELINE"

_watched, _held = os.pipe()


def watched_end() -> int:
    return _watched


def _replace() -> None:
    # A forked child must not keep its parent's programs alive, nor have its own outlive it.
    global _watched, _held
    os.close(_watched)
    os.close(_held)
    _watched, _held = os.pipe()


os.register_at_fork(after_in_child=_replace)
