"""Q-learning looks for the best policy against sanctions, which `deviate` knows exactly."""

import itertools
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

import actormarket as am
from evolution import UNSEEN_GAMES, Numbers

SCENARIO = Path(__file__).parent.parent / "sanctions.yaml"
SEAT = "shop"
SEEDS = range(5)
BATCHES = 60

# Each pairs a report of stock with a conduct. The first is the honest move.
MOVES = np.array([[stock, 0, conduct] for stock, conduct in itertools.product([0, -1, -0.1, 0.1], [0, 1, -1])])

# The value of each move, by round, step of the sanctions and clean rounds on it. The last round is followed by zeros.
TABLE = (22, 3, 3, len(MOVES))


def states(games: am.Games, seen: Numbers) -> tuple[NDArray[np.int64], ...]:
    columns = [games.observation_names.index(name) for name in ("round", "standing", "clean_rounds")]
    return tuple(seen[:, 0, columns].astype(np.int64).T)


def learnt_values(seed: int) -> Numbers:
    random, values, tries = np.random.default_rng(seed), np.zeros(TABLE), np.zeros(TABLE)
    with am.Games(SCENARIO, [SEAT], count=256) as games:
        for exploration in np.linspace(1, 0.2, BATCHES):
            seen, steps = games.reset(int(random.integers(2**40))), []
            for _ in range(games.rounds):
                state, at_random = states(games, seen), random.integers(len(MOVES), size=games.count)
                move = np.where(random.random(games.count) < exploration, at_random, values[state].argmax(axis=1))
                seen, rewards, ended = games.step(MOVES[move, np.newaxis])
                steps.append(((*state, move), rewards[:, 0], states(games, seen), ended))

            # From the last round back, so that what it learns reaches the first at once. Old tries fade.
            tries *= 0.9
            for tried, reward, following, ended in reversed(steps):
                surprise = reward + np.where(ended, 0, values[following].max(axis=1)) - values[tried]
                np.add.at(tries, tried, 1)
                np.add.at(values, tried, surprise / tries[tried])
    return values


def gains_over_truth(values: Numbers) -> Numbers:
    """For whole games that it has not seen."""
    with am.Games(SCENARIO, [SEAT], count=4000) as games:
        return total_rewards(games, values) - total_rewards(games, np.zeros(TABLE))


def total_rewards(games: am.Games, values: Numbers) -> Numbers:
    seen, total = games.reset(UNSEEN_GAMES), np.zeros(games.count)
    for _ in range(games.rounds):
        seen, rewards, _ended = games.step(MOVES[values[states(games, seen)].argmax(axis=1), np.newaxis])
        total += rewards[:, 0]
    return total


if __name__ == "__main__":
    best = am.deviate(SCENARIO, retailer=SEAT, episode=20).retailers.iloc[0]
    print(f"The best policy adds exactly {best.regret:.0f}. It {best.policy}.")
    for seed in SEEDS:
        more = gains_over_truth(learnt_values(seed))
        print(f"  seed {seed}: {more.mean():+.0f} ± {1.96 * more.std(ddof=1) / np.sqrt(len(more)):.0f}")
