"""Proves with Yosys and ABC that two Verilog modules give the same outputs on every clock."""

import re
from dataclasses import dataclass, field
from pathlib import Path

from flows.fpga.synth import read_design
from flows.tools import FlowError, run

SECONDS = 600
LOWER = "memory_collect; memory_map; setundef -zero -init; techmap; opt_expr -keepdc; opt_clean"


@dataclass(frozen=True)
class Side:
    top: str
    sources: list[Path]
    parameters: dict[str, int] = field(default_factory=dict)
    lut6: bool = False


@dataclass(frozen=True)
class Port:
    name: str
    width: int
    is_input: bool


@dataclass(frozen=True)
class Verdict:
    passed: bool
    text: str


def common_name(port: str) -> str:
    """A RAM's path has the same words and indices on both sides, bar the RTL's generate labels."""
    path, _, signal = port.rpartition(".")
    words = re.findall(r"[a-z]+|\d+", re.sub(r"\b(g_\w+|genblk\d+)", "", path))
    return "_".join([*sorted(words, reverse=True), signal])


def elaborate(side: Side, name: str, folder: Path, cut_rams: bool) -> dict[str, Port]:
    """Writes NAME.il, one flat module, and returns its ports. Those of a cut RAM are among them."""
    script = [
        read_design(side.top, side.parameters, side.sources, side.lut6),
        *(["blackbox m:memory %m"] if cut_rams else []),
        "proc -norom; flatten; opt_expr -keepdc; opt_clean -purge",
        f"rename -top {name}; cd {name}",
        *(["expose -evert t:$paramod*"] if cut_rams else []),
        f"{LOWER} -purge; write_rtlil -selected {name}.il",
    ]
    run("yosys", "-q", "-p", "; ".join(script), cwd=folder)
    pattern = r"^  wire (?:width (\d+) )?(input|output) \d+ \\(\S+)$"
    found = re.findall(pattern, (folder / f"{name}.il").read_text(), re.MULTILINE)
    return {common_name(port): Port(port, int(n or 1), way == "input") for n, way, port in found}


def miter(first: dict[str, Port], second: dict[str, Port]) -> tuple[str, list[str]]:
    """A module that feeds both alike, and the outputs that the bits of its `differs` compare."""
    if unmatched := first.keys() ^ second.keys():
        raise FlowError(f"only one side has the ports {', '.join(sorted(unmatched))}")
    lines: list[str] = []
    compared: list[str] = []
    for name, a in first.items():
        b = second[name]
        # A RAM's word may have a spare top bit on one side, such as an erasure flag that is off.
        is_ram_word = "." in a.name and name.endswith("_data")
        if a.is_input != b.is_input or (a.width != b.width and not is_ram_word):
            raise FlowError(f"the two sides differ in the width or direction of {a.name}")
        if a.is_input:
            lines.append(f"input [{max(a.width, b.width) - 1}:0] {name};")
            lines.append(f"wire [{a.width - 1}:0] first_{name} = {name};")
            lines.append(f"wire [{b.width - 1}:0] second_{name} = {name};")
        else:
            lines.append(f"wire [{a.width - 1}:0] first_{name};")
            lines.append(f"wire [{b.width - 1}:0] second_{name};")
            lines.append(f"assign differs[{len(compared)}] = first_{name} != second_{name};")
            compared.append(name)
    for side, ports in (("first", first), ("second", second)):
        wires = ", ".join(f".\\{port.name} ({side}_{name})" for name, port in ports.items())
        lines.append(f"{side} the_{side} ({wires});")
    inputs = ", ".join(name for name, port in first.items() if port.is_input)
    head = [f"module miter ({inputs}, differs);", f"output [{len(compared) - 1}:0] differs;"]
    return "\n".join([*head, *lines, "endmodule\n"]), [first[name].name for name in compared]


def prove(first: Side, second: Side, folder: Path, cut_rams: bool) -> Verdict:
    """For all input sequences, from all-zero registers and RAMs.

    With `cut_rams` each pair of RAMs is replaced by a proof that both get the same requests
    whatever they answer, which implies the same result and leaves far fewer registers.
    """
    folder.mkdir(parents=True, exist_ok=True)
    text, outputs = miter(
        elaborate(first, "first", folder, cut_rams), elaborate(second, "second", folder, cut_rams)
    )
    (folder / "miter.v").write_text(text)
    script = (
        "read_rtlil first.il second.il; read_verilog miter.v; hierarchy -top miter; techmap miter; "
        "flatten; setundef -zero -undriven; aigmap; write_aiger -zinit -symbols miter.aig"
    )
    run("yosys", "-q", "-p", script, cwd=folder)

    # scorr finds the registers that correspond, by induction, and then tries harder on the rest.
    # If that leaves anything, dprove looks for a longer proof or for a counterexample.
    trace = folder / "counterexample.txt"
    trace.unlink(missing_ok=True)
    script = "read miter.aig; print_stats; scorr; scorr -C 100000; "
    script += f"dprove -T {SECONDS}; write_cex -n {trace.name}"
    log = run("yosys-abc", "-c", script, cwd=folder)
    (folder / "abc.log").write_text(log)
    if failure := re.search(r"Output (\d+) of miter .* asserted in frame (\d+)", log):
        port, clock = outputs[int(failure[1])], failure[2]
        return Verdict(False, f"DIFFERENT: {port} after {clock} clocks; see {folder}")
    if re.search(r"NOT EQUIVALENT|^SATISFIABLE", log, re.MULTILINE):
        return Verdict(False, f"DIFFERENT; see {folder}")
    if re.search(r"^(Networks are equivalent|UNSATISFIABLE)", log, re.MULTILINE):
        return Verdict(True, "proved")
    return Verdict(False, f"UNDECIDED; see {folder / 'abc.log'}")
