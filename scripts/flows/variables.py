"""Prints why make should refuse a variable on its command line, or nothing.

    variables.py MAKE_PID MAKE_LEVEL 'GOAL...' 'GIVEN...' 'TARGET:VARIABLE...'

The last argument has a word for each variable that a target reads. DESIGN is the catalogue's.
"""

import re
import sys
from difflib import get_close_matches
from pathlib import Path

from flows.design import VARIABLES

# Make exports its command line, so these reach the compiler, CMake, pip, the tests and the tools.
FOR_TOOLS = re.compile(
    r"""CC|CXX|CPP|FC|AR|AS|LD|NM|RANLIB|STRIP|INSTALL|CI|V|VERBOSE|PREFIX|prefix|SHELL|HOME|USER
    |TERM|TZ|LANG|TMP|TEMP|SOURCE_DATE_EPOCH|NO_COLOR|CLICOLOR.*|(LD)?LIBS|VIRTUAL_ENV
    |.*(FLAGS|PATH|_DIR|_ROOT|_HOME|SAN_OPTIONS|_PROXY|_proxy)|(DEST|TMP)DIR|(MAKE|PYTHON|\.).*
    |(RSFEC|CMAKE|CTEST|GTEST|BENCHMARK|CCACHE|DISTCC|NINJA|GCC|PKG_CONFIG|PIP|DEB|DEBIAN|LC|LD
    |XDG|GIT|SSL|OMPI?|VERILATOR|SC|SYSTEMC|COCOTB|YOSYS|YOWASP)_.*""",
    re.VERBOSE,
)
CODE_KEYS = ("M", "N", "K", "T", "POLY", "FCR", "PRIM", "BASIS", "DUAL_BASIS")
SYNONYMS = dict.fromkeys(CODE_KEYS, "CODE") | {"INPUT": "IN", "OUTPUT": "OUT"}


def typed(name: str, pid: str, level: str) -> bool:
    """A parent make hands down its own variables, which look like ours but are nobody's slips."""
    command = Path("/proc", pid, "cmdline")
    if not command.exists():
        return level == "0"
    return re.search(rf"\0{re.escape(name)}[ :+?!]*=", command.read_text()) is not None


def refusal(name: str, goals: str, taken: list[str], known: list[str]) -> str:
    spelled = name.upper().replace("-", "_").removeprefix("WITH_")
    close = get_close_matches(SYNONYMS.get(spelled, spelled), set(known), 3, 0.75)
    meant = min(close, key=lambda each: (each != spelled, each not in taken), default="")
    reads = " ".join(taken)
    if meant == name:
        return f"'make {goals}' would ignore {name}. It reads {reads}"
    if meant in taken:
        return f"{name} is not a variable; use {meant}"
    if meant:
        return (
            f"{name} is not a variable, and 'make {goals}' would ignore {meant}. It reads {reads}"
        )
    advice = f"For a tool, put {name}= before make"
    return f"{name} is not a variable. 'make {goals}' reads {reads}. {advice}"


def main(pid: str, level: str, goals: str, given: str, table: str) -> None:
    rows = [word.split(":") for word in table.split()]
    pairs = [(t, v) for t, word in rows for v in (VARIABLES if word == "DESIGN" else [word])]
    taken = sorted({variable for target, variable in pairs if target in goals.split()})
    for name in given.split():
        # Make itself refuses a target that does not exist.
        if (
            taken
            and name not in taken
            and not FOR_TOOLS.fullmatch(name)
            and typed(name, pid, level)
        ):
            print(refusal(name, goals, taken, [variable for _, variable in pairs]))
            return


if __name__ == "__main__":
    main(*sys.argv[1:])
