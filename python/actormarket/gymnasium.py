"""One seat as a Gymnasium environment. Importing this registers "ActorMarket-v0" for `make` and `make_vec`."""

from typing import Any

import gymnasium
import numpy as np
from gymnasium.vector import AutoresetMode
from gymnasium.vector.utils import batch_space
from numpy.typing import ArrayLike, NDArray

from ._episodes import Episodes
from ._errors import InputError
from ._games import Games, Numbers
from ._staging import Scenario

__all__ = ["MarketEnv", "MarketVectorEnv"]

Info = dict[str, Any]
Flags = NDArray[np.bool_]


class MarketEnv(gymnasium.Env):
    """One game. `options` are those of `Games`. The info of a reset has the seed with which `run` plays that game."""

    def __init__(self, scenario: Scenario, seat: str, render_mode: None = None, **options: object) -> None:
        self.render_mode = render_mode
        self.games = Games(scenario, [seat], 1, **options)
        self._episodes = Episodes(self.games)
        self.observation_space = self._episodes.new_observation_space()
        self.action_space = self._episodes.new_action_space()

    def reset(self, *, seed: int | None = None, options: Info | None = None) -> tuple[Numbers, Info]:
        super().reset(seed=seed)
        seen, seed = self._episodes.reset(seed, self.np_random)
        return seen[0, 0], {"seed": seed}

    def step(self, action: ArrayLike) -> tuple[Numbers, float, bool, bool, Info]:
        seen, rewards = self._episodes.step(np.asarray(action)[np.newaxis, np.newaxis])
        return seen[0, 0], float(rewards[0, 0]), self._episodes.is_terminated, self._episodes.is_truncated, {}

    def close(self) -> None:
        self.games.close()


class MarketVectorEnv(gymnasium.vector.VectorEnv):
    """Many games in one process, which all end on the same step."""

    def __init__(
        self,
        scenario: Scenario,
        seat: str,
        num_envs: int = 1,
        *,
        autoreset_mode: AutoresetMode | str = AutoresetMode.NEXT_STEP,
        max_episode_steps: int | None = None,
        render_mode: None = None,
        **options: object,
    ) -> None:
        self.metadata = {"autoreset_mode": AutoresetMode(autoreset_mode)}
        self.num_envs, self.render_mode, self._most_steps = num_envs, render_mode, max_episode_steps
        self.games = Games(scenario, [seat], num_envs, **options)
        self._episodes = Episodes(self.games)
        self.single_observation_space = self._episodes.new_observation_space()
        self.single_action_space = self._episodes.new_action_space()
        self.observation_space = batch_space(self.single_observation_space, num_envs)
        self.action_space = batch_space(self.single_action_space, num_envs)

    def reset(self, *, seed: int | None = None, options: Info | None = None) -> tuple[Numbers, Info]:
        if options and "reset_mask" in options and not np.all(options["reset_mask"]):
            raise InputError("the games can only be reset all together.")
        super().reset(seed=seed)
        seen, first = self._episodes.reset(seed, self.np_random)
        return seen[:, 0], {"seed": first + np.arange(self.num_envs), "_seed": self._all(True)}

    def step(self, actions: ArrayLike) -> tuple[Numbers, Numbers, Flags, Flags, Info]:
        mode = self.metadata["autoreset_mode"]
        if self._episodes.has_ended and mode == AutoresetMode.NEXT_STEP:
            seen, info = self.reset()
            return seen, np.zeros(self.num_envs), self._all(False), self._all(False), info
        seen, rewards = self._episodes.step(np.atleast_1d(actions)[:, np.newaxis], self._most_steps)
        terminated, truncated = self._all(self._episodes.is_terminated), self._all(self._episodes.is_truncated)
        seen, info = seen[:, 0], {}
        if self._episodes.has_ended and mode == AutoresetMode.SAME_STEP:
            final = np.fromiter(seen, object, self.num_envs)
            seen, info = self.reset()
            info |= {"final_obs": final, "final_info": {}, "_final_obs": self._all(True)}
            info["_final_info"] = self._all(True)
        return seen, rewards[:, 0], terminated, truncated, info

    def close_extras(self, **_: object) -> None:
        # Gymnasium also closes an environment that failed to start.
        if hasattr(self, "games"):
            self.games.close()

    def _all(self, flag: bool) -> Flags:
        return np.full(self.num_envs, flag)


gymnasium.register("ActorMarket-v0", f"{__name__}:MarketEnv", vector_entry_point=f"{__name__}:MarketVectorEnv")
