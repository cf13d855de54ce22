import copy
import itertools
import json
import pickle

import numpy as np
import pytest
from support import PERISHABLES, STAR, TWO_SHOPS, program, two_shops

import actormarket as am


def rewards_of(games, seed, policy=None):
    """As [count, rounds, seats]."""
    seen, rewards = games.reset(seed), []
    for number in range(1, games.rounds + 1):
        actions = np.zeros(games.action_shape) if policy is None else np.apply_along_axis(policy, 2, seen)
        seen, reward, ended = games.step(actions)
        assert ended.tolist() == [number == games.rounds] * games.count
        rewards.append(reward)
    return np.stack(rewards, axis=1)


def paid_in(result, seats, column="gain"):
    return result.retailers.pivot(index="round", columns="id", values=column)[seats].to_numpy()


def test_honest_rewards_are_exactly_those_of_a_run_with_each_games_seed():
    seats = ["r4", "r1"]
    rules = {"rounds": 5, "set": {"overrides.r2.strategy": "bandit", "overrides.r3.strategy": "random"}}

    with am.Games(STAR, seats, count=2, **rules) as games:
        rewards = rewards_of(games, seed=3)

    assert rewards.any()
    for game in range(2):
        np.testing.assert_array_equal(rewards[game], paid_in(am.run(STAR, seed=3 + game, **rules), seats))


def test_a_seat_observes_its_own_figures_by_name():
    with am.Games(TWO_SHOPS, ["buyer", "seller"], count=3) as games:
        seen = games.reset()

    assert seen.shape == (3, 2, len(games.observation_names))
    by_name = dict(zip(games.observation_names, seen[2].T.tolist(), strict=True))
    assert (by_name["stock"], by_name["need"], by_name["weight"]) == ([90, 110], [10, 0], [2, 1])


def test_each_game_plays_its_own_action():
    with am.Games(TWO_SHOPS, "seller", count=2) as games:
        games.reset()
        _, rewards, _ = games.step([[[0, 0, 0]], [[0, -1, 0]]])

    assert rewards.tolist() == [[900], [950]]


@pytest.mark.parametrize(
    ("actions", "message"),
    [
        ([[[0, 0, 0]], [[0, np.nan, 0]]], "in game 1, the action 'salvage' of 'r1' is NaN"),
        ([[[-np.inf, 0, 0]], [[0, 0, 0]]], "in game 0, the action 'stock' of 'r1' is -Infinity"),
        (np.zeros((1, 2, 3)), r"shape \(2, 1, 3\).*not \(1, 2, 3\)"),
        (np.zeros(6), r"shape \(2, 1, 3\)"),
        ([[[0, 0, 0]], [[0, 0]]], "real numbers"),
        (np.full((2, 1, 3), 1j), "real numbers"),
        (None, "real numbers"),
    ],
)
def test_a_bad_action_raises_and_the_games_go_on_unharmed(actions, message):
    with am.Games(STAR, "r1", count=2, rounds=2) as games:
        expected = rewards_of(games, seed=5)
        games.reset(5)
        games.step(np.zeros(games.action_shape))

        with pytest.raises(am.InputError, match=message):
            games.step(actions)

        np.testing.assert_array_equal(games.step(np.zeros(games.action_shape))[1], expected[:, 1])


def test_a_step_needs_a_reset_and_a_reset_needs_a_whole_seed():
    with am.Games(TWO_SHOPS, "seller") as games:
        with pytest.raises(am.InputError, match="have not begun"):
            games.step(np.zeros(games.action_shape))
        for seed in (1.5, 2**63):
            with pytest.raises(am.InputError, match="a seed is a whole number"):
                games.reset(seed)
        assert games.reset(np.int64(-1)).any()
    with pytest.raises(am.ProgramError, match="closed"):
        games.reset()


