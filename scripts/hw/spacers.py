"""Room to route a wide core on the ECP5.

nextpnr places for short wires and knows nothing of congestion, so it packs a wide core's XOR
networks more tightly than they can be routed. Idle LUTs that are tied to their outputs keep them
apart during placement, and are taken out again before routing.
"""

import json
from pathlib import Path

PREFIX = "rsfec_spacer_"
SHARE = 0.6  # spacers for each XOR
MOST_LUTS = 58_000  # 70% of the part, which is what the placer fills
# The truth tables of the XORs of two or more inputs, and of their complements.
XORS = {
    sum(((row & inputs).bit_count() + inverted) % 2 << row for row in range(16))
    for inputs in range(16)
    for inverted in (0, 1)
    if inputs.bit_count() >= 2
}


def add_spacers(netlist: Path, top: str, spaced: Path) -> None:
    design = json.loads(netlist.read_text())
    cells = design["modules"][top]["cells"]
    luts = [cell for cell in cells.values() if cell["type"] == "LUT4"]
    xors = [lut for lut in luts if int(lut["parameters"]["INIT"], 2) in XORS]
    count = min(int(SHARE * len(xors)), MOST_LUTS - len(luts))
    for i in range(count):
        cells[f"{PREFIX}{i}"] = {
            "type": "LUT4",
            "parameters": {"INIT": "0" * 16},
            "attributes": {},
            "port_directions": {"A": "input"},
            "connections": {"A": xors[i * len(xors) // count]["connections"]["Z"]},
        }
    spaced.write_text(json.dumps(design))


def remove_spacers(placed: Path) -> None:
    design = json.loads(placed.read_text())
    for module in design["modules"].values():
        cells = module["cells"].items()
        module["cells"] = {name: cell for name, cell in cells if not name.startswith(PREFIX)}
    placed.write_text(json.dumps(design))
