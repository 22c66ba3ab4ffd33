"""The catalogue's variables and configurations, and a design as the command describes it."""

import json
from dataclasses import dataclass
from typing import Any

from flows.tools import ROOT, FlowError, Settings, rsfec

CATALOGUE = json.loads((ROOT / "catalogue.json").read_text())
OPTIONS = CATALOGUE["selectors"] | CATALOGUE["parameters"]
VARIABLES = ["CODE", "INTERLEAVE", *(name for name, entry in OPTIONS.items() if "option" in entry)]
FLAGS = ("ERASURES", "KEEP_PARITY", "CUT_THROUGH")


def configurations(*jobs: str) -> list[Settings]:
    """Those that have any of these jobs."""
    rows = CATALOGUE["configurations"].values()
    return [Settings.parse(row["design"].split()) for row in rows if set(jobs) & set(row["do"])]


def design_options(settings: Settings) -> list[str]:
    """Make's variables as the options of `rsfec export` and `rsfec simulate`."""
    alone = {"VITERBI": "1"} if settings.get("CORE") == "viterbi" else {}
    return [f"--set={name}={(settings | alone).get(name, '')}" for name in VARIABLES]


@dataclass(frozen=True)
class Core:
    module: str
    header: str
    type: str  # in C++
    parameters: dict[str, int]
    ports: dict[str, Any]


@dataclass(frozen=True)
class Design:
    kind: str
    title: str
    name: str  # for a folder: no other design has it
    code: str  # as the command takes it
    config: str  # the code's C++ type
    parameters: dict[str, int]  # under the RTL's names
    cores: dict[str, Core]  # by role
    wrappers: dict[str, Any]  # by role, such as decoder_axis: the module and its parameters
    bits_per_clock: float  # of the line, at full rate

    @classmethod
    def parse(cls, settings: Settings, *kinds: str) -> "Design":
        """The command refuses what the cores cannot do. `kinds` are those that a flow takes."""
        found = json.loads(rsfec("export", "--describe", *design_options(settings)))
        if kinds and found["kind"] not in kinds:
            chosen = Settings(CATALOGUE["kinds"][found["kind"]]["when"])
            raise FlowError(f"this is for the {' and '.join(kinds)} cores, not for {chosen}")
        cores = {role: Core(**core) for role, core in found["cores"].items()}
        return cls(**found | {"cores": cores})

    def role(self, settings: Settings) -> str:
        """The one that CORE chooses, by default the decoder."""
        return settings.choice("CORE", *sorted(self.cores), "viterbi").replace("viterbi", "decoder")
