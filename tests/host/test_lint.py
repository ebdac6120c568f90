# SPDX-License-Identifier: GPL-2.0
"""The linters. The programs' -Werror is in their build, and the module's in tests/pi."""
import hashlib

import pytest

from harness import CACHE, TOP, run


def sources(*patterns):
    return sorted(str(path.relative_to(TOP)) for folder in TOP.iterdir()
                  if folder.is_dir() and folder.name not in ("build", ".git")
                  for pattern in patterns for path in folder.rglob(pattern)
                  if not path.name.endswith(".mod.c"))


C_FILES = sources("*.c", "*.h")
PARTS = ["kernel", "lib", "daemon", "tools", "tests"]
TIDY_FLAGS = ["-std=gnu11", "-iquote.", "-iquotekernel", "-D_GNU_SOURCE", '-DVERSION=""',
              "-Xclang", "-analyzer-config", "-Xclang", "max-nodes=10000"]


def within(part):
    files = [path for path in C_FILES if path.startswith(part)]
    assert files
    return files


def lint_new(command, paths, shared):
    """The two slow linters pass over a file that they have passed with the same `shared` files."""
    passed = CACHE / "linted"
    passed.mkdir(exist_ok=True)
    common = b"".join((TOP / name).read_bytes() for name in shared)
    stamps = {path: passed / hashlib.sha256(repr(command([path])).encode() + common +
                                            (TOP / path).read_bytes()).hexdigest()
              for path in paths}
    new = [path for path in paths if not stamps[path].exists()]
    assert not new or run(*command(new), cwd=TOP).stdout == ""
    for path in new:
        stamps[path].touch()


@pytest.mark.parametrize("part", PARTS)
def test_checkpatch(part):
    lint_new(lambda paths: [CACHE / "source/linux/scripts/checkpatch.pl", "-f", *paths],
             within(part), [".checkpatch.conf", ".checkpatch.types"])


def test_clang_format():
    assert run("clang-format", "--dry-run", "-Werror", *C_FILES, cwd=TOP).stderr == ""


@pytest.mark.parametrize("part", ["kernel/core", "lib", "daemon", "tools"])
def test_clang_tidy(part):
    # One file at a time, since clang-tidy 14 loses track of va_start after the first.
    for path in within(part):
        if path.endswith(".c"):
            lint_new(lambda paths: ["clang-tidy", "--quiet", *paths, "--", *TIDY_FLAGS], [path],
                     [".clang-tidy", *(name for name in C_FILES if name.endswith(".h"))])


def test_flake8():
    assert run("/usr/bin/python3", "-m", "flake8", *sources("*.py"), cwd=TOP).stdout == ""


def test_all_python_is_in_tests_or_else_mypy_must_join_these():
    assert [path for path in sources("*.py") if not path.startswith("tests/")] == []


def test_shellcheck():
    scripts = sources("*.sh", "*.bash", "*.postinst", "*.prerm", "*.postrm") + [".ci/run"]
    assert run("shellcheck", "-x", *scripts, cwd=TOP).stdout == ""