@pytest.mark.parametrize(
    ("seats", "count", "message"),
    [(["selle"], 1, "'selle'.*seller"), (["buyer"] * 2, 1, "twice"), ([], 1, "--seat"), (["buyer"], 0, "--count")],
)
def test_games_that_cannot_be_are_refused(seats, count, message):
    with pytest.raises(am.InputError, match=message):
        am.Games(TWO_SHOPS, seats, count)


def test_arrays_are_the_callers_to_keep_and_change():
    with am.Games(STAR, "r1", rounds=3) as games:
        games.reset()
        seen, *_ = games.step(np.zeros(games.action_shape))
        seen *= 10
        games.step(np.zeros(games.action_shape))

    assert seen[0, 0, games.observation_names.index("round")] == 20


def test_another_retailers_failure_is_a_warning():
    scenario = two_shops(overrides={"buyer": {"strategy": program("raise SystemExit(7)")}})

    with am.Games(scenario, "seller", allow_code=True) as games, pytest.warns(am.MarketWarning, match="buyer failed"):
        assert rewards_of(games, seed=1).tolist() == [[[0]]]


# It uses every observation, and takes every action in both directions.
POLICY = "lambda seen: np.sin(np.arange(1, {size} + 1) * (seen @ np.cos(np.arange(len(seen)))))"


def seated(policy):
    return program(f"import numpy as np, actormarket as am; am.play({policy})")


def test_a_policy_earns_on_the_actors_what_it_earned_in_games():
    rules = {"rounds": 100, "enforcement.fine": 9, "enforcement.audit_probability": 0.5, "deadline_seconds": 60}
    with am.Games(STAR, "r2", set=rules) as games:
        policy = POLICY.format(size=len(games.action_names))
        rewards = rewards_of(games, 8, eval(policy))

    result = am.run(STAR, seed=8, allow_code=True, set={**rules, "overrides.r2.strategy": seated(policy)})

    np.testing.assert_array_equal(rewards[0], paid_in(result, ["r2"]))
    assert set(result.violations.kind) >= {"unsold", "refused-to-accept", "hidden-stock"}


@pytest.mark.parametrize("where", [{}, pytest.param({"nodes": 2}, marks=pytest.mark.slow)])
def test_a_policy_that_orders_earns_on_the_actors_what_it_earned_in_games(where, tmp_path):
    rules = {"rounds": 30, "deadline_seconds": 60}
    with am.Games(PERISHABLES, "village", set=rules) as games:
        policy = POLICY.format(size=len(games.action_names))
        rewards = rewards_of(games, 8, eval(policy))

    rules["retailers.village.strategy"] = {**seated(policy), "orders": True}
    result = am.run(PERISHABLES, seed=8, allow_code=True, set=rules, out=tmp_path / "run", **where)

    village = result.worth.stores.set_index("name").loc["village"]
    assert rewards.sum() == pytest.approx(village.with_profit + village.with_stock_built, abs=1e-6)
    assert len(result.violations) > 0


def test_a_game_with_shelves_is_cut_short_and_shows_the_round_that_would_follow():
    with am.Games(PERISHABLES, "park", rounds=4) as short, am.Games(PERISHABLES, "park", rounds=9) as longer:
        with pytest.raises(am.InputError, match="no game has ended"):
            short.last_observations()
        rewards_of(short, 3)
        longer.reset(3)
        *_, (fifth, _, _) = (longer.step(np.zeros(longer.action_shape)) for _ in range(4))

        assert short.truncates
        np.testing.assert_array_equal(short.last_observations(), fifth)
    with am.Games(STAR, "r1") as independent:
        assert not independent.truncates


def test_a_policy_whose_orders_would_be_ignored_is_told_so():
    rules = {"rounds": 1, "deadline_seconds": 60, "retailers.park.strategy": seated("lambda seen: [0, 0, 0, 1]")}

    with pytest.warns(am.MarketWarning, match="needs 'orders: true'"):
        am.run(PERISHABLES, allow_code=True, set=rules)


