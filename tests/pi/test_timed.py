# SPDX-License-Identifier: GPL-2.0
"""A UART that keeps baud time, under Linux 6.12's serial core. All times are emulated."""
import contextlib
import json

import pytest

from harness import wait_for
from harness.timed import BAUDS, QUIET, finish_painting, late_uart, running_lcdd, write_bursts

pytestmark = pytest.mark.xdist_group("timed")

MS = 1000000
TTY = QUIET + "[bus t]\ndevice = /dev/ttyTU{}\nrefresh = 0\n{}\n[display 7]\nmodel = {}\n"
SC = "sc1602lcpro\naddress = 101"


@pytest.fixture
def pi(timed):
    return timed


def maybe_lcdd(pi, who):
    return running_lcdd(pi) if who == "lcdd" else contextlib.nullcontext()


def status(pi, name):
    return next(bus for bus in json.loads(pi.run("lcdctl status --json"))["buses"]
                if bus["name"] == name)


def late_releases(pi, baud):
    return int(pi.run(f"cat /sys/class/lcdbus/{pi.buses[BAUDS[baud][0]]}/late_releases"))


@pytest.mark.parametrize("who", ["module", "lcdd"])
@pytest.mark.parametrize("baud, most_ms", [(9600, 0.5), (19200, 0.5), (1200, 2)])
def test_de_is_never_early_and_falls_promptly(pi, who, baud, most_ms):
    """At 1200 baud, not knowing when the UART starts costs 1.25 ms by itself."""
    before = late_releases(pi, baud)
    with maybe_lcdd(pi, who):
        wire = write_bursts(pi, baud)
    assert late_releases(pi, baud) == before
    assert (wire.baud, wire.undriven, wire.cut_off, wire.lost) == (baud, 0, 0, 0)
    assert wire.bursts >= 21 and 0 <= wire.least <= wire.most < most_ms * MS
    assert baud != 9600 or wire.replies >= 42


@pytest.mark.parametrize("who, baud, late_bits", [("lcdd", 9600, (0, 4)),
                                                  ("module", 1200, (2.5, 4))])
def test_a_late_uart_is_learned_in_a_few_transfers(pi, who, baud, late_bits):
    line, number = BAUDS[baud]
    # The module's count is older than lcdd's. A transfer of its own that was still under way when
    # lcdd started could add to it alone.
    finish_painting(pi, number)
    before = late_releases(pi, baud)
    with late_uart(pi, line), maybe_lcdd(pi, who):
        learning = write_bursts(pi, baud, 9, late_bits=late_bits)
        counted = late_releases(pi, baud) - before
        wire = write_bursts(pi, baud, 9, late_bits=late_bits)
        assert learning.lost <= counted == late_releases(pi, baud) - before and 1 <= counted <= 6
        if who == "lcdd":
            assert status(pi, pi.buses[0])["late_releases"] == counted
            assert f"{counted} late releases of DE" in pi.run("lcdctl status")
    assert (learning.cut_off, wire.undriven, wire.cut_off, wire.lost) == (0, 0, 0, 0)
    assert wire.bursts >= 9 and 0 <= wire.least <= wire.most < 2 * MS
    assert baud != 9600 or wire.replies >= 18


def test_one_late_start_does_not_slow_a_prompt_uart(pi):
    with late_uart(pi, 2):
        write_bursts(pi, 19200, 1, late_bits=(4, 4))
        pi.uarts[2].set()
        assert late_releases(pi, 19200) == 1
        assert write_bursts(pi, 19200, 7).most < 0.5 * MS


@pytest.mark.parametrize("baud, model", [(9600, SC), (1200, "ds-lcdd7")], ids=["9600", "1200"])
def test_a_late_tty_costs_no_reply(pi, baud, model):
    with running_lcdd(pi, TTY.format(3, f"de = rts\nbaud = {baud}", model)):
        pi.wait("test -e /dev/lcd7")
        wire = write_bursts(pi, baud, 17, place=(3, 7), rts="high", late_bits=(0, 4))
    assert (wire.baud, wire.undriven, wire.cut_off, wire.lost) == (baud, 0, 0, 0)
    assert wire.bursts >= 17 and 0 <= wire.least <= wire.most < 2 * MS
    assert baud != 9600 or wire.replies >= 34


def test_a_reply_window_does_not_count_as_load(pi):
    with running_lcdd(pi):
        states = pi.run(f"lcdctl raw 00 --bus {pi.buses[0]} --listen 2000 > /dev/null 2>&1 & "
                        f"thread=$(pidof {pi.buses[0]}); while kill -0 $! 2> /dev/null; do "
                        "cut -d ' ' -f 3 /proc/$thread/stat; usleep 100000; done").split()
    assert len(states) > 10 and "D" not in states


