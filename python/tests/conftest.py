import os
import subprocess
import sys
from pathlib import Path

import pandas as pd
import pytest

import ecosweep

ROOT = Path(__file__).parents[2]
TOOLS = Path(sys.executable).parent

# Spark is to listen on this machine alone.
os.environ.update(
    SPARK_LOCAL_IP="127.0.0.1",
    SPARK_LOCAL_HOSTNAME="localhost",
    PYSPARK_PYTHON=sys.executable,
    PATH=f"{TOOLS}{os.pathsep}{os.environ['PATH']}",
)

# Between them, these have every table and every type of column, and nulls in each type.
STUDIES = {
    "integrate": {
        "model": {
            "parameters": {"r": 1, "R": 1},
            "initial": {"x": 1},
            "equations": "x' = r*R*x^2",
        },
        "sweep": {"r": [-1, 0.5, 2], "R": [1, 3]},
        "analysis": {"kind": "integrate", "t_end": 1, "sample_every": 0.25},
    },
    "hysteresis": {
        "model": "budworm",
        "sweep": {"beta": [-1, 0.2, 0.6], "U": {"from": 1, "to": 4, "points": 7}},
        "analysis": {"kind": "hysteresis", "along": "U"},
    },
    "regime": {
        "model": "holling-predator-prey",
        "sweep": {"K": [0, 0.3, 1, 3]},
        "analysis": {"kind": "regime"},
    },
    "refined": {
        "model": "budworm",
        "sweep": {"beta": [0.2, 0.6], "A": [0.4, 0.5], "U": [1, 4]},
        "analysis": {"kind": "continuation", "along": "U"},
        "refine": {"on": "bifurcations", "levels": 2},
    },
    "stochastic": {
        "model": "sis-stochastic",
        "sweep": {"gamma": [-1, 0.2, 0.6]},
        "analysis": {"kind": "stochastic", "t_end": 3, "replicates": 20},
    },
    "matrix": {"model": "leslie", "sweep": {"survival_1": [0, 1]}, "analysis": {"kind": "matrix"}},
    "delay": {
        "model": "hutchinson",
        "sweep": {"tau": [0, 0.01, 0.5, 1]},
        "analysis": {"kind": "regime"},
    },
    "age": {
        "model": "sir-infection-age",
        "age": {"cells": 4},
        "sweep": {"A": [4, 5]},
        "analysis": {"kind": "integrate", "t_end": 2},
    },
    "map": {"model": "ricker", "sweep": {"r": [1, 2.2, 3]}, "analysis": {"kind": "regime"}},
    "front": {
        "model": "rabies",
        "sweep": {"lambda": [0.5, 1.5]},
        "analysis": {"kind": "front", "profiles": True},
    },
}


@pytest.fixture(scope="session")
def results(tmp_path_factory):
    folder = tmp_path_factory.mktemp("results")
    with pytest.warns(ecosweep.EcosweepWarning):
        return {kind: ecosweep.run(study, folder / kind) for kind, study in STUDIES.items()}


def succeed(*command, **options):
    done = subprocess.run(
        [str(word) for word in command],
        check=False,
        capture_output=True,
        text=True,
        timeout=900,
        **options,
    )
    assert done.returncode == 0, done.stdout[-3000:] + done.stderr[-3000:]
    return done.stdout


def assert_same(folder, expected):
    result = ecosweep.read(folder)
    assert result.manifest["complete"]
    for table in expected.manifest["tables"]:
        pd.testing.assert_frame_equal(
            pd.read_parquet(Path(folder, table)),
            pd.read_parquet(Path(expected.path, table)),
            check_exact=True,
        )