def test_a_seat_with_no_rule_of_replenishment_is_told_how_little_it_can_order():
    with pytest.warns(am.MarketWarning, match="'seller' has no 'replenish'.*at most 10 units"):
        am.Games(two_shops(carry_over=True), "seller").close()


def test_a_policy_is_asked_once_in_each_round(monkeypatch, capsys):
    shelf = {"shelf": {}, "observation": [2]}
    asked = [{"ask": ask, "observation": [1]} for ask in ("report", "perform", "report")]
    asked += [{"ask": "learn"}, *({"ask": ask, **shelf} for ask in ("order", "report", "perform", "order"))]
    monkeypatch.setattr("sys.stdin", map(json.dumps, asked))
    draws = itertools.count(1)

    am.play(lambda seen: next(draws))

    answers = [json.loads(line).get("action") for line in capsys.readouterr().out.splitlines()]
    assert answers == [[1], [1], [2], None, [3], [3], [3], [4]]


def test_a_policy_can_be_put_on_trial_and_may_print():
    policy = seated("lambda seen: print('thinking') or [0, -1, 0]")

    found = am.trial(
        two_shops(deadline_seconds=60), retailer="seller", strategy=policy, draws=2, episode=1, allow_code=True
    )

    assert found.strategies.gain_mean.tolist() == [50]


@pytest.mark.filterwarnings("ignore:The draws are too few")
def test_a_policy_evolves_as_the_strategy_that_it_imitates():
    def shares_with(liar):
        market = two_shops(deadline_seconds=60)
        return am.evolve(market, strategy=["truthful", liar], draws=4, episode=1, allow_code=True).equilibrium.share

    shares = shares_with(seated("lambda seen: [0, -1, 0]")).tolist()

    assert shares == shares_with({"name": "shade-salvage", "factor": 0}).tolist()
    assert shares == [0.5, 0.5]  # The seller lies, and the buyer has nothing to gain by it.


@pytest.mark.parametrize("action", ["[0, np.nan, 0]", "[0, 0]"])
def test_a_policy_with_a_bad_action_costs_only_its_round(action):
    scenario = two_shops(deadline_seconds=60, overrides={"seller": {"strategy": seated(f"lambda seen: {action}")}})

    with pytest.warns(am.MarketWarning, match="finite numbers for stock, salvage, conduct"):
        assert am.clear(scenario, allow_code=True).retailers.absence.tolist() == ["failed", None]


@pytest.mark.parametrize("steps", [None, 2, 3, 7])
@pytest.mark.parametrize("copied", [copy.deepcopy, lambda games: pickle.loads(pickle.dumps(games))])
def test_a_copy_goes_on_as_the_games_do(copied, steps, monkeypatch, tmp_path):
    monkeypatch.chdir(PERISHABLES.parent)
    random = np.random.default_rng(0)
    with am.Games(PERISHABLES.name, ["park", "school"], 2, rounds=3) as games:
        if steps is not None:
            games.reset()
            for _ in range(steps):
                games.step(random.uniform(-1, 1, games.action_shape))
        monkeypatch.chdir(tmp_path)

        with copied(games) as other:
            if steps is None:
                np.testing.assert_equal(other.reset(), games.reset())
            elif steps >= 3:
                np.testing.assert_equal(other.last_observations(), games.last_observations())
            for actions in random.uniform(-1, 1, (4, *games.action_shape)):
                np.testing.assert_equal(other.step(actions), games.step(actions))
            np.testing.assert_equal(other.reset(), games.reset())


def test_a_pickle_of_a_scenario_that_has_since_changed_is_refused(tmp_path):
    file = tmp_path / "cakes.yaml"
    file.write_text(PERISHABLES.read_text())
    with am.Games(file, "park") as games:
        games.reset(1)
        pickled = pickle.dumps(games)
    file.write_text(PERISHABLES.read_text().replace("price: 12", "price: 20"))

    with pytest.raises(am.InputError, match="has changed"):
        pickle.loads(pickled)
