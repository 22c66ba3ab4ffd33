"""What to compile: a core or one block, for one design."""

import re
from dataclasses import dataclass

from flows.design import FLAGS, Core, Design
from flows.tools import ROOT, FlowError, Settings

CORES = ("decoder", "encoder")
# The 25G sublayer's own, which BLOCK takes at any size that fits their rules.
PROMPT = ("prompt_decoder", "prompt_encoder")
HEADERS = ROOT / "hls" / "include"
TARGETS = ROOT / "hls" / "top" / "targets.hpp"


def block_names() -> list[str]:
    return re.findall(r"^  using ([a-z_]+) =", TARGETS.read_text(), re.MULTILINE)


@dataclass(frozen=True)
class Target:
    design: Design
    name: str
    opaque: bool = False  # the 25G sublayer with a stand-in for its core

    @classmethod
    def parse(cls, settings: Settings) -> "Target":
        if "BLOCK" in settings and "CORE" in settings:
            raise FlowError("give CORE or BLOCK, not both")
        if "BLOCK" in settings:
            return cls(
                Design.parse(settings, "fixed"), settings.choice("BLOCK", *block_names(), *PROMPT)
            )
        design = Design.parse(settings)
        return cls(design, design.role(settings))

    @property
    def core(self) -> Core:
        """A block alone is compiled with the decoder's parameters."""
        return self.design.cores[self.name if self.name in CORES else "decoder"]

    @property
    def module(self) -> str:
        """Only a core has the ports of the RTL's module, so only a core takes its name."""
        return self.core.module if self.name in CORES else f"rsfec_hls_{self.name}"

    @property
    def step(self) -> str:
        """The name of the C function for one clock, and of the module made from it."""
        return f"{self.module}_step"

    def declaration(self) -> str:
        """C++ that defines `Code` and `Target`."""
        header, target = self.core.header, f"WholeCore<{self.core.type}>"
        if self.opaque:
            header = "opaque_cores.hpp"
            target = f"{target[:-2]}, top::Opaque<ethernet::Kr4{self.name.title()}>>>"
            target = target.replace("::Rx<", "::RxPath<")
        elif self.name in PROMPT:
            header = f"rsfec/hls/links/ethernet/{self.name}.hpp"
            target = f"WholeCore<ethernet::{self.name.title().replace('_', '')}<Code>>"
        elif self.name not in CORES:
            features = (str(self.design.parameters[key]) for key in (*FLAGS, "BACKPRESSURE"))
            target = f"Targets<Code, {', '.join(features)}>::{self.name}"
        return (
            f'#include "{TARGETS.name}"\n#include <{header}>\n\nusing namespace rsfec::hls;\n'
            f"using Code = {self.design.config};\nusing Target = top::{target};\n"
        )
