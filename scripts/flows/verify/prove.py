"""Proves the properties in testbench/formal/properties on small codes, with Yosys and ABC.

FULL=1 adds the slow ones. Registers and RAMs start in any state.
"""

import re

from flows.fpga.synth import read_design
from flows.tools import BUILD, ROOT, Settings, rtl_sources, run

PROOFS = ROOT / "testbench" / "formal" / "properties"
FOLDER = BUILD / "proofs"
PROBES = (
    *("enable", "flush", "frame_slot", "frame_index", "scan_valid", "scan_slot", "scan_index"),
    *("output_stage.readout.active", "output_stage.read_slot", "output_stage.read_index"),
    "search_stage.scan.last_beat",
)
LOWER = (
    "proc; flatten; memory -nomap -nordff; memory_map; opt_clean; techmap; "
    "setundef -undriven -zero; dffunmap; aigmap; opt_clean"
)
# Induction is quick on local properties, but cannot count beats through a pipeline.
INDUCTION = "pdr -T 600"
REACHABILITY = "&get; &reachy -F 10000 -T 600"
RS7_3 = {"M": 3, "N": 7, "K": 3}
RS4_2 = {"M": 3, "N": 4, "K": 2}


def chparam(top: str, parameters: dict[str, int]) -> str:
    return f"chparam{''.join(f' -set {key} {value}' for key, value in parameters.items())} {top}"


def check(script: str, engines: dict[str, str], proved: str, label: str) -> bool:
    """Runs an ABC engine on each of the named outputs of the design that the script leaves."""
    FOLDER.mkdir(parents=True, exist_ok=True)
    write = f"{script}; {LOWER}; write_aiger -zinit -map design.map design.aig"
    run("yosys", "-q", "-p", write, cwd=FOLDER)
    rows = re.findall(r"^output (\d+) 0 (\w+)$", (FOLDER / "design.map").read_text(), re.MULTILINE)
    outputs = {name: index for index, name in rows}
    results = []
    for name, engine in engines.items():
        commands = f"read design.aig; cone -s -O {outputs[name]}; scleanup; dc2; {engine}"
        log = run("yosys-abc", "-c", commands, cwd=FOLDER)
        results.append(re.search(proved, log) is not None)
        verdict = "proved" if results[-1] else f"NOT PROVED: {log.strip().splitlines()[-1]}"
        print(f"{label}, never {name}: {verdict}", flush=True)
    return all(results)


def invariants(
    core: str, code: dict[str, int], features: dict[str, int], engines: dict[str, str]
) -> bool:
    source = PROOFS / f"{core}_properties.sv"
    probes = " ".join(f"w:g_core.{name}" for name in PROBES if core == "decoder")
    script = [
        read_design(f"rsfec_{core}", code | {"POLY": 0xB} | features, rtl_sources()),
        "proc; flatten; rename -top probed; setattr -mod -unset top",
        *([f"expose {probes}"] if probes else []),
        f'read_verilog -sv "{PROOFS / "overrun_watch.sv"}" "{source}"',
        chparam(source.stem, code),
        f"hierarchy -top {source.stem}",
    ]
    label = " ".join([f"RS({code['N']},{code['K']})", core, *features])
    return check("; ".join(script), engines, "Property proved|is proved unreachable", label)


def round_trip(code: dict[str, int], clocks: int) -> bool:
    source = PROOFS / "round_trip.sv"
    script = read_design(source.stem, code | {"CLOCKS": clocks}, [*rtl_sources(), source])
    proved = f"No output asserted in {clocks} frames"
    label = f"RS({code['N']},{code['K']}) round trip"
    return check(script, {"wrong": f"bmc3 -F {clocks} -T 600"}, proved, label)


def flow(settings: Settings) -> int:
    keep = {"KEEP_PARITY": 1}
    protocol = dict.fromkeys(("unsteady", "in_reset"), INDUCTION)
    results = [
        invariants("encoder", RS7_3, {}, protocol | dict.fromkeys(("made_up", "lost"), INDUCTION)),
        invariants("decoder", RS7_3, keep, protocol | {"held_back": INDUCTION}),
        round_trip(RS4_2, 30),
    ]
    if settings.flag("FULL"):
        counting = dict.fromkeys(
            ("made_up", "lost", "received_overrun", "error_overrun"), REACHABILITY
        )
        results.append(invariants("decoder", RS4_2, keep, counting))
    return int(not all(results))
