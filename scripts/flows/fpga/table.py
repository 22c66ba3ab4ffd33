"""Prints the table of docs/hls.md: the hand-written RTL beside the C++ by every route."""

import shutil

from flows.fpga import kernels
from flows.fpga.synth import synthesize
from flows.hls.verilog import ROUTES
from flows.tools import Settings

NAMES = {"builtin": "built-in", "bambu": "`HLS=bambu`"}


def flow(settings: Settings) -> None:
    """CODE and CORE choose one core in place of the usual ones, and HLS one route."""
    routes = [settings.choice("HLS", *ROUTES)] if "HLS" in settings else list(ROUTES)
    if "HLS" not in settings and not shutil.which("bambu"):
        print("Bambu is left out, because it is not on PATH.\n")
        routes.remove("bambu")
    print(kernels.HEADING)
    for core in [settings["CORE"]] if "CORE" in settings else ["encoder", "decoder"]:
        design = Settings({"CODE": "dvb", "SEEDS": str(kernels.SEEDS)} | settings | {"CORE": core})
        design.pop("HLS", None)
        sources = {"hand-written": {"SOURCE": "rtl"}}
        sources |= {NAMES[route]: {"SOURCE": "hls", "HLS": route} for route in routes}
        for name, source in sources.items():
            # A core takes a beat on every clock; the lockstep tests hold it to that.
            clocks = 1 / design.number("LANES", 1, 1)
            result = synthesize(Settings(design | source))[0]
            print(kernels.row(core, name, clocks, result), flush=True)
        if "bambu" in routes and settings.keys() <= {"CORE"}:
            for kernel in kernels.KERNELS:
                if kernel.core == core:
                    print(kernels.measure(kernel), flush=True)
