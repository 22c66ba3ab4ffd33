"""`make run` and `make decode`: make's variables as the options of `rsfec simulate`."""

import subprocess
from pathlib import Path

from flows.design import Design
from flows.hls.verilog import ROUTES
from flows.tools import BUILD, RSFEC, FlowError, Settings
from flows.verify.rig import rig_options

VALUES = {
    "OUT": "--output",
    "FORMAT": "--format",
    "LINE": "--line",
    "EBN0": "--ebn0",
    "ERRORS": "--errors",
    "WORDS": "--words",
    "SEED": "--seed",
}
FLAGS = {"WAVES": "--waves", "PER_LINE": "--per-line"}


def flow(settings: Settings) -> int:
    mode = settings.choice("MODE", "run", "decode")
    named = bool(settings.keys() & {"CODE", "LINK", "VITERBI"})
    if mode == "decode" and not ("IN" in settings and "OUT" in settings and named):
        raise FlowError("make decode needs CODE=..., IN=capture and OUT=file")
    if "IN" in settings and not Path(settings["IN"]).exists():
        raise FlowError(f"IN={settings['IN']}: no such file")
    if not Path(settings.get("OUT", ".")).parent.is_dir():
        raise FlowError(f"OUT={settings['OUT']}: no such folder")
    design = Design.parse(settings)
    settings.choice("SOURCE", "rtl", "hls", "netlist")
    settings.choice("HLS", *ROUTES)
    if "ERRORS" in settings:
        settings.number("ERRORS", 0, 0, design.parameters["N"])

    options = [f"{option}={settings[key]}" for key, option in VALUES.items() if key in settings]
    options += [option for key, option in FLAGS.items() if settings.flag(key)]
    options += ["--decode-only"] * (mode == "decode")
    options += rig_options(settings)
    if settings.flag("WAVES"):
        options.append(f"--build-in={BUILD / 'rigs' / design.name}")
    data = ["--", settings["IN"]] if "IN" in settings else []
    return subprocess.call([RSFEC, "simulate", *options, *data])
