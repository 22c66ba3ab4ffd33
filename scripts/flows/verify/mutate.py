"""`make mutate`: plants one small fault at a time in a copy of rtl/ or hls/, and tries tests on it.
A fault in the fixed or flex cores meets the lockstep tests on the small designs, the elaboration
tests, and the proofs on the tiny designs. One in a link, the Viterbi decoder or a parallel core
meets the test programs of those. Mutants that do not compile, with Verilator's warnings as errors
as in CI, are not counted.

A proof kills only with a counterexample, and a test that runs out of time kills nothing. A survivor
counts against the score even if every proof holds, since those cover a few designs, and it fails
the run until survivors.txt explains it.

Kills by those tests are remembered until the sources or the tests change.
"""

import hashlib
import os
import random
import re
import subprocess
import sys
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from itertools import islice
from pathlib import Path
from typing import Literal

from flows.design import configurations
from flows.tools import BUILD, ROOT, FlowError, Settings, ToolTimeout, digest, run
from flows.verify.formal import suite
from flows.verify.mutants import PARALLEL, Mutant, all_mutants, sources
from flows.verify.rig import BENCH, HARNESS, Variant, build_rig

LOCKSTEP = BUILD / "bin" / "test_lockstep"
EXPLAINED = BENCH / "survivors.txt"
# The draw that the manual reports, and whose survivors are all explained.
SEED, MUTANTS = 20270102, 50
# A warning on a legal design would be a mutant that does not compile, and no kill.
ELABORATION = "--gtest_filter=Elaboration.*:*IllegalParameter*-*WithoutAWarning"

# A test program, its tests that use rigs, and the files whose faults can show there.
SUITES = (
    ("test_parallel", "Codes/*", PARALLEL),
    ("test_link_cores", "EthernetCores.*", "links/(25g|ethernet)/"),
    ("test_link_cores", "LinkCores.*", "pacer|links/(?!25g|ethernet|.*flex|.*inner)"),
    ("test_inner_cores", "*", "pacer|links/(?!25g|ethernet|.*flex)"),
    ("test_flex_link", "*", "pacer|links/(?!25g|ethernet|dvb)"),
)
DOES_NOT_COMPILE = re.compile(r"rsfec: \S*(verilator|\+\+)\S* failed:")

Fate = Literal["invalid", "killed", "refuted", "equal", "passed", "UNDECIDED"]


def passes(seconds: int, *command: str | Path, **environment: str) -> bool:
    """Raises ToolTimeout."""
    try:
        run("timeout", str(seconds), *command, environment=environment)
    except ToolTimeout:
        raise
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


def fate_in_suite(tree: Path | None, program: str, tests: str, seed: int) -> Fate:
    """With no tree, on the sources as they are."""
    done = subprocess.run(
        ["timeout", "600", BUILD / "bin" / program, "--gtest_fail_fast", f"--gtest_filter={tests}"],
        env=os.environ | {"RSFEC_SEED": str(seed)} | ({"RSFEC_TREE": str(tree)} if tree else {}),
        capture_output=True,
        errors="replace",
        check=False,
    )
    if done.returncode in (0, 124):
        return "UNDECIDED" if done.returncode else "passed"
    return "invalid" if DOES_NOT_COMPILE.search(done.stdout + done.stderr) else "killed"


def proof_of(tree: Path, build: Path, design: Settings) -> Fate:
    command = ("180", sys.executable, "-m", "flows", "formal", *str(design).split())
    environment = {"PYTHONPATH": str(tree / "scripts"), "RSFEC_BUILD": str(build)}
    try:
        run("timeout", *command, environment=environment)
    except FlowError as error:
        return "refuted" if "DIFFERENT" in str(error) else "UNDECIDED"
    return "equal"


@cache
def kills_folder() -> Path:
    programs = {LOCKSTEP, *(BUILD / "bin" / program for program, _, _ in SUITES)}
    folder = (
        BUILD
        / "mutants"
        / digest([*sources(), *HARNESS.glob("rig*"), *programs], str(configurations("small")))
    )
    folder.mkdir(parents=True, exist_ok=True)
    return folder


def fate_of(mutant: Mutant, seed: int) -> tuple[Fate, str]:
    """With the design or the tests that decided it."""
    record = kills_folder() / hashlib.sha256(f"{mutant!r} {seed}".encode()).hexdigest()
    if record.exists():
        return "killed", record.read_text()
    with mutant.planted() as tree:
        for design in filter(mutant.can_show_in, configurations("small")):
            try:
                if not passes_lockstep(tree, design, tree / "rig", seed):
                    record.write_text(str(design))
                    return "killed", str(design)
            except ToolTimeout:
                return "UNDECIDED", str(design)
            except FlowError:
                return "invalid", str(design)
        for program, tests, files in SUITES:
            if re.search(files, str(mutant.path)):
                fate = fate_in_suite(tree, program, tests, seed)
                if fate == "killed":
                    record.write_text(program)
                if fate != "passed":
                    return fate, program
        if not any(map(mutant.can_show_in, configurations("small"))):
            return "passed", "its tests"
        try:
            if not passes_elaboration(tree):
                return "killed", "elaboration"
        except ToolTimeout:
            return "UNDECIDED", "elaboration"
        for design in filter(mutant.can_show_in, suite("tiny proof")):
            if (fate := proof_of(tree, tree / "build", design)) != "equal":
                return fate, str(design)
    return "equal", "every tiny design"


def flow(settings: Settings) -> int:
    seed, wanted = settings.number("SEED", SEED), settings.number("MUTANTS", MUTANTS, 1)
    mutants = all_mutants()
    random.Random(seed).shuffle(mutants)

    def judge(mutant: Mutant) -> Fate:
        fate, where = fate_of(mutant, seed)
        print(f"{fate:<9} {mutant}  [{where}]\n", end="", flush=True)
        return fate

    fates: dict[Mutant, Fate] = {}
    remaining = iter(mutants)
    with ThreadPoolExecutor(settings.jobs) as pool:
        elaborates = pool.submit(passes_elaboration, ROOT)
        sound = pool.map(
            lambda design: passes_lockstep(ROOT, design, None, seed), configurations("small")
        )
        proofs = pool.map(lambda design: proof_of(ROOT, BUILD, design), suite("tiny proof"))
        suites = pool.map(lambda entry: fate_in_suite(None, entry[0], entry[1], seed), SUITES)
        if not (all(sound) and elaborates.result()) or {*proofs, *suites} != {"equal", "passed"}:
            raise FlowError("the tests do not pass on the sources as they are")
        while batch := list(islice(remaining, wanted - len(fates))):
            judged = zip(batch, pool.map(judge, batch), strict=True)
            fates |= {mutant: fate for mutant, fate in judged if fate != "invalid"}

    count = Counter(fates.values())
    survivors = [mutant for mutant, fate in fates.items() if fate not in ("killed", "refuted")]
    dead = len(fates) - len(survivors)
    print(f"{dead} of {len(fates)} mutants killed, drawn from {len(mutants)}")
    print(f"killed: {count['killed']} by tests, {count['refuted']} by a proof alone")
    print(f"alive: {count['equal']} proved equal, {count['passed']} with no proof tried,", end=" ")
    print(f"{count['UNDECIDED']} undecided")
    explained = EXPLAINED.read_text().splitlines()
    unexplained = [mutant for mutant in survivors if str(mutant) not in explained]
    for mutant in unexplained:
        print(f"not in {EXPLAINED.name}: {mutant}")
    return int(bool(unexplained))
