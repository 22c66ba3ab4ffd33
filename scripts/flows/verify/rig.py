"""Has `rsfec simulate` build a design's rig, with the compiled C++ or a netlist if SOURCE asks."""

from dataclasses import dataclass
from pathlib import Path

from flows.design import Design, design_options
from flows.fpga.synth import ice40_netlists
from flows.hls.verilog import compiled_cores
from flows.tools import BUILD, ROOT, Settings, rsfec

HARNESS = ROOT / "testbench" / "harness"
BENCH = ROOT / "testbench" / "cores" / "lockstep"


@dataclass(frozen=True)
class Variant:
    tree: Path = ROOT  # holds rtl/, hls/ and testbench/harness/
    level: str = "-Og"  # "-O3" is for long runs
    coverage: bool = False


ORDINARY = Variant()


def rig_options(settings: Settings, variant: Variant = ORDINARY) -> list[str]:
    """The options of `rsfec simulate` that choose the rig and where it is built."""
    design = Design.parse(settings)
    if settings.get("SOURCE") == "netlist":
        compiled = ice40_netlists(settings)
    else:
        compiled = compiled_cores(design, settings, *design.cores)[1]
    return [
        *design_options(settings),
        *(f"--verilog={path}" for path in compiled),
        f"--sources={variant.tree}",
        f"--cache={BUILD / 'rigs'}",
        f"--optimize={variant.level.removeprefix('-O')}",
        *["--strict"] * settings.flag("STRICT"),
        *["--coverage"] * variant.coverage,
    ]


def build_rig(settings: Settings, folder: Path | None = None, variant: Variant = ORDINARY) -> Path:
    """Returns the rig's folder, and builds nothing if the rig there is up to date."""
    options = rig_options(settings, variant) + ([f"--build-in={folder}"] if folder else [])
    return Path(rsfec("simulate", "--quiet", "--build-only", *options).rstrip("\n"))


def flow(settings: Settings) -> None:
    build_rig(settings, Path(settings["OUT"]) if "OUT" in settings else None)
