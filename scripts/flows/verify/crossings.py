"""Checks on a link wrapper's netlist that every signal between its clocks is synchronized.

A port belongs to the clock NAME_clk with the longest NAME that starts its own name, or to aclk.
For the 25G wrapper it also counts the levels of 6-input LUTs ahead of its fast clocks' registers.
"""

import json
import tempfile
from collections import defaultdict
from functools import cache
from pathlib import Path
from typing import Any

from flows.design import Design
from flows.fpga.synth import read_design
from flows.tools import FlowError, Settings, rtl_sources, run

Cell = dict[str, Any]
LOWER = "proc; flatten; opt_expr; opt_clean; opt_dff; memory -nomap; opt_clean"
# Module by module, as ABC would let a fast clock's logic be as deep as a slow one's.
TO_LUTS = (
    "synth_xilinx -family xcup -noiopad -noclkbuf -nowidelut -nocarry -nosrl -run :map_luts; "
    "abc -lut 6 -script +strash;dch;if;mfs2; flatten; opt_clean"
)


def bits(cell: Cell, way: str, prefix: str = "") -> list[int]:
    """The nets at those of its ports that go that way, clocks and constants left out."""
    ports = (p for p, given in cell["port_directions"].items() if given == way and "CLK" not in p)
    nets = (bit for port in ports if port.startswith(prefix) for bit in cell["connections"][port])
    return [bit for bit in nets if isinstance(bit, int)]


class Netlist:
    def __init__(self, module: dict[str, Any]) -> None:
        self.ports, self.cells = module["ports"], list(module["cells"].values())
        self.names: dict[int, set[str]] = defaultdict(set)
        for name, net in module["netnames"].items():
            for bit in net["bits"] if not net["hide_name"] else []:
                self.names[bit].add(name)
        self.drivers = {bit: cell for cell in self.cells for bit in bits(cell, "output")}
        self.clocks = {
            bit: {self.clock_of(name)}
            for name, port in self.ports.items()
            for bit in port["bits"]
            if port["direction"] == "input"
        }

    def clock_of(self, port: str) -> int:
        name = port.replace("signal_detect", "rx_line_")  # which synchronizes it
        clocks = [c for c in self.ports if c.endswith("_clk") and name.startswith(c[:-3])]
        return int(self.ports[max(clocks, key=len, default="aclk")]["bits"][0])

    def sources(self, nets: list[int]) -> set[int]:
        """The clocks of all the registers and inputs that reach these nets through logic."""
        found: set[int] = set()
        for bit in nets:
            if bit not in self.clocks:
                self.clocks[bit] = set()  # Words may feed their own other bits.
                self.clocks[bit] = self.launched(self.drivers.get(bit))
            found |= self.clocks[bit]
        return found

    def launched(self, cell: Cell | None) -> set[int]:
        if cell is None:
            return set()
        pins = cell["connections"]
        if "CLK" in pins:
            return set(pins["CLK"])
        if "RD_CLK" in pins and "0" not in cell["parameters"]["RD_CLK_ENABLE"]:
            return set(pins["RD_CLK"])
        if cell["parameters"].get("MEMID", "").endswith(".crossing_memory"):
            return self.sources(bits(cell, "input", "RD_"))
        return self.sources(bits(cell, "input")) | set(pins.get("WR_CLK", []))

    def is_named(self, nets: list[int], ending: str) -> bool:
        return all(any(name.endswith(ending) for name in self.names[bit]) for bit in nets)

    def is_synchronizer(self, cell: Cell) -> bool:
        """It takes a Gray count straight from its register, and only a second stage reads it."""
        caught = set(bits(cell, "output"))
        readers = [other for other in self.cells if caught & set(bits(other, "input"))]
        return (
            self.is_named(bits(cell, "input"), ".crossing_gray")
            and all("CLK" in self.drivers[bit]["connections"] for bit in bits(cell, "input"))
            and self.is_named(list(caught), ".crossing_caught")
            and all(other["type"] == "$dff" for other in [cell, *readers])
            and all(other["connections"]["CLK"] == cell["connections"]["CLK"] for other in readers)
        )

    def reads_a_ring(self, cell: Cell) -> bool:
        """All that reaches it from another clock is rsfec_locked_crossing's ring."""
        own, nets, seen = set(cell["connections"]["CLK"]), bits(cell, "input"), set()
        for bit in nets:
            if bit in seen or self.sources([bit]) <= own or self.is_named([bit], ".crossing_ring"):
                continue
            if bit not in self.drivers or "CLK" in self.drivers[bit]["connections"]:
                return False
            seen.add(bit)
            nets += bits(self.drivers[bit], "input")
        return self.is_named(bits(cell, "output"), ".crossing_read")

    def levels(self, clock: str) -> int:
        """The most LUTs ahead of a register on that clock."""

        @cache
        def depth(bit: int) -> int:
            cell = self.drivers.get(bit)
            if cell is None or cell["type"] != "$lut":
                return 0
            return 1 + max(map(depth, bits(cell, "input")), default=0)

        own = [c for c in self.cells if c["connections"].get("C") == self.ports[clock]["bits"]]
        return max(depth(bit) for cell in own for bit in bits(cell, "input"))

    def check(self) -> tuple[list[str], list[str]]:
        """The names of what crosses rightly, and of what does not."""
        verdicts: dict[str, bool] = {}
        for name, port in self.ports.items():
            if not self.sources(port["bits"]) <= {self.clock_of(name)}:
                verdicts[name] = False
        for cell in self.cells:
            pins = cell["connections"]
            if "CLK" in pins and not self.sources(bits(cell, "input")) <= set(pins["CLK"]):
                name = max(self.names[pins["Q"][0]], key=len, default="a register")
                verdicts[name] = self.is_synchronizer(cell) or self.reads_a_ring(cell)
            if pins.get("WR_CLK") and self.launched(cell) != set(pins["WR_CLK"]):
                name = cell["parameters"]["MEMID"].lstrip("\\")
                verdicts[name] = name.endswith(".crossing_memory")
            for side in ("WR_", "RD_"):
                clocks = {bit for bit in pins.get(side + "CLK", []) if isinstance(bit, int)}
                if clocks and not self.sources(bits(cell, "input", side)) <= clocks:
                    verdicts[cell["parameters"]["MEMID"].lstrip("\\")] = False
        names = sorted(verdicts)
        return [n for n in names if verdicts[n]], [n for n in names if not verdicts[n]]


