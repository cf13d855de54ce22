import json
import os
import pickle
import subprocess
import sys

import pandas as pd
import pytest
from support import EXAMPLES, STAR, TWO_SHOPS, program, two_shops

import actormarket as am


def test_a_run_has_the_rows_and_names_of_the_json():
    scenario = EXAMPLES / "violations.yaml"
    command = [os.environ["ACTORMARKET_PROGRAM"], "run", scenario, "--seed", "3", "--rounds", "2", "--json"]
    document = json.loads(subprocess.run(command, capture_output=True, check=True).stdout)

    result = am.run(scenario, seed=3, rounds=2)

    assert result.digest == document["digest"]
    assert result.rounds.surplus.tolist() == [played["surplus"] for played in document["rounds"]]
    for table in ("retailers", "shipments", "violations"):
        rows = [{"round": played["round"], **row} for played in document["rounds"] for row in played[table]]
        assert rows
        assert result[table].to_dict("records") == rows


def test_an_empty_table_has_the_columns_of_a_full_one():
    full = am.clear(EXAMPLES / "violations.yaml")
    empty = am.clear(two_shops(), set={"retailers.seller.stock": 100})

    for table in ("shipments", "violations"):
        assert empty[table].empty
        assert list(empty[table].columns) == list(full[table].columns)


@pytest.mark.parametrize(
    ("study", "scenario", "options", "table", "column"),
    [
        (am.deviate, TWO_SHOPS, {}, "retailers", "best_salvage"),
        (am.trial, STAR, {"draws": 40}, "strategies", "gain_mean"),
        (am.deter, TWO_SHOPS, {}, "thresholds", "least"),
        (am.evolve, STAR, {"draws": 20}, "equilibrium", "share"),
        (am.calibrate, STAR, {"draws": 100}, "retailers", "gain_under_vcg"),
        (am.compare, TWO_SHOPS, {}, "mechanisms", "surplus_mean"),
        (am.order, EXAMPLES / "newsvendors.yaml", {"draws": 200}, "retailers", "id"),
    ],
)
@pytest.mark.filterwarnings("ignore::actormarket.MarketWarning")
def test_each_study_gives_data_frames(study, scenario, options, table, column):
    assert study(scenario, **options)[table][column].notna().any()


def test_a_list_repeats_a_flag_and_a_dict_is_one_value():
    lies = ["withhold", {"name": "shade-salvage", "factor": 0}]

    found = am.trial(TWO_SHOPS, retailer="seller", strategy=lies, draws=10, allow_code=False, episode=None)

    assert found.strategies.gain_mean.tolist() == [-450, 50]


def test_a_sweep_crosses_its_settings():
    found = am.sweep(two_shops(), mechanisms=["wvt", "vcg"], vary={"defaults.salvage": [5, 7]}, replications=2)

    surplus = found.summary.query("measure == 'surplus'")
    assert surplus.setting_mechanism.tolist() == ["wvt", "wvt", "vcg", "vcg"]
    assert surplus.value_mean.tolist() == [450, 430, 450, 430]


def test_the_next_periods_transfers_come_from_a_forecast_in_a_data_frame():
    folder = EXAMPLES / "next-week"
    from_file = am.clear(folder / "scenario.yaml", next=True, forecast=folder / "forecast.csv")

    found = am.clear(folder / "scenario.yaml", next=True, forecast=pd.read_csv(folder / "forecast.csv"))

    assert len(found.next.transfers) > 0
    assert found.next.transfers.equals(from_file.next.transfers)


def test_a_period_with_no_transfers_still_has_their_columns():
    scenario = EXAMPLES / "next-week/scenario.yaml"
    full = am.clear(scenario, next=True).next.transfers

    empty = am.clear(scenario, next=True, set={"network": {"topology": "line", "cost": 1000}}).next.transfers

    assert empty.empty
    assert list(empty.columns) == list(full.columns)


def test_a_plans_lines_less_its_trucks_add_up_to_its_value():
    with pytest.warns(am.MarketWarning, match="expired|Depot"):
        plan = am.clear(EXAMPLES / "depot/scenario.yaml", next=True, backtest=2).next

    assert plan.transfers.value.sum() - plan.trucks.cost.sum() == pytest.approx(plan.value)
    assert plan.backtest.periods == 2
    assert list(plan.trucks.columns) == list(am.clear(TWO_SHOPS, next=True).next.trucks.columns)


def test_a_market_that_is_open_to_manipulation_warns():
    with pytest.warns(am.MarketWarning, match="^Open to manipulation: under wvt"):
        am.clear(TWO_SHOPS)


def test_bad_input_raises_the_programs_located_message(tmp_path):
    file = tmp_path / "bad.yaml"
    file.write_text(TWO_SHOPS.read_text().replace("stock: 90", "stock: -90"))

    with pytest.raises(am.InputError, match=r"bad\.yaml:10:24: 'stock' cannot be negative"):
        am.run(file)


def test_an_unknown_keyword_is_answered_with_the_known_ones():
    with pytest.raises(am.InputError, match=r"(?s)--sed=3.*--seed"):
        am.run(TWO_SHOPS, sed=3)


def test_text_that_looks_like_a_flag_stays_text(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "--help").write_text(TWO_SHOPS.read_text().replace("seller", "'--seed'"))

    assert am.deviate("--help", retailer="--seed").retailers.id.tolist() == ["--seed"]


def test_a_warning_points_to_the_callers_line():
    scenario = two_shops(overrides={"seller": {"strategy": program("raise SystemExit(7)")}})

    with pytest.warns(am.MarketWarning, match="the strategy of seller failed") as caught:
        result = am.clear(scenario, allow_code=True)

    assert caught[0].filename == __file__
    assert result.retailers.absence.tolist() == ["failed", None]


def test_a_result_shows_its_tables_and_keeps_names_as_text():
    name = "<script>alert(1)</script>"
    retailers = [{"id": name, "stock": 110}, {"id": "buyer", "stock": 90}]
    result = am.run(two_shops(retailers=retailers, network={"topology": "line", "cost": 1}, rounds=30))

    page = result._repr_html_()

    assert result.digest in page
    assert "retailers (60 rows)" in page
    assert "&lt;script&gt;" in page
    assert "<script>" not in page
    assert "shipments (30 rows)" in repr(result)


def test_a_result_names_its_keys_and_survives_pickling():
    result = pickle.loads(pickle.dumps(am.check(TWO_SHOPS)))

    assert result.totals.excess == 10
    assert "totals" in dir(result)
    with pytest.raises(AttributeError, match="It has: retailers, rounds"):
        _ = result.total


def test_asking_for_help_says_where_it_is():
    with pytest.raises(am.InputError, match="--help"):
        am.run(TWO_SHOPS, help=True)


def test_missing_text_is_none_where_pandas_has_a_type_for_text(monkeypatch):
    normalize = pd.json_normalize
    monkeypatch.setattr(pd, "json_normalize", lambda *rows, **how: normalize(*rows, **how).convert_dtypes())

    result = am.Result({"retailers": [{"absence": "failed"}, {"absence": None}]})

    assert result.retailers.absence.tolist() == ["failed", None]


def test_a_system_that_cannot_run_it_is_told_so():
    source = "import os, pandas, subprocess; del os.register_at_fork; import actormarket"

    ended = subprocess.run([sys.executable, "-c", source], capture_output=True, text=True, check=False)

    assert "ImportError: the package actormarket needs Linux or macOS" in ended.stderr
