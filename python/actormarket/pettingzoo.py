"""Several seats of one game, in PettingZoo's parallel API."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import pettingzoo
from gymnasium.spaces import Box
from numpy.typing import ArrayLike

from ._episodes import Episodes
from ._errors import InputError
from ._games import Games, Numbers
from ._staging import Scenario

__all__ = ["MarketParallelEnv"]

Infos = dict[str, dict[str, Any]]


class MarketParallelEnv(pettingzoo.ParallelEnv):
    """Each seat is an agent. `options` are those of `Games`, and `max_cycles` cuts a game short."""

    def __init__(
        self, scenario: Scenario, seats: Sequence[str], max_cycles: int | None = None, **options: object
    ) -> None:
        self.metadata = {"name": "actormarket_v0", "render_modes": []}
        self.render_mode = None
        self.max_cycles = max_cycles
        self.games = Games(scenario, seats, 1, **options)
        self.possible_agents = list(self.games.seats)
        self.agents: list[str] = []
        self._episodes = Episodes(self.games)
        self.observation_spaces = {seat: self._episodes.new_observation_space() for seat in self.possible_agents}
        self.action_spaces = {seat: self._episodes.new_action_space() for seat in self.possible_agents}
        self.state_space = self._episodes.new_observation_space(len(self.possible_agents))
        self._random = np.random.default_rng()

    def observation_space(self, agent: str) -> Box:
        return self.observation_spaces[agent]

    def action_space(self, agent: str) -> Box:
        return self.action_spaces[agent]

    def reset(
        self, seed: int | None = None, options: Mapping[str, Any] | None = None
    ) -> tuple[dict[str, Numbers], Infos]:
        if seed is not None:
            self._random = np.random.default_rng(seed)
        seen, seed = self._episodes.reset(seed, self._random)
        self.agents = list(self.possible_agents)
        return dict(zip(self.agents, seen[0], strict=True)), {agent: {"seed": seed} for agent in self.agents}

    def step(
        self, actions: Mapping[str, ArrayLike]
    ) -> tuple[dict[str, Numbers], dict[str, float], dict[str, bool], dict[str, bool], Infos]:
        agents = self.agents
        if not agents:
            raise InputError("no game is under way. Call reset first.")
        if set(actions) != set(agents):
            raise InputError(f"a step takes an action for each of {agents}, not for {list(actions)}.")
        rows: list[Any] = [actions[agent] for agent in agents]
        seen, rewards = self._episodes.step([rows], self.max_cycles)
        if self._episodes.has_ended:
            self.agents = []
        return (
            dict(zip(agents, seen[0], strict=True)),
            dict(zip(agents, rewards[0].tolist(), strict=True)),
            dict.fromkeys(agents, self._episodes.is_terminated),
            dict.fromkeys(agents, self._episodes.is_truncated),
            {agent: {} for agent in agents},
        )

    def state(self) -> Numbers:
        """Every seat's observation, in the order of `possible_agents`, for a central critic."""
        return self._episodes.seen.ravel()

    def close(self) -> None:
        self.games.close()
