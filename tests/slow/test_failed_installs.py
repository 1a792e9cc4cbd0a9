"""run.py with the real pip and uv, and a mock index."""

import os
import shutil
import socket
import subprocess
import sys
import sysconfig
import tarfile
import threading
import zipfile
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

import pytest
import uv

from tests.support.reference import ROOT

pytestmark = pytest.mark.slow

BUILD_SYSTEM = '[build-system]\nrequires = []\nbuild-backend = "backend"\nbackend-path = ["."]\n'
BUILDS = """import shutil
def build_wheel(folder, *others, **options):
    shutil.copy("{0}", folder)
    return "{0}"
build_editable = build_wheel
"""
FAILS = "def build_wheel(*arguments, **options):\n    {0}\n"


def wheel(folder, name, version="1.0", tag="py3-none-any"):
    folder.mkdir(exist_ok=True)
    path, info = folder / f"{name}-{version}-{tag}.whl", f"{name}-{version}.dist-info"
    with zipfile.ZipFile(path, "w") as file:
        about = f"Metadata-Version: 2.1\nName: {name}\nVersion: {version}\n"
        file.writestr(f"{info}/METADATA", about)
        file.writestr(f"{info}/WHEEL", f"Wheel-Version: 1.0\nRoot-Is-Purelib: true\nTag: {tag}\n")
        file.writestr(f"{info}/RECORD", "")
    return path.name


def source_tree(folder, backend):
    (folder / "pyproject.toml").write_text(BUILD_SYSTEM)
    (folder / "backend.py").write_text(backend)


def sdist(index, name, backend):
    tree = index.parent / f"{name}-1.0"
    source_tree(tree, backend.format(wheel(tree, name)))
    wheel(index / name, name, tag="cp27-cp27m-win32")
    with tarfile.open(index / name / f"{tree.name}.tar.gz", "w:gz") as file:
        file.add(tree, tree.name)


@pytest.fixture(scope="module")
def index(tmp_path_factory):
    folder = tmp_path_factory.mktemp("mock") / "index"
    folder.mkdir()
    wheel(folder / "fine", "fine")
    wheel(folder / "foreign", "foreign", tag="cp27-cp27m-win32")
    wheel(folder / "foreign", "foreign", "0.9")
    sdist(folder, "buildable", BUILDS)
    sdist(folder, "compiled", FAILS.format("raise SystemExit('no compiler was found')"))
    sdist(folder, "huge", FAILS.format("open('/dev/full', 'wb', 0).write(b'x')"))
    handler = partial(SimpleHTTPRequestHandler, directory=folder)
    with ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}"
        server.shutdown()


@pytest.fixture(scope="module")
def project(tmp_path_factory):
    """run.py in a project of nothing, whose .venv has uv already."""
    folder = tmp_path_factory.mktemp("project")
    shutil.copy(ROOT / "run.py", folder)
    source_tree(folder, BUILDS.format(wheel(folder, "project")))
    (folder / "tools").mkdir()
    (folder / "tools/requirements-dev.txt").touch()
    (folder / "ftp_kernel.py").write_text("print('The task ran.')")
    subprocess.run([sys.executable, "-m", "venv", folder / ".venv"], check=True)
    packages = Path(sysconfig.get_path("purelib", "venv", {"base": folder / ".venv"}))
    ours = Path(uv.__file__).parent
    for part in (ours, *ours.parent.glob("uv-*.dist-info")):
        shutil.copytree(part, packages / part.name)
    (folder / ".venv" / "bin" / "uv").symlink_to(uv.find_uv_bin())
    return folder


def run(project, pin, index, uv_index=None):
    """The exit code, all that was said, and the last line."""
    (project / "requirements.txt").write_text(pin)
    (project / ".venv" / "requirements.txt.installed").write_text("out of date")
    settings = {
        "PATH": os.environ["PATH"],
        "HOME": str(project),
        "PIP_CONFIG_FILE": os.devnull,
        "PIP_DISABLE_PIP_VERSION_CHECK": "1",
        "PIP_INDEX_URL": index,
        "PIP_RETRIES": "1",
        "UV_NO_CONFIG": "1",
        "UV_DEFAULT_INDEX": uv_index or index,
        "UV_HTTP_RETRIES": "0",
    }
    both = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT, "encoding": "utf-8"}
    result = subprocess.run([sys.executable, project / "run.py"], env=settings, **both)
    return result.returncode, " ".join(result.stdout.split()), result.stdout.splitlines()[-1]


@pytest.fixture
def deaf():
    """The address of a socket of ours that refuses every connection."""
    with socket.socket() as ours:
        ours.bind(("127.0.0.1", 0))
        yield f"http://127.0.0.1:{ours.getsockname()[1]}"


@pytest.mark.parametrize(
    ("pin", "words"),
    [
        ("compiled==1.0", ["compiled==1.0 has no usable wheels", "no compiler"]),
        ("foreign==1.0", ["foreign==1.0 has no wheels"]),
        ("huge==1.0", ["No space left on device"]),
        ("absent==1.0", ["No matching distribution found for absent"]),
    ],
)
def test_the_installers_words_are_shown_before_the_usual_causes(project, index, pin, words):
    code, said, _ = run(project, pin, index)
    theirs, _, ours = said.partition("Could not install the packages")
    assert (code, "usual causes" in ours) == (1, True)
    assert [phrase for phrase in words if phrase not in theirs] == [], said
    assert (project / ".venv" / "requirements.txt.installed").read_text() == "out of date"


def test_no_network(project, deaf):
    code, said, _ = run(project, "compiled==1.0", deaf)
    assert (code, "Connection refused" in said) == (1, True)


def test_pip_has_its_say_when_only_uv_misses_the_mirror(project, index, deaf):
    assert "no compiler was found" in run(project, "compiled==1.0", index, deaf)[1]


@pytest.mark.parametrize(("pin", "by_pip"), [("fine==1.0", False), ("buildable==1.0", True)])
def test_pip_builds_what_uv_finds_no_wheel_for(project, index, pin, by_pip):
    code, said, last = run(project, pin, index)
    assert (code, last, "Trying again" in said) == (0, "The task ran.", by_pip), said


def test_a_venv_that_cannot_be_made_is_named(tmp_path, deaf):
    for name in ("run.py", "pyproject.toml", "requirements.txt"):
        shutil.copy(ROOT / name, tmp_path)
    (tmp_path / ".venv").write_text("a file")
    command, settings = [sys.executable, tmp_path / "run.py"], {"PIP_INDEX_URL": deaf}
    said = subprocess.run(command, env=settings, capture_output=True, text=True).stderr
    assert "Could not make .venv" in said
    assert str(tmp_path / ".venv") in said
