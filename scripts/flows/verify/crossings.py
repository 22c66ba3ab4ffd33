"""Checks on a link wrapper's netlist that every signal between its clocks is synchronized.

A port whose name starts with `line_` belongs to line_clk, and any other to aclk.
"""

import json
import tempfile
from collections import defaultdict
from pathlib import Path
from typing import Any

from flows.design import Design
from flows.fpga.synth import read_design
from flows.tools import FlowError, Settings, rtl_sources, run

Cell = dict[str, Any]
LOWER = "proc; flatten; opt_expr; opt_clean -purge; opt_dff; memory -nomap; opt_clean"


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
        return int(self.ports["line_clk" if port.startswith("line_") else "aclk"]["bits"][0])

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
                verdicts[name] = self.is_synchronizer(cell)
            if pins.get("WR_CLK") and self.launched(cell) != set(pins["WR_CLK"]):
                name = cell["parameters"]["MEMID"].lstrip("\\")
                verdicts[name] = name.endswith(".crossing_memory")
            for side in ("WR_", "RD_"):
                clocks = {bit for bit in pins.get(side + "CLK", []) if isinstance(bit, int)}
                if clocks and not self.sources(bits(cell, "input", side)) <= clocks:
                    verdicts[cell["parameters"]["MEMID"].lstrip("\\")] = False
        names = sorted(verdicts)
        return [n for n in names if verdicts[n]], [n for n in names if not verdicts[n]]


def crossings(
    top: str, parameters: dict[str, int], sources: list[Path]
) -> tuple[list[str], list[str]]:
    with tempfile.TemporaryDirectory() as folder:
        script = f"{read_design(top, parameters, sources)}; {LOWER}; write_json netlist.json"
        run("yosys", "-q", "-p", script, cwd=Path(folder))
        modules = json.loads((Path(folder) / "netlist.json").read_text())["modules"]
    return Netlist(next(m for m in modules.values() if "top" in m["attributes"])).check()


def flow(settings: Settings) -> int:
    wrappers = Design.parse(settings).wrappers
    if "LINK" not in settings:
        raise FlowError("only a LINK has a wrapper with several clocks")
    faults = 0
    for wrapper in wrappers.values():
        sources = rtl_sources() + rtl_sources("bus/bus.f")
        right, wrong = crossings(wrapper["module"], wrapper["parameters"], sources)
        for name in right + wrong:
            print(f"{wrapper['module']}: {name}{' is NOT SYNCHRONIZED' * (name in wrong)}")
        faults += len(wrong)
    return int(faults > 0)
