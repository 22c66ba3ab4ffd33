"""The Verilog around a compiled step function: the ports, the registers and the memories."""

from collections.abc import Iterable, Mapping

from flows.hls.layout import Layout, Leaf, identifier
from flows.hls.step import Argument, arguments
from flows.hls.target import CORES, Target

RAM = """\
module {module}_ram #(
    parameter WIDTH = 8,
    parameter ADDRESS_BITS = 8,
    parameter DEPTH = 256
) (
    input wire clk,
    input wire write,
    input wire [ADDRESS_BITS-1:0] write_address,
    input wire [WIDTH-1:0] write_data,
    input wire read,
    input wire [ADDRESS_BITS-1:0] read_address,
    output reg [WIDTH-1:0] read_data
);
  // "No bypass" for Yosys, Quartus, Synplify and Vivado, in that order.
  (* no_rw_check, ramstyle = "no_rw_check", syn_ramstyle = "no_rw_check",
     rw_addr_collision = "no" *)
  reg [WIDTH-1:0] memory[0:DEPTH-1];
  always @(posedge clk) begin
    if (write) memory[write_address] <= write_data;
    if (read) read_data <= memory[read_address];
  end
endmodule
"""

# A case statement, because Synplify and ASIC flows ignore `initial`.
ROM = """\
module {module}_rom (
    input wire clk,
    input wire read,
    input wire [{top}:0] x,
    output wire [{top}:0] inverse
);
  {style}reg [{top}:0] row;
  always @(posedge clk)
    if (read)
      case (x)
{rows}
      endcase
  assign inverse = row;
endmodule
"""
# For Vivado, Quartus and Synplify, in that order. A table below 8 bits is a few LUTs.
BLOCK_ROM = '(* rom_style = "block", romstyle = "M9K", syn_romstyle = "EBR" *) '


def vector(width: int) -> str:
    return f"[{width - 1}:0] " if width > 1 else ""


def width_of(leaves: Iterable[Leaf]) -> int:
    return sum(leaf.width for leaf in leaves)


def value(argument: Argument) -> str:
    """A result of the step function is as wide as its C type; this is the part that counts."""
    return argument.name + (f"[{argument.leaf.width - 1}:0]" if argument.is_result else "")


def bus(leaves: list[Leaf], variable: str) -> str:
    return "{" + ", ".join(value(Argument(leaf, variable)) for leaf in reversed(leaves)) + "}"


def by_port(leaves: list[Leaf]) -> dict[str, list[Leaf]]:
    ports: dict[str, list[Leaf]] = {}
    for leaf in leaves:
        ports.setdefault(leaf.port, []).append(leaf)
    return ports


def instance(module: str, name: str, connections: Mapping[str, str]) -> str:
    rows = ",\n".join(f"      .{port}({signal})" for port, signal in connections.items())
    return f"  {module} {name} (\n{rows}\n  );"


def rom(target: Target, width: int, table: list[int]) -> str:
    rows = "\n".join(f"        {width}'d{x}: row <= {width}'d{y};" for x, y in enumerate(table))
    style = BLOCK_ROM if width >= 8 else ""
    return ROM.format(module=target.module, top=width - 1, style=style, rows=rows)


def memories(target: Target, layout: Layout) -> tuple[list[str], list[str]]:
    """An instance for each memory port in the state, and the modules that they need."""
    ports: dict[str, dict[str, list[Leaf]]] = {}
    for leaf in layout.state:
        if leaf.memory:
            fields = ports.setdefault(identifier(leaf.steps[: leaf.depth]) or "port", {})
            fields.setdefault(str(leaf.steps[leaf.depth]), []).append(leaf)

    instances, modules = [], {}
    for name, fields in ports.items():
        if "inverse" in fields:
            module = f"{target.module}_rom"
            modules["rom"] = rom(target, width_of(fields["x"]), layout.inverses)
        else:
            width, address = width_of(fields["read_data"]), width_of(fields["read_address"])
            depth = fields["read"][0].words or 1 << address
            sizes = f".WIDTH({width}), .ADDRESS_BITS({address}), .DEPTH({depth})"
            module = f"{target.module}_ram #({sizes})"
            modules["ram"] = RAM.format(module=target.module)
        signals = {
            field: bus(leaves, "next" if leaves[0].is_request else "state")
            for field, leaves in fields.items()
        }
        instances.append(instance(module, name, {"clk": "clk"} | signals))
    return instances, list(modules.values())


def wrapper(target: Target, layout: Layout) -> str:
    inputs, outputs = by_port(layout.inputs), by_port(layout.outputs)
    ports = ["input wire clk"] if layout.state or target.name in CORES else []
    ports += [f"input wire {vector(width_of(leaves))}{name}" for name, leaves in inputs.items()]
    ports += [f"output wire {vector(width_of(leaves))}{name}" for name, leaves in outputs.items()]
    lines = [f"module {target.module} (", ",\n".join(f"    {port}" for port in ports), ");"]

    connections = {}
    for a in arguments(layout):
        kind = "reg" if a.variable == "state" and not a.leaf.memory else "wire"
        lines.append(f"  {kind} {vector(a.bits if a.is_result else a.leaf.width)}{a.name};")
        padding = 0 if a.is_result else a.bits - a.leaf.width
        connections[a.name] = f"{{{padding}'b0, {a.name}}}" if padding else a.name
    lines += [f"  assign {bus(leaves, 'in')} = {name};" for name, leaves in inputs.items()]
    lines += [f"  assign {name} = {bus(leaves, 'out')};" for name, leaves in outputs.items()]
    lines.append(instance(target.step, "one_clock", connections))

    if registers := [leaf for leaf in layout.state if not leaf.memory]:
        lines.append("  always @(posedge clk) begin")
        lines += [f"    {leaf.name}_q <= {value(Argument(leaf, 'next'))};" for leaf in registers]
        lines.append("  end")
    instances, modules = memories(target, layout)
    return "\n".join([*lines, *instances, "endmodule\n", *modules])
