import json
import os
import signal
import subprocess
import time
from pathlib import Path

import pyspark
import pytest
from conftest import ROOT, STUDIES, assert_same, succeed
from pyspark.sql import SparkSession

import ecosweep

JAR = ROOT / "spark/target/ecosweep-spark.jar"
SUBMIT = ["spark-submit", "--conf", "spark.ui.enabled=false", "--master"]
TYPES = {"double": "double", "int64": "bigint", "boolean": "boolean", "string": "string"}


@pytest.fixture(scope="module")
def spark():
    builder = SparkSession.builder.master("local[2]").config("spark.ui.enabled", "false")
    with builder.config("spark.driver.extraClassPath", str(JAR)).getOrCreate() as session:
        yield session


def test_spark_reads_every_table_with_default_settings(spark, results):
    for result in results.values():
        for table, columns in result.manifest["tables"].items():
            frame = spark.read.parquet(f"{result.path}/{table}")
            assert frame.dtypes == [(column, TYPES[kind]) for column, kind in columns.items()]
            ours = result.table(table).astype(object)
            rows = ours.where(ours.notna(), None).itertuples(index=False)
            assert sorted(map(repr, map(tuple, frame.collect()))) == sorted(
                map(repr, map(tuple, rows))
            )


@pytest.mark.parametrize("kind", STUDIES)
def test_the_java_call_gives_the_same_bits(kind, spark, results, tmp_path):
    api = spark._jvm.org.ecosweep
    study = api.Study.parse(json.dumps(STUDIES[kind]))

    points = api.SparkSweep.run(spark._jsparkSession, study, str(tmp_path))

    assert points.count() == len(results[kind].points)
    assert_same(tmp_path, results[kind])


def test_spark_submit_takes_points_that_spark_wrote(spark, tmp_path):
    spark.sql("select id + 0.25 as r, id + 1 as K from range(5)").write.parquet(
        str(tmp_path / "sets")
    )
    study = tmp_path / "study.yaml"
    study.write_text("{model: logistic, points: sets, analysis: {kind: integrate, t_end: 1}}")

    printed = succeed(*SUBMIT, "local[2]", JAR, "run", study, cwd=tmp_path)

    assert "5 points" in printed
    expected = ecosweep.run(study)
    assert expected.points.r.tolist() == [0.25, 1.25, 2.25, 3.25, 4.25]
    assert_same(tmp_path / "results/study", expected)


def test_bad_input_ends_spark_submit_with_2(tmp_path):
    done = subprocess.run(
        [*SUBMIT, "local", JAR, "missing.yaml"],
        check=False,
        capture_output=True,
        text=True,
        cwd=tmp_path,
    )

    assert done.returncode == 2
    assert "there is no file" in done.stderr


def executors_under(ancestor):
    listing = succeed("ps", "-ww", "-eo", "pid=,ppid=,args=")
    rows = [line.split(None, 2) for line in listing.splitlines()]
    return [
        int(pid)
        for pid, parent, line in rows
        if int(parent) == ancestor and "CoarseGrainedExecutorBackend" in line
    ]


def test_killed_executors_and_raced_tasks_change_nothing(tmp_path):
    study = tmp_path / "study.yaml"
    study.write_text(
        "{model: holling-predator-prey, sample: {points: 400000, ranges: {K: [1, 5]}},"
        " analysis: {kind: integrate, t_end: 3000, sample_every: 1500}}"
    )
    folder = tmp_path / "result"
    # Spark's workers keep their files under its home, so it gets one that can be thrown away.
    home = tmp_path / "home"
    home.mkdir()
    for part in ("bin", "jars"):
        (home / part).symlink_to(Path(pyspark.__file__).parent / part)
    (home / "RELEASE").touch()
    racing = ["speculation=true", "speculation.quantile=0.1", "speculation.multiplier=0.5"]
    settings = [word for setting in racing for word in ("--conf", f"spark.{setting}")]
    with (tmp_path / "log").open("w") as log:
        driver = subprocess.Popen(
            [*SUBMIT, "local-cluster[2,1,1024]", *settings, JAR, study, "--out", folder],
            env=os.environ | {"SPARK_HOME": str(home), "SPARK_SCALA_VERSION": "2.13"},
            stdout=log,
            stderr=log,
        )
        try:
            while driver.poll() is None and not (
                list(folder.glob("points/part-*")) and list(folder.glob("points/.part-*"))
            ):
                time.sleep(0.05)
            executors = executors_under(driver.pid)
            assert len(executors) == 2, (tmp_path / "log").read_text()
            # Both, since one of them may still be starting and have no task to lose.
            for executor in executors:
                os.kill(executor, signal.SIGKILL)
            driver.wait(600)
        finally:
            driver.kill()

    printed = (tmp_path / "log").read_text()
    assert driver.returncode == 0, printed
    assert "Lost task" in printed
    assert_same(folder, ecosweep.run(study))
    assert ecosweep.read(folder).manifest["backend"] == "simd"


def test_the_spark_example(tmp_path):
    result = ecosweep.run(ROOT / "configs/competition.yaml", tmp_path / "result")

    printed = succeed(
        *SUBMIT, "local[2]", ROOT / "examples/competition_spark.py", result.path, cwd=tmp_path
    )

    both = ((result.points.alpha12 < 1) & (result.points.alpha21 < 1)).sum()
    assert f"|N1,N2|{both}|" in printed.replace(" ", "")
    assert "basin_of_N1" in printed
