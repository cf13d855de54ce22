"""A learner that sees its standing looks for the best policy against sanctions, which `deviate` knows exactly."""

from pathlib import Path

import numpy as np

import actormarket as am
from evolution import UNSEEN_GAMES, Numbers, Policy, learn, mean_rewards

SCENARIO = Path(__file__).parent.parent / "sanctions.yaml"
SEAT = "shop"
SEEDS = range(5)
STEPS = 40


def by_standing(games: am.Games) -> Policy:
    """Its parameters are two actions: one for good standing, and one for any other."""
    standing, size = games.observation_names.index("standing"), len(games.action_names)

    def policy(parameters: Numbers, seen: Numbers) -> Numbers:
        return np.where(seen[:, [standing]] == 0, parameters[:, :size], parameters[:, size:])

    return policy


def learnt_parameters(seed: int) -> Numbers:
    with am.Games(SCENARIO, [SEAT], count=64) as games:
        *_, parameters = learn(games, by_standing(games), 2 * len(games.action_names), STEPS, seed)
    return parameters


def gains_over_truth(parameters: Numbers) -> Numbers:
    """For whole games that it has not seen."""
    with am.Games(SCENARIO, [SEAT], count=2000) as games:
        own, honest = (mean_rewards(games, by_standing(games), each, UNSEEN_GAMES) for each in (parameters, 0 * parameters))
        return games.rounds * (own - honest)


if __name__ == "__main__":
    best = am.deviate(SCENARIO, retailer=SEAT, episode=20).retailers.iloc[0]
    print(f"The best policy adds exactly {best.regret:.0f}. It {best.policy}.")
    for seed in SEEDS:
        learnt = learnt_parameters(seed)
        more = gains_over_truth(learnt)
        margin = 1.96 * more.std(ddof=1) / np.sqrt(len(more))
        print(f"  seed {seed}: {more.mean():+.0f} ± {margin:.0f}, with {np.round(learnt, 2)}")
