"""Runs a flow: python3 -m flows NAME [KEY=VALUE]... Exit status 2 is a FlowError."""

import sys
from importlib import import_module

from flows.tools import FlowError, Settings

FLOWS = {
    "export": "export",
    "hls-verilog": "hls.verilog",
    "hls-vitis": "hls.vitis",
    "hls-kernels": "fpga.kernels",
    "hls-table": "fpga.table",
    "hls-routes": "verify.routes",
    "sweep": "verify.regress",
    **{name: f"fpga.{name}" for name in ("bitstream", "blocks", "report", "synth")},
    **{name: f"verify.{name}" for name in ("coverage", "crossings", "formal", "mutate", "prove")},
    **{name: f"verify.{name}" for name in ("rig", "run", "soak")},
}

try:
    sys.exit(import_module(f"flows.{FLOWS[sys.argv[1]]}").flow(Settings.parse(sys.argv[2:])))
except FlowError as error:
    print(f"error: {error}", file=sys.stderr)
    sys.exit(2)
