# SPDX-License-Identifier: GPL-2.0
"""A running lcdsim."""
import json
import os
import socket
import subprocess
from pathlib import Path

from . import PROGRAMS, rows, wait_for


class Sim:
    def __init__(self, path, *arguments, port="--link", timed=False, programs=PROGRAMS,
                 screen=None):
        """It draws on the file or terminal `screen`, if there is one."""
        self.path = Path(path)
        self.control = self.path.with_suffix(".control")
        self.log = self.path.with_suffix(".log")
        self.log.write_text("")
        with open(screen or os.devnull, "w") as out:
            self.process = subprocess.Popen(
                [programs / "lcdsim", port, path, "--control", self.control, "--log", self.log,
                 *([] if timed else ["--untimed"]), *map(str, arguments)], stdout=out)
        wait_for(self.is_listening)

    def is_listening(self):
        assert self.process.poll() is None, "lcdsim has ended"
        try:
            return self.ask("dump")
        except (FileNotFoundError, ConnectionRefusedError):
            return False

    def close(self):
        self.process.terminate()
        self.process.wait()

    def ask(self, *words):
        with socket.socket(socket.AF_UNIX) as connection:
            connection.connect(str(self.control))
            connection.sendall(" ".join(map(str, words)).encode())
            answer = json.load(connection.makefile(encoding="utf-8"))
        assert "error" not in answer
        return answer

    def display(self, address=None):
        return next(display for display in self.ask("dump")["displays"]
                    if address in (None, display["address"]))

    def faults(self):
        return self.ask("dump")["faults"]

    def wait_text(self, text, address=None, **options):
        wait_for(lambda: rows(self.display(address)), text, **options)

    def wait_state(self, key, value, address=None):
        wait_for(lambda: self.display(address)[key], value)

    def chunks(self):
        """All that has come, as (monotonic nanoseconds, bytes)."""
        lines = self.log.read_text().split("\n")[:-1]
        return [(int(line.split()[0]), bytes.fromhex(line.split()[1])) for line in lines]

    def received(self):
        return b"".join(data for _, data in self.chunks())
