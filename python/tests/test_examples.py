"""The manual's claims for the learners in examples/python, on one seed each."""

import pytest
from support import TWO_SHOPS, program

import actormarket as am
import learn_to_evade
import learn_to_lie
import learn_to_order
from evolution import UNSEEN_GAMES, mean_rewards

pytestmark = pytest.mark.slow


def learnt(market):
    with learn_to_lie.open_games(market) as games:
        *_, action = learn_to_lie.actions_learnt(games, seed=0)
        return action, learn_to_lie.gains_over_truth(games, action)


@pytest.mark.parametrize("mechanism", ["wvt", "vcg"])
def test_the_learner_finds_the_exact_regret(mechanism):
    best = am.deviate(TWO_SHOPS, retailer="seller", mechanism=mechanism).retailers.iloc[0]

    _, gains = learnt(mechanism)

    assert best.exact
    assert 0.9 * best.regret <= gains.mean() <= best.regret


@pytest.mark.parametrize(("market", "cheats"), [("no fines", True), ("fines and audits", False)])
def test_the_learner_cheats_until_there_are_fines_and_audits(market, cheats):
    action, gains = learnt(market)
    file, seat, _ = learn_to_lie.MARKETS[market]
    policy = program(f"import actormarket as am; am.play(lambda seen: {action.tolist()})")
    watched = {"enforcement.audit_probability": 1, "deadline_seconds": 60, f"overrides.{seat}.strategy": policy}

    breaches = am.run(file, rounds=50, allow_code=True, set=watched).violations

    assert gains.mean() > 100 if cheats else not gains.any()
    assert breaches.empty != cheats


def test_the_learner_orders_nearly_as_well_as_a_good_level():
    levels = {"harbour": 25, "market": 22, "park": 15, "station": 44, "school": 8, "village": 28}
    weights = learn_to_order.learnt_weights(levels, seed=0)

    with learn_to_order.at_levels(levels, count=20) as games:
        learnt = mean_rewards(games, learn_to_order.ordering_by_shelf(games), weights, UNSEEN_GAMES)
        assert learnt.mean() > 0.99 * learn_to_order.profits_at_its_level(games).mean() > 0


def test_a_learner_that_sees_its_standing_comes_near_the_exact_best_policy():
    best = am.deviate(learn_to_evade.SCENARIO, retailer=learn_to_evade.SEAT, episode=20).retailers.iloc[0]
    learnt = learn_to_evade.gains_over_truth(learn_to_evade.learnt_values(seed=0))

    assert best.exact
    assert 0.9 * best.regret < learnt.mean() < 1.05 * best.regret
