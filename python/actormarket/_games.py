"""Many games of one scenario, stepped together."""

import copy
import operator
import os
import zlib
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._connection import LAST, RESET, STEP, Connection
from ._errors import InputError
from ._staging import Scenario

Numbers = NDArray[np.float64]

_NUMBER = np.dtype("<f8")


class Games:
    """Games in which the caller moves for some retailers, the seats. The others play the scenario's strategies.

    The reward is a round's gain. Where stock carries over it is the profit, with stock counted at cost. There a seat
    also orders, and so chooses its whole move before the round's demand is known.

    `options` are flags of `actormarket games`, such as `mechanism`, `set`, `rounds`, `threads` and `allow_code`.
    Use it in a `with` block, or call `close`. A copy or a pickle starts its own program, and goes on from the same
    round.
    """

    def __init__(self, scenario: Scenario, seats: str | Sequence[str], count: int = 1, **options: object) -> None:
        source = os.path.abspath(scenario) if isinstance(scenario, str | os.PathLike) else scenario
        self._connection = Connection(scenario, {"seat": seats, "count": count, **options})
        greeting = self._connection.greeting
        self.seats: list[str] = greeting["seats"]
        self.count: int = greeting["count"]
        self.rounds: int = greeting["rounds"]
        self.truncates: bool = greeting["truncates"]
        self.observation_names: list[str] = greeting["observation_names"]
        self.most_observed: Numbers = np.array(greeting["most_observed"], _NUMBER)
        self.action_names: list[str] = greeting["action_names"]

        # Games follow from their seeds and actions alone, so a copy is made by playing these again.
        self._recipe = copy.deepcopy((source, self.seats, count, options))
        self._seed: int | None = None
        self._next_seed: int = greeting["seed"]
        self._steps: list[bytes] = []
        self._last_checksum = 0

    @property
    def observation_shape(self) -> tuple[int, int, int]:
        return self.count, len(self.seats), len(self.observation_names)

    @property
    def action_shape(self) -> tuple[int, int, int]:
        return self.count, len(self.seats), len(self.action_names)

    def reset(self, seed: int | None = None) -> Numbers:
        """Starts every game afresh, and returns what the seats observe.

        Game n is the run with seed + n. Without a seed, the games take the next unused ones, at first the scenario's.
        """
        first = self._next_seed if seed is None else seed
        reply = self._connection.exchange(RESET, _bytes_of_seed(first))
        self._seed, self._next_seed, self._steps = first, _after(first, self.count), []
        self._last_checksum = zlib.crc32(reply)
        return np.frombuffer(reply, _NUMBER).reshape(self.observation_shape)

    def step(self, actions: ArrayLike) -> tuple[Numbers, Numbers, NDArray[np.bool_]]:
        """Plays a round of every game. Each action is from -1 to 1, and all zeros is the honest move.

        Returns the next observations, the rewards as [count, seats], and whether each game has ended.
        Games that end start again at once with the next seeds, so their observations are then of round 1.
        """
        reply = self._play(self._checked(actions).tobytes())
        numbers = np.frombuffer(reply, _NUMBER, count=(len(reply) - self.count) // _NUMBER.itemsize)
        rows = self.count * len(self.seats)
        return (
            numbers[:-rows].reshape(self.observation_shape),
            numbers[-rows:].reshape(self.count, len(self.seats)),
            np.frombuffer(reply, np.bool_, offset=numbers.nbytes),
        )

    def last_observations(self) -> Numbers:
        """What the seats would observe next in the games that ended last, had those gone on."""
        reply = self._connection.exchange(LAST, b"")
        if not reply:
            raise InputError("no game has ended yet.")
        return np.frombuffer(reply, _NUMBER).reshape(self.observation_shape)

    def close(self) -> None:
        self._connection.close()

    def __enter__(self) -> "Games":
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def __repr__(self) -> str:
        return f"Games(seats={self.seats}, count={self.count}, rounds={self.rounds})"

    def __getstate__(self) -> tuple[Any, ...]:
        return self._recipe, self._seed, self._steps, self._last_checksum

    def __setstate__(self, state: tuple[Any, ...]) -> None:
        (scenario, seats, count, options), seed, steps, checksum = state
        Games.__init__(self, scenario, seats, count, **options)
        if seed is not None:
            self.reset(seed)
        for actions in steps:
            self._play(actions)
        if self._last_checksum != checksum:
            self.close()
            raise InputError("the copy does not reach the same round. Its scenario has changed, or does not repeat.")

    def _play(self, actions: bytes) -> bytearray:
        reply = self._connection.exchange(STEP, actions)
        self._steps.append(actions)
        self._last_checksum = zlib.crc32(reply)
        if len(self._steps) % self.rounds == 0:
            self._next_seed = _after(self._next_seed, self.count)

        # The games that ended last are kept, for their last observations.
        if len(self._steps) == 2 * self.rounds:
            self._seed, self._steps = _after(self._next_seed, -2 * self.count), self._steps[self.rounds :]
        return reply

    def _checked(self, actions: ArrayLike) -> Numbers:
        try:
            numbers: Numbers = np.asarray(actions).astype(_NUMBER, casting="same_kind", copy=False)
        except (TypeError, ValueError) as error:
            raise InputError(f"the actions must be an array of real numbers: {error}") from None
        if numbers.shape != self.action_shape:
            raise InputError(
                f"the actions must have the shape {self.action_shape}, for games, seats and {self.action_names}, "
                f"not {numbers.shape}."
            )
        return numbers


def _after(seed: int, games: int) -> int:
    """Seeds go round, as 64-bit integers do."""
    return (operator.index(seed) + games + 2**63) % 2**64 - 2**63


def _bytes_of_seed(seed: int) -> bytes:
    try:
        return operator.index(seed).to_bytes(8, "little", signed=True)
    except (TypeError, OverflowError):
        raise InputError(f"a seed is a whole number that fits in 64 bits with its sign, not {seed!r}.") from None
