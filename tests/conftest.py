# SPDX-License-Identifier: GPL-2.0
import contextlib
import tempfile
from pathlib import Path

import pytest

from harness.daemon import Daemon, config_for
from harness.lcdproc import Server
from harness.rig import Rig
from harness.sim import Sim


def pytest_make_parametrize_id(val):
    return val.model + val.features if hasattr(val, "model") else None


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


@pytest.fixture
def lcdd(folder, closing):
    return lambda config, *arguments, **options: closing(
        Daemon(folder, config, *arguments, **options))


@pytest.fixture
def panel(lcdsim, lcdd):
    """lcdsim and lcdd for the same displays, past their first paint. `more` ends the config."""
    def start(*displays, more="", sim=(), **keys):
        bus = lcdsim(*sim, *displays)
        daemon = lcdd(config_for(bus.path, *displays, **keys) + more)
        for display in displays:
            daemon.sync(display.split(":")[1])
        return bus, daemon
    return start


@pytest.fixture
def screend(panel, closing):
    """A panel, and lcdscreend on its display."""
    def start(display="ds-lcdd7:3:20x4", *arguments, **options):
        bus, daemon = panel(display, **options)
        return bus, daemon, closing(Server(daemon, display.split(":")[1], *arguments))
    return start


@pytest.hookimpl(trylast=True)
def pytest_unconfigure(config):
    """The last line. A test that was skipped, or could not be set up, has failed."""
    reporter = config.pluginmanager.get_plugin("terminalreporter")
    if reporter and not hasattr(config, "workerinput"):
        failed = {report.nodeid for kind in ("failed", "error", "skipped", "xfailed")
                  for report in reporter.stats.get(kind, [])}
        passed = {report.nodeid for report in reporter.stats.get("passed", [])} - failed
        print(f"{len(passed)} passed, {len(failed)} failed")
