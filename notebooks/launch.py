"""notebooks/run [JUPYTERLAB OPTION...]   open the quickstart in JupyterLab, on this machine only
notebooks/run --html [NAME...]         execute notebooks (default: all) into notebooks/html/
    --save        also write the outputs back into the notebooks
    --unlimited   lift Binder's limits of one core and 2 GB

Without bash, as on Windows, write "py notebooks/launch.py" for "notebooks/run".
FAIRDRO_VENV names a Python environment to use as it is; the default is made in .venv-notebooks.
"""

# An old Python must get as far as the message that it is too old.
from __future__ import annotations

import os
import re
import shutil
import signal
import subprocess
import sys
from pathlib import Path
from typing import NoReturn

ROOT = Path(os.path.abspath(__file__)).parent.parent
REQUIREMENTS = ROOT / "binder" / "requirements.txt"
WINDOWS = os.name == "nt"
OLDEST_JAVA = 17
OLDEST_PYTHON = (3, 11)


def fail(message: str) -> NoReturn:
    sys.exit(f"notebooks/run: {message}")


def succeeds(*command: str | Path, quiet: bool = False) -> bool:
    return subprocess.run(command, cwd=ROOT, capture_output=quiet).returncode == 0


def has_jdk() -> bool:
    """The kernel needs JShell, which a JRE lacks."""
    if not (shutil.which("java") and shutil.which("javac")):
        return False
    modules = subprocess.run(["java", "--list-modules"], capture_output=True, text=True).stdout
    jshell = re.search(r"jdk\.jshell@(\d+)", modules)
    return jshell is not None and int(jshell[1]) >= OLDEST_JAVA


def require_tools() -> None:
    jdk = "a JDK, 17 or later; a JRE is not enough (Debian, Ubuntu: openjdk-17-jdk-headless)"
    python = "Python, 3.11 or later (Debian, Ubuntu: python3 python3-venv)"
    present = {
        jdk: has_jdk(),
        "Maven (Debian, Ubuntu: maven)": shutil.which("mvn") is not None,
        python: sys.version_info >= OLDEST_PYTHON,
    }
    missing = [tool for tool, found in present.items() if not found]
    if missing:
        fail("\n  ".join(["not found on the PATH:", *missing]))


def python_of(venv: Path) -> Path:
    return venv / ("Scripts/python.exe" if WINDOWS else "bin/python")


def given_environment(venv: Path) -> Path:
    python = python_of(venv)
    if not (python.exists() and succeeds(python, "-c", "import jjava, latex2mathml", quiet=True)):
        fail(f"FAIRDRO_VENV is {venv}, which lacks packages. Install {REQUIREMENTS} in it.")
    return venv


def own_environment() -> Path:
    venv = ROOT / ".venv-notebooks"
    installed = venv / "requirements.txt"
    if not installed.exists() or installed.read_bytes() != REQUIREMENTS.read_bytes():
        print("Installing JupyterLab and the Java kernel into .venv-notebooks...", flush=True)
        if not succeeds(sys.executable, "-m", "venv", venv):
            fail("Python lacks its venv module (Debian, Ubuntu: python3-venv).")
        pip = ["-m", "pip", "install", "-q", "--disable-pip-version-check"]
        if not succeeds(python_of(venv), *pip, "-r", REQUIREMENTS):
            fail("the packages could not be installed; see above.")
        shutil.copyfile(REQUIREMENTS, installed)
    return venv


def python_arguments(options: list[str]) -> list[str]:
    if options[:1] == ["--html"]:
        return ["notebooks/support/export.py", *options[1:]]
    return [
        "-m",
        "jupyterlab",
        "--ip=127.0.0.1",
        "--allow-root",
        f"--ServerApp.root_dir={ROOT}",
        "--LabApp.default_url=/lab/tree/notebooks/00-quickstart.ipynb",
        "--LabApp.news_url=None",
        "--LabApp.extension_manager=readonly",
        "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
        *options,
    ]


def hand_over(command: list[str]) -> NoReturn:
    """Replaces this process. Windows cannot, so there it waits, and leaves Ctrl+C to the child."""
    if WINDOWS:
        child = subprocess.Popen(command)
        signal.signal(signal.SIGINT, signal.SIG_IGN)
        sys.exit(child.wait())
    os.execv(command[0], command)


def main(options: list[str]) -> None:
    first = options[0] if options else ""
    if first in ("-h", "--help"):
        print(__doc__, end="")
        return
    if first in ("--save", "--unlimited"):
        fail(f"{first} goes after --html.")

    require_tools()
    if not succeeds("java", "tools/BuildIfStale.java"):
        sys.exit(1)
    given = os.environ.get("FAIRDRO_VENV")
    venv = given_environment(Path(given).absolute()) if given else own_environment()

    # The kernel starts in another folder, so a relative path is resolved here.
    if os.environ.get("FAIRDRO_DATA"):
        os.environ["FAIRDRO_DATA"] = str(Path(os.environ["FAIRDRO_DATA"]).absolute())
    # Another kernel named "java" in the user's own folders must not win.
    folders = [str(venv / "share" / "jupyter"), os.environ.get("JUPYTER_PATH")]
    os.environ["JUPYTER_PATH"] = os.pathsep.join(filter(None, folders))
    if WINDOWS:
        # Notebooks and pages are UTF-8, which is not Python's default there.
        os.environ["PYTHONUTF8"] = "1"
    os.chdir(ROOT)
    hand_over([str(python_of(venv)), *python_arguments(options)])


if __name__ == "__main__":
    main(sys.argv[1:])
