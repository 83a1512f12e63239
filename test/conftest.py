import subprocess
from pathlib import Path

import pytest
from helpers import COMMAND


@pytest.fixture(scope="session")
def atlases():
    listed = subprocess.run(["dpkg", "-L", "mricron-data"], capture_output=True, text=True, check=True).stdout
    return {Path(line).name.removesuffix(".nii.gz"): Path(line) for line in listed.split() if line.endswith(".nii.gz")}


@pytest.fixture
def run(tmp_path, monkeypatch):
    """Runs the command in an empty folder. With `fails` or `warns`, expects those words on standard error.

    `warns=()` expects nothing there.
    """
    monkeypatch.chdir(tmp_path)

    def call(*arguments, fails=None, warns=None, **options):
        done = subprocess.run(
            [COMMAND, *map(str, arguments)], capture_output=True, text=True, errors="replace", timeout=120, **options
        )
        if fails is None:
            assert done.returncode == 0, done.stderr
        else:
            assert done.returncode in (1, 2), done
        expected = fails or warns or ()
        for words in [expected] if isinstance(expected, str) else expected:
            assert words in done.stderr
        assert warns is None or ("warning: " in done.stderr if warns else done.stderr == ""), done.stderr
        assert not list(tmp_path.glob(".exact-distance-*"))
        return done.stdout

    return call
