"""`make mutate`: plants one small fault at a time in a copy of rtl/ or hls/, and runs the lockstep
tests on small designs until one notices. Mutants that do not compile, with Verilator's warnings as
errors as in CI, are not counted.

A survivor fails the run unless testbench/cores/lockstep/survivors.txt explains it. Kills are
remembered until the sources or the tests change, so a design added for a survivor is quick to try.
"""

import hashlib
import random
import re
import shutil
import tempfile
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from functools import cache
from itertools import islice
from pathlib import Path

from hw.rig import BENCH, HARNESS, Variant, build_rig, small_designs
from hw.tools import BUILD, ROOT, FlowError, Settings, main, rtl_sources, run

TESTS = BUILD / "bin" / "test_lockstep"
EXPLAINED = BENCH / "survivors.txt"
FAULTS = [
    (r" && ", " || "),
    (r" \|\| ", " && "),
    (r" == ", " != "),
    (r" != ", " == "),
    (r" \+ ", " - "),
    (r" - ", " + "),
    (r" \^ ", " | "),
    (r" & ", " | "),
    (r" > ", " >= "),
    (r" >= ", " > "),
    (r"!(?=[a-z])", ""),
]
# What only sizes or checks things: a wider register is no fault, and refusals have their own test.
STRUCTURE = re.compile(r"^\s*(#|for |input |output |logic |using |template |static_assert)|unused")
CHECKS = (
    "rsfec_pkg.sv",
    "rsfec_refuse.sv",
    "rsfec_framing_check.sv",
    "sizes.hpp",
)
SYNTHESIS_ONLY = re.compile(
    r"ifdef RSFEC_(BAMBU|LUT6|ROM_AS_CASE)\n.*?\n[#`](else|endif)", re.DOTALL
)


@dataclass(frozen=True)
class Mutant:
    path: Path  # relative to the root
    line: int
    text: str

    def __str__(self) -> str:
        return f"{self.path.name}: {self.text.strip()}"


def sources() -> list[Path]:
    """Those that the small designs are made of."""
    headers = ROOT / "hls" / "include" / "rsfec" / "hls"
    patterns = ("blocks/*.hpp", "flex/*.hpp", "*coder.hpp", "field.hpp")
    rtl = [path for path in rtl_sources() if path.parent.name != "links"]
    return [*rtl, *(path for pattern in patterns for path in sorted(headers.glob(pattern)))]


def simulated_lines(path: Path) -> list[str]:
    """The file's lines, blank where only a synthesis tool reads them."""
    return SYNTHESIS_ONLY.sub(
        lambda text: "\n" * text[0].count("\n"), path.read_text()
    ).splitlines()


def designs_for(mutant: Mutant) -> list[Settings]:
    """A fault in the flex cores' own files shows in no other design."""
    shared = "flex" not in str(mutant.path)
    return [design for design in small_designs() if shared or "FLEX" in design]


def all_mutants() -> list[Mutant]:
    mutants = []
    for path in sources():
        for number, line in enumerate(simulated_lines(path)):
            code = line.partition("//")[0].rstrip()
            if path.name in CHECKS or STRUCTURE.search(code):
                continue
            for pattern, fault in FAULTS:
                for found in re.finditer(pattern, code):
                    if code.count("[", 0, found.start()) == code.count("]", 0, found.start()):
                        text = code[: found.start()] + fault + code[found.end() :]
                        mutants.append(Mutant(path.relative_to(ROOT), number, text))
    return mutants


@cache
def kills_folder() -> Path:
    inputs = [*sources(), HARNESS / "rig.cpp", *sorted(HARNESS.rglob("*rig_top.sv")), TESTS]
    digest = hashlib.sha256(b"".join(path.read_bytes() for path in inputs))
    folder = BUILD / "mutants" / digest.hexdigest()
    folder.mkdir(parents=True, exist_ok=True)
    return folder


def killed(mutant: Mutant, seed: int) -> bool | None:
    """None if it does not compile."""
    record = kills_folder() / hashlib.sha256(f"{mutant!r} {seed}".encode()).hexdigest()
    if record.exists() and record.read_text() in map(str, small_designs()):
        return True
    with tempfile.TemporaryDirectory() as scratch:
        tree = Path(scratch)
        for folder in ("rtl", "hls", "testbench/harness"):
            shutil.copytree(ROOT / folder, tree / folder)
        lines = (tree / mutant.path).read_text().splitlines()
        lines[mutant.line] = mutant.text
        (tree / mutant.path).write_text("\n".join(lines) + "\n")

        for design in designs_for(mutant):
            try:
                rig = build_rig(Settings(design, STRICT="1"), tree / "rig", Variant(tree, "-O0"))
            except FlowError:
                return None
            try:
                test = ["60", str(TESTS), "--gtest_fail_fast"]
                run("timeout", *test, environment={"RSFEC_RIG": str(rig), "RSFEC_SEED": str(seed)})
            except FlowError:
                record.write_text(str(design))
                return True
    return False


def flow(settings: Settings) -> int:
    seed, wanted = settings.number("SEED", 1), settings.number("MUTANTS", 200, 1)
    mutants = all_mutants()
    if killed(Mutant(Path("rtl/blocks/rsfec_pkg.sv"), 0, "//"), seed) is not False:
        raise FlowError("the tests do not pass on the sources as they are")
    random.Random(seed).shuffle(mutants)
    explained = EXPLAINED.read_text().splitlines()

    def judge(mutant: Mutant) -> bool | None:
        result = killed(mutant, seed)
        survived = "explained" if str(mutant) in explained else "SURVIVED"
        print(
            f"{'invalid' if result is None else 'killed' if result else survived:<9} {mutant}",
            flush=True,
        )
        return result

    results: dict[Mutant, bool] = {}
    remaining = iter(mutants)
    with ThreadPoolExecutor(settings.jobs) as pool:
        while batch := list(islice(remaining, wanted - len(results))):
            outcomes = zip(batch, pool.map(judge, batch), strict=True)
            results |= {mutant: result for mutant, result in outcomes if result is not None}
    survivors = [mutant for mutant, result in results.items() if not result]
    dead = len(results) - len(survivors)
    print(f"{dead} of {len(results)} mutants killed, drawn from {len(mutants)}")
    return int(any(str(mutant) not in explained for mutant in survivors))


if __name__ == "__main__":
    main(flow)
