"""What each family's parts hold, so that a design that does not fit can be told where it would."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Part:
    """In the units of `make synth`: RAMs are 4 kbit on the iCE40, and 18 kbit elsewhere."""

    name: str
    cells: int
    rams: int
    pins: int | None = None  # None where the flow is out of context

    def lacks(self, cells: int, rams: int, pins: int = 0) -> list[str]:
        """A phrase for each resource that runs out."""
        needs = {"logic cells": (cells, self.cells), "RAMs": (rams, self.rams)}
        if self.pins:
            needs["pins"] = (pins, self.pins)
        return [
            f"{need} {what} of {has}, {need - has} too many"
            for what, (need, has) in needs.items()
            if need > has
        ]


# From the smallest up. `make synth` routes for a family's last part.
PARTS = {
    "ice40": [Part("iCE40 HX8K", 7680, 32, 206)],
    "ecp5": [
        Part("ECP5 25k", 24288, 56),
        Part("ECP5 45k", 43848, 108),
        Part("ECP5 85k", 83640, 208),
    ],
    "xc7": [
        Part("Artix-7 100T", 63400, 270),
        Part("Artix-7 200T", 134600, 730),
        Part("Kintex-7 480T", 298600, 1910),
        Part("Virtex-7 2000T", 1221600, 2584),
    ],
}