@pytest.mark.parametrize("baud", BAUDS)
def test_every_reply_is_read(pi, baud):
    line = BAUDS[baud][0]
    with running_lcdd(pi):
        pi.uarts[line].set()
        heard = pi.run(f"for n in $(seq 14); do lcdctl raw ef65 --bus {pi.buses[line]} "
                       "--listen 60 2> /dev/null; done")
    assert heard.split("\n") == ["00 ee 65"] * 14


@pytest.mark.parametrize("who", ["module", "lcdd"])
def test_a_stopped_fifo_lowers_de_counts_an_error_and_is_logged_once(pi, who):
    counter = f"/sys/class/lcdbus/{pi.buses[2]}/errors"
    with maybe_lcdd(pi, who):
        before = int(pi.run(f"sync /dev/lcd2; dmesg -c > /dev/null; cat {counter}"))
        uart = pi.uarts[2].set(stuck=True)
        try:
            pi.run(f"printf '\\f{who}' > /dev/lcd2")
            wait_for(lambda: int(pi.run(f"cat {counter}")) > before + 2)
            wait_for(lambda: uart.wire().de, 0)
            assert pi.run("dmesg | grep -c UART") == "1"
            if who == "lcdd":
                assert status(pi, pi.buses[2])["errors"] > 2
                assert pi.run("grep -c 'is stuck' /tmp/log") == "1"
        finally:
            uart.set()
        wait_for(lambda: who.encode() in uart.wire().bytes)


@pytest.mark.parametrize("who", ["module", "lcdd"])
def test_suspend_leaves_de_down_and_resume_repaints(pi, who):
    with maybe_lcdd(pi, who):
        pi.run("printf '\\fStill here' > /dev/lcd2; sync /dev/lcd1 /dev/lcd2; sleep 1")
        idle, busy = pi.uarts[2].set(), pi.uarts[1].set()
        pi.run(f"echo devices > /sys/power/pm_test; printf '%016d\\n%016d' {len(who)} 1 | "
               f"tr 0 {who[0]} > /dev/lcd1; usleep 20000; echo freeze > /sys/power/state")
        wait_for(lambda: b"Still here" in idle.wire().bytes)
        pi.run("sync /dev/lcd1; sleep 1")
        wire = busy.wire()
    assert (wire.undriven, wire.cut_off, wire.de) == (0, 0, 0) and 0 < wire.most < 5 * MS


def test_gap_us_from_the_config_holds_on_serdev(pi):
    with running_lcdd(pi, f"[bus a]\ndevice = /dev/{pi.buses[2]}\nrefresh = 0\ngap_us = 700\n"):
        pi.run("sync /dev/lcd2")
        uart = pi.uarts[2].set()
        pi.run("printf '\\fWith gaps' > /dev/lcd2; sync /dev/lcd2")
        wire = uart.wire()
    assert b"gaps" in wire.bytes and 0.7 * MS <= wire.gap < MS


@pytest.mark.parametrize("active", ["high", "low"])
@pytest.mark.parametrize("lead_us, lag_us", [(0, 0), (2000, 1000)])
def test_rts_as_de_covers_every_byte_and_loses_no_reply(pi, active, lead_us, lag_us):
    keys = f"de = rts\nde_active = {active}\nde_lead_us = {lead_us}\nde_lag_us = {lag_us}"
    with running_lcdd(pi, TTY.format(3, keys, SC)):
        pi.wait("test -e /dev/lcd7")
        pi.run("sync /dev/lcd7; sleep 5; sync /dev/lcd7")
        uart = pi.uarts[3].set(rts=active)
        pi.run("for n in 1 2 3 4 5 6 7; do echo Text $n > /dev/lcd7; sync /dev/lcd7; sleep 1; done")
        wire = uart.wire()
    assert (wire.undriven, wire.cut_off, wire.lost, wire.de) == (0, 0, 0, 0) and wire.replies >= 14
    assert wire.lead >= 1000 * lead_us
    assert 1000 * lag_us <= wire.least <= wire.most < 1000 * lag_us + MS


def test_rs485_mode_and_latency_are_left_as_they_were_found(pi):
    uart = pi.uarts[3].set()

    def state():
        return uart.wire().rs485 & 1, uart.wire().low_latency

    def change(de):
        pi.run(f"sed -i 's/^de = .*/de = {de}/' /tmp/conf; killall -HUP lcdd")
    with running_lcdd(pi, TTY.format(3, "de = rs485", SC)):
        wait_for(state, (1, 1))
        change("auto")
        wait_for(state, (0, 1))
        change("rs485")
        wait_for(state, (1, 1))
    assert state() == (0, 0)


def test_a_tty_that_cannot_make_the_rate_is_refused(pi):
    uart = pi.uarts[4].set()
    with running_lcdd(pi, TTY.format(4, "", "sxlcd")):
        pi.wait("grep -q 'to 19200 baud: its UART cannot make that rate' /tmp/log")
    assert uart.wire().bytes == b""


def test_loading_draws_no_warning(pi):
    assert pi.run("rmmod lcdbus; modprobe lcdbus; dmesg | grep -E 'needs updating|WARNING|BUG'",
                  1) == ""
