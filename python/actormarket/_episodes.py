"""What the adapters share: spaces, and games that wait at their end for a reset, as those libraries expect."""

import numpy as np
from gymnasium.spaces import Box
from numpy.typing import ArrayLike

from ._errors import InputError
from ._games import Games, Numbers

_NO_GAME = "no game is under way. Call reset first."


class Episodes:
    def __init__(self, games: Games) -> None:
        self.games = games
        self.is_terminated = self.is_truncated = False
        self._seen: Numbers | None = None
        self._steps = 0

    @property
    def has_ended(self) -> bool:
        return self.is_terminated or self.is_truncated

    @property
    def seen(self) -> Numbers:
        if self._seen is None:
            raise InputError(_NO_GAME)
        return self._seen.copy()

    def new_observation_space(self, seats: int = 1) -> Box:
        most = np.tile(self.games.most_observed, seats)
        return Box(np.zeros_like(most), most, dtype=np.float64)

    def new_action_space(self) -> Box:
        return Box(-1.0, 1.0, shape=(len(self.games.action_names),), dtype=np.float32)

    def reset(self, seed: int | None, random: np.random.Generator) -> tuple[Numbers, int]:
        """Also returns the first game's seed. One that is not given is drawn, so that copies do not share games."""
        first = int(random.integers(2**62)) if seed is None else seed
        self._seen, self._steps = self.games.reset(first), 0
        self.is_terminated = self.is_truncated = False
        return self.seen, first

    def step(self, actions: ArrayLike, most_steps: int | None = None) -> tuple[Numbers, Numbers]:
        """After a game that is cut short, it observes what would come next. After any other, nothing new."""
        if self._seen is None or self.has_ended:
            raise InputError(_NO_GAME)
        seen, rewards, ended = self.games.step(actions)
        self._steps += 1
        if not ended.all():
            self._seen, self.is_truncated = seen, most_steps is not None and self._steps >= most_steps
        elif self.games.truncates:
            self._seen, self.is_truncated = self.games.last_observations(), True
        else:
            self.is_terminated = True
        return self.seen, rewards
