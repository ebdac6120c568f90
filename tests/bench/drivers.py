# SPDX-License-Identifier: GPL-2.0
"""Three ways to put a frame on one unaddressed display with a 254 prefix."""
import getpass
import socket
import subprocess

from harness import CACHE, wait_for
from harness.daemon import Daemon, config_for
from harness.usage import Usage

PEERS = CACHE / "peers"


class Lcdbus(Daemon):
    name = "lcdbus"

    def __init__(self, folder, port, cols, rows):
        super().__init__(folder, config_for(port, f"unidata-6526:0:{cols}x{rows}"))

    def show(self, frame):
        self.write(0, "\f" + "\n".join(row.rstrip() for row in frame))


class Peer(Usage):
    def start(self, config, text, program, *arguments):
        config.write_text(text)
        config.chmod(0o600)
        self.process = subprocess.Popen([PEERS / "usr/sbin" / program, *arguments, config],
                                        stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)

    def close(self):
        self.process.terminate()
        self.process.wait()


class Lcdproc(Peer):
    name = "LCDproc"

    def __init__(self, folder, port, cols, rows):
        with socket.create_server(("127.0.0.1", 0)) as spare:
            address = spare.getsockname()
        self.start(folder / "LCDd.conf", f"""
[server]
DriverPath={next(PEERS.rglob("hd44780.so")).parent}/
Driver=hd44780
Bind=127.0.0.1
Port={address[1]}
User={getpass.getuser()}
ServerScreen=no
Heartbeat=off
[hd44780]
ConnectionType=lcdserializer
Device={port}
Speed=9600
Size={cols}x{rows}
""", "LCDd", "-f", "-c")
        self.socket = socket.socket()
        self.socket.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        wait_for(lambda: self.socket.connect_ex(address), 0)
        self.send("hello", "screen_add s", "screen_set s -priority foreground -heartbeat off",
                  *(f"widget_add s r{y} string" for y in range(rows)))

    def send(self, *lines):
        self.socket.sendall("".join(line + "\n" for line in lines).encode())

    def show(self, frame):
        self.send(*(f'widget_set s r{y} 1 {y + 1} "{row}"' for y, row in enumerate(frame)))

    def close(self):
        self.socket.close()
        super().close()


class Lcd4linux(Peer):
    name = "lcd4linux"

    def __init__(self, folder, port, cols, rows):
        self.file = folder / "frame"
        self.show([""] * rows)
        widgets = "".join(f"""
Widget R{y} {{
    class 'Text'
    expression file::readline('{self.file}', {y})
    width {cols}
    align 'L'
    update 20
}}""" for y in range(1, rows + 1))
        layout = "".join(f"Row{y} {{\n Col1 'R{y}'\n }}\n" for y in range(1, rows + 1))
        self.start(folder / "lcd4linux.conf", f"""
Display D {{
    Driver 'MilfordInstruments'
    Model 'MI{rows}{cols}'
    Port '{port}'
    Speed 9600
}}
{widgets}
Layout L {{
{layout}}}
Display 'D'
Layout 'L'
""", "lcd4linux", "-F", "-q", "-f")

    def show(self, frame):
        self.file.with_suffix(".new").write_text("".join(row + "\n" for row in frame))
        self.file.with_suffix(".new").replace(self.file)
