"""The Binder configuration, as far as it can be checked without building an image."""

import os
import re
import shutil
import subprocess
import sys
import venv
import zipfile
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent


def run(*command: str | Path, cwd: Path, env: dict[str, str] | None = None) -> str:
    done = subprocess.run(command, cwd=cwd, env=env, capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout + done.stderr


@pytest.fixture
def clone(tmp_path: Path) -> Path:
    """The project's own files, with nothing built."""
    copy = tmp_path / "clone"
    skipped = shutil.ignore_patterns(".git", ".venv*", ".*_cache", "target", "html")
    shutil.copytree(ROOT, copy, ignore=skipped)
    return copy


def test_repo2docker_makes_a_recipe_with_every_part(clone: Path) -> None:
    recipe = run(sys.executable, "-m", "repo2docker", "--no-build", ".", cwd=clone)
    packages = re.sub("#.*", "", (clone / "binder/apt.txt").read_text()).split()
    assert {"openjdk-21-jdk-headless", "maven", "fontconfig"} <= set(packages)
    for part in [*packages, "binder/requirements.txt", "binder/postBuild", "binder/start"]:
        assert part in recipe


def test_every_python_package_has_one_version() -> None:
    pins = (ROOT / "binder/requirements.txt").read_text().splitlines()
    assert all(re.fullmatch(r"[\w-]+==[\w.]+( ; .*)?", pin) for pin in pins)
    direct = re.sub("#.*", "", (ROOT / "binder/requirements.in").read_text()).split()
    assert set(direct) <= set(pins)


def test_post_build_leaves_a_trusted_course_that_runs(clone: Path, tmp_path: Path) -> None:
    venv.create(tmp_path / "python", with_pip=True)
    programs = tmp_path / "python/bin"
    # With --no-deps, "pip check" fails if an indirect package has no pin.
    run(programs / "pip", "install", "-q", "--no-deps", "-r", "binder/requirements.txt", cwd=clone)
    run(programs / "pip", "check", cwd=clone)
    (tmp_path / "home").mkdir()
    clean = {
        "HOME": str(tmp_path / "home"),
        "PATH": f"{programs}{os.pathsep}{os.environ['PATH']}",
        "LANG": "C.UTF-8",
        "FAIRDRO_OFFLINE": "1",
    }

    run(clone / "binder/postBuild", cwd=clone, env=clean)

    with zipfile.ZipFile(clone / "toolkit/target/fairdro-all.jar") as jar:
        assert "io/github/fairdro/notebook/Notebook.class" in jar.namelist()
    quickstart = "notebooks/00-quickstart.ipynb"
    assert "already signed" in run(programs / "jupyter", "trust", quickstart, cwd=clone, env=clean)
    start = (clone / "binder/start", "jupyter", "execute", "--output=ran", quickstart)
    run(*start, cwd=clone, env=clean)
    assert "for generated loans instead" in (clone / "notebooks/ran.ipynb").read_text()
