"""The main job, from each way to install, with nothing of the checkout in reach."""

import shutil
import sys

import pytest
from conftest import ROOT, TOOLS, succeed

import ecosweep


def assert_runs_the_main_job(command, folder):
    shutil.copy(ROOT / "configs/budworm-loop.yaml", folder)

    succeed(command, "run", "budworm-loop.yaml", cwd=folder)

    points = ecosweep.read(folder / "results/budworm-loop").points
    assert points.U_high[0] == pytest.approx(3.2284271247, abs=1e-8)
    assert "rabies" in succeed(command, "models", cwd=folder)


def test_the_archive(tmp_path):
    (archive,) = ROOT.glob("target/ecosweep-*.tar.gz")
    folder = tmp_path / "with a space"
    folder.mkdir()
    succeed("tar", "-xzf", archive, "-C", folder)

    assert_runs_the_main_job(next(folder.glob("*/bin/ecosweep")), tmp_path)


def test_make_install(tmp_path):
    prefix = tmp_path / "a prefix"
    succeed("make", "install", f"PREFIX={prefix}", cwd=ROOT)

    assert_runs_the_main_job(prefix / "bin/ecosweep", tmp_path)

    succeed("make", "uninstall", f"PREFIX={prefix}", cwd=ROOT)
    assert not list(prefix.glob("*/*"))


def test_the_wheel(tmp_path):
    assert "site-packages" in ecosweep.__file__
    assert_runs_the_main_job(TOOLS / "ecosweep", tmp_path)


def test_pip_from_git(tmp_path):
    succeed(sys.executable, "-m", "venv", tmp_path / "venv")
    source = f"git+file://{ROOT}#subdirectory=python"
    succeed(tmp_path / "venv/bin/pip", "install", "--no-deps", source)

    assert_runs_the_main_job(tmp_path / "venv/bin/ecosweep", tmp_path)
