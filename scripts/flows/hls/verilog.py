"""`make hls-verilog`: a core or a block, from the C++ to one self-contained Verilog file."""

import os
import shutil
from pathlib import Path

from flows.design import Design
from flows.hls import bambu, builtin
from flows.hls.layout import read_layout
from flows.hls.step import arguments, step_function
from flows.hls.target import HEADERS, TARGETS, Target
from flows.hls.wrapper import wrapper
from flows.tools import BUILD, FlowError, Settings, digest, locked

ROUTES = ("builtin", "bambu")
SHARED = ("builtin", "layout", "step", "wrapper")  # the modules that shape every route's Verilog


def compile_target(target: Target, route: str) -> Path:
    """Compiles only if the C++ or the flow has changed."""
    if route == "bambu":
        bambu.require_bambu()
    glue = [Path(__file__).with_name(f"{name}.py") for name in (*SHARED, route)]
    headers = [*HEADERS.rglob("*.hpp"), *TARGETS.parent.glob("*.hpp")]
    inputs = [*headers, builtin.TRANSLATOR, Path(__file__), *glue]
    version = digest(inputs, target.declaration())
    folder = BUILD / "hls" / target.design.name / f"{target.name}-{route}-{version}"
    result = folder / f"{target.module}.v"
    with locked(folder):
        if not result.exists():
            layout = read_layout(target, folder)
            source = folder / "step.cpp"
            source.write_text(step_function(target, layout))
            if route == "bambu":
                step = bambu.translate(source, target.step, arguments(layout))
            else:
                step = builtin.translate(source, target.step)
            values = " ".join(f"{key}={n}" for key, n in target.core.parameters.items())
            header = f"// Compiled from rsfec's C++ with HLS={route}. Do not edit.\n// {values}\n"
            header += "// verilator lint_off TIMESCALEMOD\n"
            partial = folder / "partial.v"
            partial.write_text(f"{header}\n{wrapper(target, layout)}\n{step}")
            os.replace(partial, result)
    return result


def compiled_cores(design: Design, settings: Settings, *roles: str) -> tuple[str, list[Path]]:
    """With SOURCE=hls, a suffix for folder names and one file for each core. Otherwise neither."""
    if settings.choice("SOURCE", "rtl", "hls") == "rtl":
        if "HLS" in settings:
            raise FlowError(f"HLS={settings['HLS']} would be ignored without SOURCE=hls")
        return "", []
    route = settings.choice("HLS", *ROUTES)
    return f"-{route}", [compile_target(Target(design, role), route) for role in roles]


def flow(settings: Settings) -> None:
    target, route = Target.parse(settings), settings.choice("HLS", *ROUTES)
    compiled = compile_target(target, route)
    result = Path(settings.get("OUT", compiled.parents[1] / f"{target.module}_{route}.v"))
    try:
        result.parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(compiled, result)
    except OSError as error:
        raise FlowError(f"cannot write OUT={result}: {error.strerror}") from error
    print(result)