def netlist(top: str, parameters: dict[str, int], sources: list[Path], steps: str) -> Netlist:
    """The 25G cores have one clock each, and take minutes to read, so they stay closed."""
    closed = [file for file in sources if file.stem.endswith(("_pkg", "25g_tx", "25g_rx_path"))]
    script = "".join(f'read_verilog -lib -sv "{file}"; ' for file in closed)
    script += read_design(top, parameters, [file for file in sources if file not in closed])
    with tempfile.TemporaryDirectory() as folder:
        run("yosys", "-q", "-p", f"{script}; {steps}; write_json netlist.json", cwd=Path(folder))
        modules = json.loads((Path(folder) / "netlist.json").read_text())["modules"]
    return Netlist(next(m for m in modules.values() if "top" in m["attributes"]))


def crossings(
    top: str, parameters: dict[str, int], sources: list[Path]
) -> tuple[list[str], list[str]]:
    return netlist(top, parameters, sources, LOWER).check()


def flow(settings: Settings) -> int:
    wrappers = Design.parse(settings).wrappers
    if "LINK" not in settings:
        raise FlowError("only a LINK has a wrapper with several clocks")
    faults = 0
    for wrapper in wrappers.values():
        top, parameters = wrapper["module"], wrapper["parameters"]
        sources = rtl_sources() + rtl_sources("bus/bus.f")
        right, wrong = crossings(top, parameters, sources)
        for name in right + wrong:
            print(f"{top}: {name}{' is NOT SYNCHRONIZED' * (name in wrong)}")
        faults += len(wrong)
        if "LINE_WIDTH" in parameters:
            mapped = netlist(top, parameters, sources, TO_LUTS)
            for clock in ("tx_clk", "rx_clk", "tx_line_clk", "rx_line_clk"):
                print(f"{top}: {clock} has {mapped.levels(clock)} levels of LUTs")
                faults += mapped.levels(clock) > 2
    return int(faults > 0)
