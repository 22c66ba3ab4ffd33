"""The top function that every HLS compiler gets: one clock of a target, on scalar arguments."""

from collections.abc import Sequence
from dataclasses import dataclass

from flows.hls.layout import Layout, Leaf
from flows.hls.target import Target

SUFFIXES = {"in": "i", "state": "q", "next": "d", "out": "o"}


@dataclass(frozen=True)
class Argument:
    leaf: Leaf
    variable: str  # the struct that it is a member of

    @property
    def name(self) -> str:
        return f"{self.leaf.name}_{SUFFIXES[self.variable]}"

    @property
    def is_result(self) -> bool:
        return self.variable in ("next", "out")

    @property
    def member(self) -> str:
        return self.variable + self.leaf.path

    @property
    def bits(self) -> int:
        """Of its C type. The bits above the leaf's own are zero, and synthesis drops them."""
        return next(bits for bits in (8, 16, 32) if bits >= self.leaf.width)

    @property
    def type(self) -> str:
        return f"std::uint{self.bits}_t"

    def unpack(self) -> str:
        value = f"({self.name} & 1) != 0" if self.leaf.is_bool else self.name
        return f"  {self.member} = {value};"


def arguments(layout: Layout) -> list[Argument]:
    answered = {leaf for leaf in layout.state if leaf.memory and not leaf.is_request}
    return [
        *(Argument(leaf, "in") for leaf in layout.inputs),
        *(Argument(leaf, "state") for leaf in layout.state if not leaf.is_request),
        *(Argument(leaf, "next") for leaf in layout.state if leaf not in answered),
        *(Argument(leaf, "out") for leaf in layout.outputs),
    ]


def signature(target: Target, layout: Layout) -> str:
    parameters = (f"    {a.type}{'&' * a.is_result} {a.name}" for a in arguments(layout))
    return f'extern "C" void {target.step}(\n' + ",\n".join(parameters) + ")"


def step_function(target: Target, layout: Layout, pragmas: Sequence[str] = ()) -> str:
    lines = [
        target.declaration(),
        signature(target, layout) + " {",
        *(f"#pragma HLS {pragma}" for pragma in pragmas),
        "  Target::In in;",
        "  Target::State state;",
        *(a.unpack() for a in arguments(layout) if not a.is_result),
        "  const Target::State next = Target::next(state, in);",
        "  const Target::Out out = Target::out(state, in);",
        *(f"  {a.name} = {a.member};" for a in arguments(layout) if a.is_result),
        "}",
    ]
    return "\n".join(lines) + "\n"
