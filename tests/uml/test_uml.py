# SPDX-License-Identifier: GPL-2.0
"""The module on User-Mode Linux, under KASAN, lockdep and kmemleak."""
import re
import shutil

import pytest

from harness import BUILD, CACHE, TOP, run
from harness.module import EXERCISES, build_module

pytestmark = pytest.mark.xdist_group("uml")

KUNIT_CASES = [name for path in sorted((TOP / "kernel/tests").glob("*_test.c"))
               for name in re.findall(r"KUNIT_CASE\((\w+)\)", path.read_text())]


@pytest.fixture(scope="module")
def log():
    folder = build_module(CACHE / "uml", "uml", "ARCH=um", "LCDBUS_TESTS=1")
    run("make", "-C", TOP, "BUILD=build/uml", "build/uml/exercise")
    shutil.copy(BUILD / "uml/exercise", folder)
    run("dtc", "-q", "-o", folder / "buses.dtb", TOP / "tests/uml/buses.dts")
    # It ends by a panic, when init does.
    done = run(CACHE / "uml/linux", "mem=256M", f"dtb={folder}/buses.dtb", f"uml_dir={folder}",
               "root=/dev/root", "rootfstype=hostfs", "rootflags=/", "ro", "con=null",
               "con0=null,fd:2", "printk.devkmsg=on", "kunit.enable=1",
               f"init={TOP}/tests/uml/init.sh", "--", folder, *EXERCISES, status=None,
               start_new_session=True)
    (folder / "log").write_text(done.stderr)
    text = done.stderr
    assert "== end" in text, text[-6000:]
    return text[text.index("== load"):text.index("== end")]


@pytest.mark.parametrize("name", KUNIT_CASES)
def test_kunit(log, name):
    assert re.search(rf"^ *ok \d+ (- )?{name}$", log, re.M), re.findall(rf".*{name}.*", log)


@pytest.mark.parametrize("name", EXERCISES)
def test_exercise(log, name):
    assert f"ok {name}\n" in log, re.findall(r"exercise: .*\n.*\n.*", log)


@pytest.mark.parametrize("node, reason", [
    ("unknown-model", "unknown model; compatible is one of designer-systems,ds-lcdd7 "),
    ("no-address", "reg must give"), ("test-mode", "0 to 30 (31 is its test mode)"),
    ("duplicate", "address 3 is display 3's"), ("too-wide", "20x4, not 400x2"),
    ("bad-label", "a label is an ASCII letter"), ("same-label", "gate is already on address 3"),
    ("other-rate", "19200, not 9600"), ("not-alone", "unidata-6526 has no address"),
    ("bad-flow", "flow is panel or log"),
    ("clash", "lcd101 is already address 101 of lcdbus0; give one of them another number")])
def test_a_bad_node_gets_one_clear_line(log, node, reason):
    [line] = re.findall(rf" {node}: .*", log[:log.index("== test")])
    assert reason in line


def test_a_rate_that_the_uart_cannot_make_is_refused(log):
    assert "the UART cannot make 19200 baud" in log


def test_the_good_nodes_still_work(log):
    assert "/dev/lcd101 /dev/lcd3 /dev/lcd50 /dev/lcd51\n" in log


def test_the_checkers_are_silent(log):
    assert re.findall(r".*(?:BUG|WARNING|INFO:|ODEBUG|unreferenced object).*", log) == []
    assert re.search(r"debug_locks: +1", log)
