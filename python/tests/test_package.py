import gc
import os
import signal
import sys
import threading
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from conftest import ROOT, succeed

import ecosweep

LOGISTIC = {"model": "logistic", "analysis": {"kind": "integrate", "t_end": 2}}


def logistic(r, capacity, start):
    return capacity * start / (start + (capacity - start) * np.exp(-2 * r))


def test_numpy_arrays_are_axes_to_the_last_bit():
    rates = np.geomspace(1e-3, 3, 7)
    study = LOGISTIC | {"sweep": {"r": rates, "K": range(2, 4)}, "set": {"N": np.float32(0.5)}}

    points = ecosweep.run(study).points

    assert points.r.tolist() == np.repeat(rates, 2).tolist()
    np.testing.assert_allclose(points.N_final, logistic(points.r, points.K, 0.5), rtol=1e-6)


def test_a_frame_is_a_list_of_points():
    sets = pd.DataFrame({"r": [0.5, 2.0], "K": [3, 4], "N": np.float32([1, 8])}, index=[7, 9])

    points = ecosweep.run(LOGISTIC | {"points": sets}).points

    np.testing.assert_allclose(points.N_final, logistic(sets.r, sets.K, sets.N), rtol=1e-6)


@pytest.mark.parametrize(
    ("name", "options"),
    [
        ("a.csv", {}),
        ("b.csv", {"sep": ";", "decimal": ",", "encoding": "utf-16", "index": False}),
        ("c.parquet", {"compression": "snappy"}),
        ("d.parquet", {"compression": "gzip"}),
        ("e.parquet", {"compression": "zstd"}),
    ],
)
def test_points_as_pandas_writes_them(name, options, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    sets = pd.DataFrame({"r": [1 / 3, 1e-7, 2], "K": [3, 4, 5]}, index=[4, 2, 9])
    (sets.to_csv if name.endswith("csv") else sets.to_parquet)(name, **options)

    points = ecosweep.run(LOGISTIC | {"points": name}).points

    assert points[["r", "K"]].to_numpy().tolist() == sets.to_numpy().tolist()


def test_a_named_index_is_a_parameter_and_a_duration_is_no_number(tmp_path):
    sets = pd.DataFrame({"r": [0.1, 0.2, 0.3]}, index=pd.RangeIndex(5, 8, name="K"))
    assert ecosweep.run(LOGISTIC | {"points": sets}).points.K.tolist() == [5, 6, 7]

    sets.to_parquet(tmp_path / "sets.parquet")
    with pytest.raises(ecosweep.StudyError, match="reset_index"):
        ecosweep.run(LOGISTIC | {"points": tmp_path / "sets.parquet"})
    with pytest.raises(ecosweep.StudyError, match="durations"):
        ecosweep.run(LOGISTIC | {"points": pd.DataFrame({"r": pd.to_timedelta([1], unit="D")})})


def test_a_changed_bit_is_an_error_and_no_number(tmp_path):
    ecosweep.run(LOGISTIC | {"sweep": {"r": np.sqrt(np.arange(2000))}}, tmp_path, threads=1)
    part = max(tmp_path.glob("points/part-*"), key=lambda file: file.stat().st_size)
    content = bytearray(part.read_bytes())
    content[len(content) // 3] ^= 4
    part.write_bytes(content)

    with pytest.raises(ecosweep.EcosweepError, match="damaged"):
        ecosweep.read(tmp_path).table("points")


def test_a_file_with_settings_into_a_folder(tmp_path):
    study = ROOT / "configs/budworm-loop.yaml"
    ecosweep.run(study, tmp_path, set={"alpha0": 6})
    with pytest.raises(ecosweep.StudyError, match="another study"):
        ecosweep.run(study, tmp_path)
    ecosweep.run(study, tmp_path, threads=1, overwrite=True)

    result = ecosweep.read(tmp_path)

    assert result.manifest["counts"] == {"ok": 1}
    assert result.points.U_low[0] == pytest.approx(2.025, abs=1e-8)
    up = result.table("steps", columns=["direction"], filters=[("direction", "==", "up")])
    assert 2 * len(up) == len(result.table("steps"))


def test_errors_carry_the_engines_message(tmp_path, monkeypatch):
    with pytest.raises(ecosweep.StudyError, match="did you mean K"):
        ecosweep.run(LOGISTIC | {"sweep": {"k": [1]}})
    with pytest.raises(ecosweep.StudyError, match="no file"):
        ecosweep.run("-missing.yaml")
    with pytest.raises(ecosweep.StudyError, match="not an ecosweep result"):
        ecosweep.read(tmp_path)
    with pytest.raises(ecosweep.StudyError, match="it has points"):
        ecosweep.run(LOGISTIC).table("steps")
    monkeypatch.setenv("JAVA_HOME", str(tmp_path))
    with pytest.raises(ecosweep.EcosweepError, match="install a JDK"):
        ecosweep.run(LOGISTIC)


def test_a_temporary_result_lasts_as_long_as_it_is_held():
    result = ecosweep.run(LOGISTIC)
    folder = Path(result.path)
    assert folder.is_dir()

    del result
    gc.collect()

    assert not folder.exists()


def test_an_interrupt_keeps_what_is_done(tmp_path):
    def interrupt():
        while not list(tmp_path.glob("points/part-*")):
            threading.Event().wait(0.05)
        os.kill(os.getpid(), signal.SIGINT)

    # A shell leaves this signal ignored in what it starts in the background.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Thread(target=interrupt, daemon=True).start()
    with pytest.raises(KeyboardInterrupt):
        ecosweep.run(
            {
                "model": "holling-predator-prey",
                "sweep": {"K": {"from": 3, "to": 4, "points": 1e6}},
                "analysis": {"kind": "integrate", "t_end": 1e4},
            },
            tmp_path,
        )

    with pytest.warns(ecosweep.EcosweepWarning, match="of 1,000,000 points"):
        assert len(ecosweep.read(tmp_path).points) > 0


def test_rows_that_were_not_committed_are_left_out(tmp_path):
    study = LOGISTIC | {"sweep": {"r": [1, 2]}}
    study["analysis"] = study["analysis"] | {"sample_every": 1}
    ecosweep.run(study, tmp_path, threads=2)
    min(tmp_path.glob("points/part-*")).unlink()

    with pytest.warns(ecosweep.EcosweepWarning, match="1 of 2"):
        assert ecosweep.read(tmp_path).table("samples").point.tolist() == [1, 1, 1]


def test_pandas_reads_every_table_with_default_settings(results):
    kinds = {"double": "floating", "int64": "integer", "boolean": "boolean", "string": "string"}
    for result in results.values():
        for table, columns in result.manifest["tables"].items():
            frame = pd.read_parquet(Path(result.path, table))
            assert list(frame) == list(columns) == list(result.table(table))
            assert len(frame) == len(result.table(table)) > 0
            for column, kind in columns.items():
                # pandas has no null in a column of integers, and takes floats then.
                wanted = "double" if kind == "int64" and frame[column].hasnans else kind
                found = pd.api.types.infer_dtype(frame[column])
                assert found == kinds[wanted] or frame[column].isna().all(), column


def test_the_pandas_example(tmp_path):
    printed = succeed(sys.executable, ROOT / "examples/budworm_pandas.py", cwd=tmp_path)

    assert "2.025000  3.228427" in printed
    assert "16.822117" in printed
