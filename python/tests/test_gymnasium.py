import gc
import pickle

import numpy as np
import pytest
from support import PERISHABLES, STAR

import actormarket as am

gymnasium = pytest.importorskip("gymnasium")
checker = pytest.importorskip("gymnasium.utils.env_checker")

NAME = "actormarket.gymnasium:ActorMarket-v0"
MARKET = {"scenario": STAR, "seat": "r1", "rounds": 3}


def gains(seed):
    return am.run(STAR, seed=int(seed), rounds=3).retailers.query("id == 'r1'").gain.tolist()


@pytest.mark.filterwarnings("error")
def test_gymnasiums_own_checker_has_no_complaint():
    with gymnasium.make(NAME, **MARKET) as env:
        checker.check_env(env.unwrapped)


def test_an_episode_is_the_run_with_the_seed_in_its_info():
    with gymnasium.make(NAME, **MARKET) as env:
        seeds = []
        for given in (7, None):
            _, info = env.reset(seed=given)
            _, rewards, ended, truncated, _ = zip(*(env.step(np.zeros(3)) for _ in range(3)), strict=True)

            assert (list(rewards), ended, any(truncated)) == (gains(info["seed"]), (False, False, True), False)
            seeds.append(info["seed"])
        assert seeds[0] == 7 != seeds[1]
        with pytest.raises(am.InputError, match="Call reset"):
            env.step(np.zeros(3))


def test_the_end_of_a_game_with_shelves_is_a_truncation():
    with gymnasium.make(NAME, scenario=PERISHABLES, seat="park", rounds=2) as env:
        env.reset(seed=1)
        *_, (seen, _, is_terminated, is_truncated, _) = (env.step(np.zeros(4)) for _ in range(2))

        assert (seen[0], is_terminated, is_truncated) == (3, False, True)


def test_vector_games_reset_on_the_step_after_their_last():
    envs = gymnasium.wrappers.vector.RecordEpisodeStatistics(gymnasium.make_vec(NAME, num_envs=2, **MARKET))
    honest = np.zeros(envs.action_space.shape)
    seen, info = envs.reset(seed=7)
    for _ in range(2):
        assert seen in envs.observation_space
        *_, (_, _, ended, _, last) = (envs.step(honest) for _ in range(3))

        assert ended.all()
        assert last["episode"]["r"].tolist() == [sum(gains(seed)) for seed in info["seed"]]
        seen, rewards, ended, _, info = envs.step(honest)
        assert not rewards.any()
        assert not ended.any()
    envs.close()


def test_a_reset_of_some_vector_games_is_refused():
    envs = gymnasium.make_vec(NAME, num_envs=2, **MARKET)
    with pytest.raises(am.InputError, match="all together"):
        envs.reset(options={"reset_mask": np.array([True, False])})
    envs.close()


def test_rescaled_observations_tell_stocks_apart():
    with gymnasium.wrappers.RescaleObservation(gymnasium.make(NAME, **MARKET), np.float64(-1), np.float64(1)) as env:
        seen = np.array([env.reset(seed=seed)[0] for seed in range(20)])

    assert np.abs(seen).max() <= 1
    assert np.ptp(seen[:, 1]) > 0.1


def test_a_pickled_environment_goes_on_as_the_first_does():
    with gymnasium.make(NAME, **MARKET) as env:
        env.reset(seed=7)
        env.step(np.zeros(3))
        with pickle.loads(pickle.dumps(env)) as other:
            np.testing.assert_equal(other.step(np.ones(3)), env.step(np.ones(3)))
            np.testing.assert_equal(other.reset(), env.reset())


def test_vector_games_can_reset_on_the_step_that_cuts_them_short():
    envs = gymnasium.make_vec(NAME, num_envs=2, autoreset_mode="SameStep", max_episode_steps=2, **MARKET)
    envs.reset(seed=7)

    *_, (seen, _, ended, truncated, info) = (envs.step(np.zeros((2, 3))) for _ in range(2))

    assert (ended.tolist(), truncated.tolist()) == ([False] * 2, [True] * 2)
    assert (seen[:, 0].tolist(), [last[0] for last in info["final_obs"]]) == ([1, 1], [3, 3])
    envs.close()


def test_vector_games_can_wait_for_their_reset():
    envs = gymnasium.make_vec(NAME, autoreset_mode=gymnasium.vector.AutoresetMode.DISABLED, **MARKET)
    envs.reset(seed=7)
    for _ in range(3):
        envs.step(np.zeros((1, 3)))

    with pytest.raises(am.InputError, match="Call reset"):
        envs.step(np.zeros((1, 3)))
    envs.close()


@pytest.mark.filterwarnings("error")
def test_vector_games_that_cannot_start_fail_only_once():
    with pytest.raises(am.InputError, match="nobody"):
        gymnasium.make_vec(NAME, scenario=STAR, seat="nobody")
    gc.collect()
