"""The program's commands as functions.

Each takes a scenario, as a path or a dict, and the command's flags as keywords. A list repeats a flag, and
`set={"enforcement.fine": 0}` changes keys of the scenario. `actormarket COMMAND --help` lists the flags.
"""

import json
import tempfile
from collections.abc import Mapping
from contextlib import ExitStack
from typing import Any

import pandas as pd

from ._flags import flags_of
from ._process import Process
from ._result import Result
from ._staging import Scenario, Staging

# The tables within each round, and the columns that they keep even when they have no rows.
_TABLES_OF_A_ROUND = {
    "retailers": ["id"],
    "shipments": ["from", "to", "units", "price", "freight"],
    "violations": ["retailer", "kind", "units"],
}
_TABLES_OF_A_PLAN = {
    "transfers": [
        *("product", "from", "to", "units", "freight", "value", "consignment"),
        *("sender_before", "sender_after", "receiver_before", "receiver_after"),
    ],
    "trucks": ["from", "to", "trucks", "load", "cost"],
}


def run(scenario: Scenario, **options: object) -> Result:
    """Plays every round on actors. Gives `digest`, `rounds`, `retailers`, `shipments` and `violations`."""
    return _with_flat_rounds(_call("run", scenario, options))


def clear(scenario: Scenario, **options: object) -> Result:
    """Plays one round without actors, and gives what `run` does.

    With `next=True` it plans the coming period instead, and gives `next`, with `next.transfers` and `next.trucks`.
    """
    document = _call("clear", scenario, options)
    if "next" not in document:
        return _with_flat_rounds(document)
    for name, columns in _TABLES_OF_A_PLAN.items():
        document["next"][name] = document["next"][name] or pd.DataFrame(columns=columns)
    return Result(document)


def check(scenario: Scenario, **options: object) -> Result:
    """Shows how a scenario and its tables are understood, without playing it."""
    return Result(_call("check", scenario, options))


def deviate(scenario: Scenario, **options: object) -> Result:
    """Finds each retailer's best lie, and what it earns."""
    return Result(_call("deviate", scenario, options))


def trial(scenario: Scenario, **options: object) -> Result:
    """Tests strategies against the truth, on paired random draws."""
    return Result(_call("trial", scenario, options))


def deter(scenario: Scenario, **options: object) -> Result:
    """Finds the least outside price, fine and audit probability that stop each breach."""
    return Result(_call("deter", scenario, options))


def evolve(scenario: Scenario, **options: object) -> Result:
    """Finds which strategies survive in a population."""
    return Result(_call("evolve", scenario, options))


def calibrate(scenario: Scenario, **options: object) -> Result:
    """Finds commissions that even out expected gains, and a supply auction's margin."""
    return Result(_call("calibrate", scenario, options))


def compare(scenario: Scenario, **options: object) -> Result:
    """Puts every mechanism on the same draws of a scenario."""
    return Result(_call("compare", scenario, options))


def order(scenario: Scenario, **options: object) -> Result:
    """Finds what retailers would order: alone, under one owner, and knowing that the market follows."""
    return Result(_call("order", scenario, options))


def sweep(scenario: Scenario, **options: object) -> Result:
    """Runs a scenario for every combination of some settings, such as `vary={"network.cost": [5, 10]}`."""
    return Result(_call("sweep", scenario, options))


def reproduce(**options: object) -> Result:
    """Runs the paper's experiments again, and judges each of its claims."""
    return Result(_call("reproduce", None, options))


def _call(command: str, scenario: Scenario | None, options: Mapping[str, object]) -> dict[str, Any]:
    with tempfile.TemporaryFile() as output, ExitStack() as cleanup:
        staging = Staging()
        cleanup.callback(staging.remove)
        source = [] if scenario is None else staging.arguments_for(scenario)
        process = Process([command, *source, "--json", *flags_of(options, staging)], output, staging.reword)
        cleanup.callback(process.stop)
        process.finish()
        output.seek(0)
        document: dict[str, Any] = json.load(output, object_hook=staging.reworded if command == "check" else None)
        return document


def _with_flat_rounds(document: dict[str, Any]) -> Result:
    """Gathers the rows of all rounds into one table of each kind, whose first column is the round."""
    for name, columns in _TABLES_OF_A_ROUND.items():
        rows = [{"round": played["round"], **row} for played in document["rounds"] for row in played.pop(name)]
        document[name] = rows or pd.DataFrame(columns=["round", *columns])
    return Result(document)
