"""`make run` and `make decode`: builds the design's rig and sends data through it."""

import subprocess
import sys
from pathlib import Path

from hls_flow.verilog import ROUTES
from hw.design import Design
from hw.rig import BENCH, build_rig
from hw.tools import BUILD, FlowError, Settings, main


def tests_rig(design: Design) -> Path | None:
    """The folder of the rig that `make test` has built for this design, if it has."""
    lines = (BENCH / "rigs.txt").read_text().splitlines()
    for name, *words in (line.split() for line in lines if line[:1].islower()):
        folder = BUILD / "rigs" / name
        if folder.exists() and Design.parse(Settings.parse(words)) == design:
            return folder
    return None


def flow(settings: Settings) -> int:
    mode = settings.choice("MODE", "run", "decode")
    if mode == "decode" and not ("IN" in settings and "OUT" in settings and "CODE" in settings):
        raise FlowError("make decode needs CODE=..., IN=capture and OUT=file")
    if "IN" in settings and not Path(settings["IN"]).exists():
        raise FlowError(f"IN={settings['IN']}: no such file")
    if not Path(settings.get("OUT", ".")).parent.is_dir():
        raise FlowError(f"OUT={settings['OUT']}: no such folder")
    design = Design.parse(settings)
    source = settings.choice("SOURCE", "rtl", "hls", "netlist")
    settings.choice("HLS", *ROUTES)

    options: dict[str, str | int] = {
        "SEED": settings.number("SEED", 1),
        "WORDS": settings.number("WORDS", 200),
        "FORMAT": settings.choice("FORMAT", "bin", "hex", "dec"),
    }
    options |= {key: settings[key] for key in ("IN", "OUT") if key in settings}
    options |= {key: 1 for key in ("WAVES", "PER_LINE") if settings.flag(key)}
    if "ERRORS" in settings:
        options["ERRORS"] = settings.number("ERRORS", 0, 0, design.parameters["N"])

    print("Building the cores for simulation, unless they are up to date", file=sys.stderr)
    rig = build_rig(settings, tests_rig(design) if source == "rtl" else None)
    arguments = [mode, str(rig), *(f"{k}={v}" for k, v in options.items())]
    return subprocess.call([BUILD / "bin" / "rsfec_simulate", *arguments])


if __name__ == "__main__":
    main(flow)
