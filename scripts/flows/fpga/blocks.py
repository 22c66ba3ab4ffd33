"""Prints the figures of a page of docs/blocks/: blocks PAGE=name PART=timing|size

The diagram is from Icarus, for RS(7,3). The sizes are Yosys's for the iCE40, in the dvb cores.
"""

import tempfile
from dataclasses import dataclass
from pathlib import Path

from flows.fpga.synth import mapped, read_design
from flows.tools import ROOT, Settings, rtl_sources, run

BENCH = ROOT / "testbench" / "cores" / "blocks" / "trace_tb.sv"
DECODER = "decoder.g_core."


@dataclass(frozen=True)
class Page:
    scope: str  # in the bench; it stands for each @ of a signal
    clocks: range
    signals: dict[str, str]  # a label, and an expression
    modules: dict[str, dict[str, int]]  # and the parameters that are not their defaults


def symbols(label: str, vector: str, count: int) -> dict[str, str]:
    return {f"{label}[{i}]": f"@{vector}[{3 * i}+:3]" for i in range(count)}


def named(*names: str) -> dict[str, str]:
    return {name: f"@{name}" for name in names}


def during(first: int, last: int, signals: dict[str, str]) -> dict[str, str]:
    """Blank in the other clocks, where they mean nothing."""
    inside = f"trace_tb.clock >= {first} && trace_tb.clock <= {last}"
    return {label: f"{inside} ? {signal} : 3'sbx" for label, signal in signals.items()}


PAGES = {
    "multipliers": Page(
        "",
        range(9),
        during(0, 7, named("x") | symbols("multiples", "mul.multiples", 3))
        | during(0, 7, {"x * 6": "@mul.product", "x * alpha^-1": "@mul_power.product"})
        | during(1, 8, {"inverse": "@inv.inverse"}),
        {
            "gf_mul": {},
            "gf_multiples": {},
            "gf_select": {},
            "gf_mul_power": {"EXPONENT": 15},
            "gf_inv": {},
        },
    ),
    "encoder": Page(
        "encoder.",
        range(10),
        named("s_axis_tvalid", "s_axis_tready")
        | during(0, 2, named("s_axis_tdata"))
        | {"quotient": "@g_core.g_dividing.g_group[0].divider.quotient"}
        | symbols("carry", "g_core.g_dividing.g_group[0].divider.carry", 4)
        | named("m_axis_tvalid")
        | during(2, 8, named("m_axis_tdata", "m_axis_tlast")),
        {"divider": {}, "encoder": {"N": 204, "K": 188}},
    ),
    "syndromes": Page(
        DECODER + "input_stage.g_group[0].syndrome.",
        range(2, 11),
        named("valid_soon", "valid")
        | during(3, 9, named("data"))
        | named("last", "finishing")
        | symbols("syndromes", "syndromes", 4),
        {"syndrome": {}},
    ),
    "berlekamp-massey": Page(
        DECODER + "g_group[0].solver_bank.g_solver[0].solver.",
        range(9, 16),
        named("start_soon", "start")
        | during(11, 14, named("iteration", "swap") | {"quotient": "@quotient[2:0]"})
        | during(11, 15, {"slack": "$signed(@slack)"} | symbols("cells", "fold.cells", 6))
        | named("done")
        | during(15, 15, named("degree")),
        {"berlekamp_massey": {"FOLD": 12}, "berlekamp_massey unfolded": {"FOLD": 1}},
    ),
    "chien": Page(
        DECODER + "search_stage.g_search[0].chien.",
        range(15, 24),
        named("load") | during(17, 23, named("even", "odd", "numerator")),
        {"chien": {"BEATS": 204}},
    ),
    "forney": Page(
        DECODER + "search_stage.g_lane[0].forney.",
        range(17, 26),
        during(17, 23, named("even", "odd", "numerator"))
        | during(18, 24, named("root", "inverse"))
        | during(19, 25, named("error")),
        {"forney": {}},
    ),
}


def diagram(page: Page, folder: Path) -> list[str]:
    signals = [signal.replace("@", "trace_tb." + page.scope) for signal in page.signals.values()]
    shown = f"trace_tb.clock >= {page.clocks[0]} && trace_tb.clock <= {page.clocks[-1]}"
    display = f'$display("{"%0d " * len(signals)}", {", ".join(signals)})'
    probe = f"module probe; always @(negedge trace_tb.clk) if ({shown}) {display}; endmodule\n"
    (folder / "probe.sv").write_text(probe)
    sources = [*rtl_sources(), BENCH, folder / "probe.sv"]
    run("iverilog", "-g2012", "-s", "trace_tb", "-s", "probe", *sources, cwd=folder)
    columns = [line.split() for line in run("vvp", "-n", "a.out", cwd=folder).splitlines()]
    rows = {"clock": tuple(map(str, page.clocks))}
    rows |= zip(page.signals, zip(*columns, strict=True), strict=True)
    return [
        f"{label:<14}" + "".join(f"{'' if value in 'xX' else value:>3}" for value in values)
        for label, values in rows.items()
    ]


def sizes(page: Page, folder: Path) -> list[str]:
    lines = [f"{'in dvb, on the iCE40':<32}  LUTs  flip-flops  RAMs"]
    for name, parameters in page.modules.items():
        top = "rsfec_" + name.split()[0]
        read = read_design(top, parameters, rtl_sources())
        run("yosys", "-q", "-p", f"{read}; synth_ice40; tee -q -o cells.txt stat", cwd=folder)
        size = mapped(folder)
        lines.append(f"{'rsfec_' + name:<32}{size.cells:>6}{size.flip_flops:>12}{size.rams:>6}")
    return lines


def flow(settings: Settings) -> None:
    page = PAGES[settings.choice("PAGE", *PAGES)]
    parts = {"timing": diagram, "size": sizes}
    with tempfile.TemporaryDirectory() as scratch:
        lines = parts[settings.choice("PART", *parts)](page, Path(scratch))
    print("\n".join(line.rstrip() for line in lines))
