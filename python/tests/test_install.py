"""What is committed, built by pip from a git URL, and run where neither the checkout nor .NET can help it."""

import json
import re
import subprocess
import sys
import venv
from pathlib import Path

import dateutil
import numpy as np
import pandas as pd
import pytest
from support import REPOSITORY, TWO_SHOPS

import actormarket as am

USE = """
import json, os, pathlib, sys, actormarket as am
digest = am.run('two-shops.yaml', out='stored').digest
am.deviate('two-shops.yaml', out='lies')
with am.Games('two-shops.yaml', 'seller') as games:
    games.reset()
    child = pathlib.Path(f'/proc/self/task/{os.getpid()}/children').read_text().strip()
    maps = pathlib.Path(f'/proc/{child}/maps').read_text()
    print(json.dumps([am.__file__, digest, games.step([[[0, -1, 0]]])[1].item(), maps]))
"""


def empty_environment(folder):
    """With nothing but what the package depends on, which is linked in as no index need be at hand."""
    venv.create(folder)
    [site] = folder.glob("lib/*/site-packages")
    needed = [np, pd, dateutil, *(sys.modules[name] for name in ("pytz", "six") if name in sys.modules)]
    for module in needed:
        file = Path(module.__file__)
        source = file.parent if file.name == "__init__.py" else file
        (site / source.name).symlink_to(source)
    return site


@pytest.mark.slow
def test_a_wheel_from_a_git_url_runs_without_dotnet(tmp_path, monkeypatch):
    digest = am.run(TWO_SHOPS).digest
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("PYTHONPATH")
    pip, offline = [sys.executable, "-m", "pip"], ["--no-deps", "--no-index", "--no-build-isolation"]
    url = f"git+{REPOSITORY.as_uri()}#subdirectory=python"
    subprocess.run([*pip, "wheel", *offline, url], check=True)
    [wheel] = tmp_path.glob("*.whl")
    assert re.search(r"-py3-none-manylinux_2_\d+_", wheel.name)
    site, programs = empty_environment(tmp_path / "env"), tmp_path / "env/bin"
    subprocess.run([*pip, "--python", programs / "python", "install", *offline, wheel], check=True)
    (tmp_path / TWO_SHOPS.name).write_text(TWO_SHOPS.read_text())

    def output_of(*command):
        return subprocess.run(
            command, env={"PATH": str(programs)}, stdout=subprocess.PIPE, text=True, check=True
        ).stdout

    file, installed_digest, reward, maps = json.loads(output_of("python", "-c", USE))

    assert (Path(file), installed_digest, reward) == (site / "actormarket/__init__.py", digest, 950)
    assert (site / "actormarket/py.typed").exists()
    assert (tmp_path / "lies/regret.png").exists()
    assert digest in output_of("actormarket", "verify", "stored")
    loaded = {line.split()[-1] for line in maps.splitlines() if any(n in line for n in ("coreclr", ".dll", "libicu"))}
    assert {Path(path).parent for path in loaded} == {site / "actormarket/bin"}
