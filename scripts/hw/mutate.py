"""`make mutate`: plants one small fault at a time in a copy of rtl/ or hls/, and counts those that
the lockstep tests on the small designs or the elaboration tests notice. Mutants that do not
compile, with Verilator's warnings as errors as in CI, are not counted.

A survivor is no fault if it is proved equal to the other language's cores on the tiny designs. The
proofs only judge the tests: a difference that they alone find counts as missed. They cover a few
designs, so any survivor fails the run until survivors.txt gives a reason that holds for all.

Kills in lockstep are remembered until the sources or the tests change.
"""

import hashlib
import random
import sys
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from itertools import islice
from pathlib import Path
from typing import Literal

from hls_flow.formal import suite
from hw.mutants import Mutant, all_mutants, sources
from hw.rig import BENCH, HARNESS, Variant, build_rig, small_designs
from hw.tools import BUILD, ROOT, FlowError, Settings, main, run

LOCKSTEP = BUILD / "bin" / "test_lockstep"
EXPLAINED = BENCH / "survivors.txt"
# A warning on a legal design would be a mutant that does not compile, and no kill.
ELABORATION = "--gtest_filter=Elaboration.*:*IllegalParameter*-*WithoutAWarning"

Fate = Literal["invalid", "killed", "equal", "MISSED"]


def passes(seconds: int, *command: str | Path, **environment: str) -> bool:
    try:
        run("timeout", str(seconds), *command, environment=environment)
    except FlowError:
        return False
    return True


def passes_lockstep(tree: Path, design: Settings, folder: Path | None, seed: int) -> bool:
    """Raises FlowError if the design does not compile."""
    rig = build_rig(Settings(design, STRICT="1"), folder, Variant(tree, "-O0"))
    return passes(60, LOCKSTEP, "--gtest_fail_fast", RSFEC_RIG=str(rig), RSFEC_SEED=str(seed))


def passes_elaboration(tree: Path) -> bool:
    tests = BUILD / "bin" / "test_blocks"
    return passes(600, tests, "--gtest_fail_fast", ELABORATION, RSFEC_TREE=str(tree))


def is_proved(tree: Path, design: Settings) -> bool:
    command = (sys.executable, "-m", "hls_flow.formal", *str(design).split())
    return passes(180, *command, PYTHONPATH=str(tree / "scripts"), RSFEC_BUILD=str(tree / "build"))


@cache
def kills_folder() -> Path:
    inputs = [*sources(), HARNESS / "rig.cpp", *sorted(HARNESS.rglob("*rig_top.sv")), LOCKSTEP]
    digest = hashlib.sha256(b"".join(path.read_bytes() for path in inputs))
    folder = BUILD / "mutants" / digest.hexdigest()
    folder.mkdir(parents=True, exist_ok=True)
    return folder


def fate_of(mutant: Mutant, seed: int) -> tuple[Fate, str]:
    """With the design or the tests that decided it."""
    record = kills_folder() / hashlib.sha256(f"{mutant!r} {seed}".encode()).hexdigest()
    if record.exists() and record.read_text() in map(str, small_designs()):
        return "killed", record.read_text()
    with mutant.planted() as tree:
        for design in filter(mutant.can_show_in, small_designs()):
            try:
                if not passes_lockstep(tree, design, tree / "rig", seed):
                    record.write_text(str(design))
                    return "killed", str(design)
            except FlowError:
                return "invalid", str(design)
        if not passes_elaboration(tree):
            return "killed", "elaboration"
        for design in filter(mutant.can_show_in, suite("tiny")):
            if not is_proved(tree, design):
                return "MISSED", f"no proof for {design}"
    return "equal", "proved"


def flow(settings: Settings) -> int:
    seed, wanted = settings.number("SEED", 1), settings.number("MUTANTS", 200, 1)
    mutants = all_mutants()
    random.Random(seed).shuffle(mutants)

    def judge(mutant: Mutant) -> Fate:
        fate, where = fate_of(mutant, seed)
        print(f"{fate:<7} {mutant}  [{where}]\n", end="", flush=True)
        return fate

    fates: dict[Mutant, Fate] = {}
    remaining = iter(mutants)
    with ThreadPoolExecutor(settings.jobs) as pool:
        elaborates = pool.submit(passes_elaboration, ROOT)
        sound = pool.map(lambda design: passes_lockstep(ROOT, design, None, seed), small_designs())
        if not all(sound) or not elaborates.result():
            raise FlowError("the tests do not pass on the sources as they are")
        while batch := list(islice(remaining, wanted - len(fates))):
            judged = zip(batch, pool.map(judge, batch), strict=True)
            fates |= {mutant: fate for mutant, fate in judged if fate != "invalid"}

    count = Counter(fates.values())
    print(f"{count['killed']} of {len(fates)} mutants killed, drawn from {len(mutants)}")
    if faults := len(fates) - count["equal"]:
        found = f"{count['killed']} of {faults} faults found, {count['killed'] / faults:.1%}"
        print(f"{count['equal']} proved equal, which leaves {found}")
    explained = EXPLAINED.read_text().splitlines()
    unexplained = [m for m, fate in fates.items() if fate != "killed" and str(m) not in explained]
    for mutant in unexplained:
        print(f"not in {EXPLAINED.name}: {mutant}")
    return int(bool(unexplained))


if __name__ == "__main__":
    main(flow)
