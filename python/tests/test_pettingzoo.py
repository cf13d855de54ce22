import copy
from contextlib import closing

import numpy as np
import pytest
from support import STAR

import actormarket as am

checkers = pytest.importorskip("pettingzoo.test")
adapter = pytest.importorskip("actormarket.pettingzoo")

SEATS = ["r4", "r1"]
HONEST = dict.fromkeys(SEATS, np.zeros(3))


def make(**options):
    return adapter.MarketParallelEnv(STAR, SEATS, rounds=4, **options)


def episode(env, seed):
    env.reset(seed)
    steps = []
    while env.agents:
        steps.append(env.step(HONEST))
    return steps


@pytest.mark.filterwarnings("error")
def test_pettingzoos_own_checkers_have_no_complaint():
    with closing(make()) as env:
        checkers.parallel_api_test(env, num_cycles=100)
    checkers.parallel_seed_test(make)


def test_a_whole_episode_is_the_run_with_its_seed():
    gains = am.run(STAR, seed=7, rounds=4).retailers.pivot(index="round", columns="id", values="gain")

    with closing(make()) as env:
        steps = episode(env, seed=7)

    assert [rewards for _, rewards, *_ in steps] == gains[SEATS].to_dict("records")
    assert steps[-1][2:4] == (dict.fromkeys(SEATS, True), dict.fromkeys(SEATS, False))


def test_one_seed_fixes_the_episodes_that_follow():
    with closing(make()) as env:
        first, second, _, again = ([step[1] for step in episode(env, seed)] for seed in (7, None, 7, None))

    assert first != second == again


def test_max_cycles_cuts_a_game_short():
    with closing(make(max_cycles=2)) as env:
        _, last = episode(env, seed=7)

    assert last[2:4] == (dict.fromkeys(SEATS, False), dict.fromkeys(SEATS, True))


def test_every_agent_must_act():
    with closing(make()) as env:
        env.reset()
        with pytest.raises(am.InputError, match="an action for each"):
            env.step({"r1": np.zeros(3)})


def test_the_state_is_every_seats_observation_and_a_copy_has_it_too():
    with closing(make()) as env:
        env.reset(7)
        seen, *_ = env.step(HONEST)

        assert env.state().tolist() == [*seen["r4"], *seen["r1"]]
        assert env.state() in env.state_space
        with closing(copy.deepcopy(env)) as other:
            np.testing.assert_equal(other.state(), env.state())
            np.testing.assert_equal(other.step(HONEST), env.step(HONEST))
