# SPDX-License-Identifier: GPL-2.0
"""Debian's ser2net as a network gateway on loopback, and the recipe's socat to reach it."""
import configparser
import grp
import os
import shlex
import socket
import string
import subprocess
import threading

from . import CACHE, TOP

UNIT = TOP / "docs/recipes/lcd-gateway.service"
PEERS = CACHE / "peers/usr"


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as spare:
        return spare.getsockname()[1]


class Gateway:
    def __init__(self, device, port, baud=9600):
        config = device.with_suffix(".yaml")
        config.write_text(f"connection: &bus\n  accepter: tcp(nodelay),127.0.0.1,{port}\n"
                          f"  connector: serialdev(nouucplock),{device},{baud}n81,local\n")
        # ser2net looks for Avahi on the system's D-Bus, which a test must not reach.
        env = {**os.environ, "DBUS_SYSTEM_BUS_ADDRESS": f"unix:path={device.parent}/no-dbus"}
        with device.with_suffix(".ser2net").open("w") as log:
            self.process = subprocess.Popen([PEERS / "sbin/ser2net", "-n", "-c", config], env=env,
                                            stderr=log)

    def close(self):
        self.process.kill()
        self.process.wait()


class Recipe:
    """Runs the unit's own command for a loopback port, again and again as Restart=always does."""

    def __init__(self, folder, port, *options):
        unit = configparser.ConfigParser(interpolation=None, comment_prefixes="#")
        unit.read_string(UNIT.read_text().replace("\\\n", " "))
        assert unit["Service"]["Restart"] == "always"
        line = string.Template(unit["Service"]["ExecStart"]).substitute(
            GATEWAY=f"127.0.0.1:{port}", RUNTIME_DIRECTORY=folder)
        self.command = shlex.split(line.replace("dialout", grp.getgrgid(os.getegid()).gr_name))
        self.command[1:1] = options
        self.tty, self.log = folder / "tty", folder / "socat.log"
        self.log.touch()
        self.successes = [0, *map(int, unit["Service"].get("SuccessExitStatus", "").split())]
        self.statuses = []
        self.stopped = threading.Event()
        self.thread = threading.Thread(target=self.supervise)
        self.thread.start()

    def supervise(self):
        while not self.stopped.wait(0.1):
            with self.log.open("a") as log, subprocess.Popen(self.command, stderr=log) as socat:
                while socat.poll() is None and not self.stopped.wait(0.02):
                    pass
                socat.terminate()
            self.statuses.append(socat.returncode)

    def close(self):
        self.stopped.set()
        self.thread.join()
