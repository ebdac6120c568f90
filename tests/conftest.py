# SPDX-License-Identifier: GPL-2.0
import contextlib
import tempfile
from pathlib import Path

import pytest

from harness.rig import Rig
from harness.sim import Sim


def pytest_make_parametrize_id(val):
    return getattr(val, "model", None)


@pytest.fixture(scope="session")
def rig():
    with contextlib.closing(Rig()) as running:
        yield running


@pytest.fixture
def folder():
    """Like tmp_path, but short enough for the name of a socket."""
    with tempfile.TemporaryDirectory(prefix="lcdbus-") as name:
        yield Path(name)


@pytest.fixture
def closing(folder):
    """Closes things at the end of the test, the last first."""
    with contextlib.ExitStack() as stack:
        yield lambda thing: stack.enter_context(contextlib.closing(thing))


@pytest.fixture
def lcdsim(folder, closing):
    return lambda *arguments, name="bus", **options: closing(
        Sim(folder / name, *arguments, **options))
