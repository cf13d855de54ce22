"""What the adapters share: spaces, and games that wait at their end for a reset, as those libraries expect."""

import numpy as np
from gymnasium.spaces import Box
from numpy.typing import ArrayLike

from ._errors import InputError
from ._games import Games, Numbers

# No observation is negative. The libraries want a finite bound, and their networks use 32-bit floats.
_MOST_OBSERVED = float(np.finfo(np.float32).max)


class Episodes:
    def __init__(self, games: Games) -> None:
        self.games = games
        self.has_ended = False
        self._seen: Numbers | None = None

    @property
    def is_terminated(self) -> bool:
        return self.has_ended and not self.games.truncates

    @property
    def is_truncated(self) -> bool:
        return self.has_ended and self.games.truncates

    def new_observation_space(self) -> Box:
        return Box(0.0, _MOST_OBSERVED, shape=(len(self.games.observation_names),), dtype=np.float64)

    def new_action_space(self) -> Box:
        return Box(-1.0, 1.0, shape=(len(self.games.action_names),), dtype=np.float32)

    def reset(self, seed: int | None, random: np.random.Generator) -> tuple[Numbers, int]:
        """Also returns the first game's seed. One that is not given is drawn, so that copies do not share games."""
        first = int(random.integers(2**62)) if seed is None else seed
        self._seen, self.has_ended = self.games.reset(first), False
        return self._seen.copy(), first

    def step(self, actions: ArrayLike) -> tuple[Numbers, Numbers]:
        """After a game that is cut short, it observes the shelf that is left. After any other, nothing new."""
        if self._seen is None or self.has_ended:
            raise InputError("no game is under way. Call reset first.")
        seen, rewards, ended = self.games.step(actions)
        self.has_ended = bool(ended.all())
        if self.is_truncated:
            self._seen = self.games.last_observations()
        elif not self.has_ended:
            self._seen = seen
        return self._seen.copy(), rewards
