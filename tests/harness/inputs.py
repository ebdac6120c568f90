# SPDX-License-Identifier: GPL-2.0
"""Seeded rubbish, made of what displays and terminals might obey."""
from . import encode

PIECES = [
    *"\n\n\r\t\b\f\0\3é°ñö÷█ÄøЖカ€\\~>\u0301\ufeff", "\r\n", "Hello", "0123456789abcdefghij", "  ",
    "\033[H", "\033[2J", "\033[1;31m", "\033", "\033[L", "\033[LG21f000e;", "\033[Lx5y1;",
    "\033[Lx15y3;", *("\033[L" + letter for letter in "DDDdCcBb+-lrLRkI"),
    b"\xff\x04", b"\xfe\x01", b"\xfe\x0c", b"\xfd\x35\xfd\x4a\xfd\x10", b"\xef\x66", b"\xea",
    b"\xee", b">\x02\x05\x09\x00\x00", b">\xff", b">A", b"\xc3", b"\xe2\x82",
    *("\033" + rest for rest in "[2;3H [A [9B [3C [D [J [1J [K [1K [2@ [3P [2X [M [T [5b [s [u 7 8 "
      "c M E (0 (B ]0;title ]R P \\ [?1049h [1;4r [".split()),
    b"|\x1b", b"\xfe\x98", b"\x1f\x28E", b"\x10", b"\x12", "\a", *"バệ±→₂┼👍🏽\u200d🇩🇪",
]


def arbitrary(chance, count=25):
    return b"".join(chance.randbytes(3) if chance.random() < 0.2 else encode(chance.choice(PIECES))
                    for _ in range(chance.randrange(1, count)))
