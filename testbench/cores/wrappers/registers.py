"""What rsfec_link.h says."""

import re

from flows.tools import ROOT

HEADER = ROOT / "rtl/bus/rsfec_link.h"
TEXT = HEADER.read_text()
INDEX = {name: int(n) for name, n in re.findall(r"#define RSFEC_(\w+) (\d+)U", TEXT)}
MASK = {name: int(n, 16) for name, n in re.findall(r"#define RSFEC_(\w+) 0x(\w+)U", TEXT)}


def word(register, **fields):
    masks = {MASK[f"{register}_{name}"]: value for name, value in fields.items()}
    return sum(value * (mask & -mask) for mask, value in masks.items())
