"""`make hls-kernels`: users' kernels through Bambu, simulated against the model, and routed."""

import re
import statistics
from dataclasses import dataclass
from pathlib import Path

from flows.design import Design
from flows.fpga.synth import Result, route
from flows.hls import bambu
from flows.hls.target import HEADERS, Target
from flows.hls.vectors import packed_words, write_vectors
from flows.tools import BUILD, ROOT, FlowError, Settings, digest, run

BENCHES = ROOT / "testbench" / "hls"
SEEDS = 3
HEADING = """\
| core | route | clocks a symbol | cells | flip-flops | RAMs | MHz |
| --- | --- | ---: | ---: | ---: | ---: | ---: |"""
# A memory that Bambu takes for asynchronous is read within the clock. Yosys then joins it with the
# register that follows, and makes block RAM of the two.
OPTIONS = ("--std=c++14", "-O2", *bambu.OPTIONS, "--distram-threshold=1000000")
# Bambu's 32-bit code needs asm/errno.h. gcc-multilib would link to it, but that package conflicts
# with the Arm cross compiler of check-kernels.sh.
SYSTEM_HEADERS = "-I/usr/include/x86_64-linux-gnu"
ON_WIRES = "--panda-parameter=none-ptrdefault=1"
# Where no register follows, Yosys takes the one that holds the address, if that has no such value.
NO_POWER_UP_VALUES = "--disable-reg-init-value"


@dataclass(frozen=True)
class Kernel:
    name: str
    source: str
    core: str
    options: tuple[str, ...] = ()
    pushed: bool = False  # only more input pushes a block out


# A function of one word, with a period short enough to be cut into stages.
PARALLEL = Kernel(
    "parallel_kernel",
    "examples/parallel_kernel.cpp",
    "decoder",
    ("--pipelining=parallel_kernel=1", "--clock-period=4"),
)
KERNELS = (
    Kernel("encoder_kernel", "top/kernels.cpp", "encoder"),
    Kernel("encoder_wires", "top/kernels.cpp", "encoder", (ON_WIRES,)),
    Kernel("decoder_kernel", "examples/decoder_kernel.cpp", "decoder"),
    Kernel("nonstop_kernel", "top/kernels.cpp", "decoder", pushed=True),
    Kernel("decoder_wires", "top/kernels.cpp", "decoder", (ON_WIRES,)),
    Kernel("staged_kernel", "examples/staged_kernel.cpp", "decoder", (NO_POWER_UP_VALUES,)),
    Kernel("dataflow_kernel", "examples/dataflow_kernel.cpp", "decoder", (NO_POWER_UP_VALUES,)),
    PARALLEL,
)


def compile_kernel(kernel: Kernel) -> Path:
    """Runs Bambu unless nothing has changed, and returns the folder with kernel.v."""
    source = ROOT / "hls" / kernel.source
    options = [*OPTIONS, f"--top-fname={kernel.name}", *kernel.options]
    version = digest([source, *HEADERS.rglob("*.hpp")], " ".join(options))
    folder = BUILD / "hls" / "kernels" / f"{kernel.name}-{version}"
    if not (folder / "kernel.v").exists():
        folder.mkdir(parents=True, exist_ok=True)
        log = run("bambu", *options, f"-I{HEADERS}", SYSTEM_HEADERS, source, cwd=folder)
        (folder / "bambu.log").write_text(log)
        # One state waits for the start. A loop of several others would miss beats on wires.
        states = set(re.findall(r"Number of states: (\d+)", log))
        if ON_WIRES in kernel.options and states != {"2"}:
            raise FlowError(f"a turn of {kernel.name} takes more than a clock; see {folder}")
        next(folder.glob(f"*{kernel.name}*.v")).rename(folder / "kernel.v")
    return folder


def top_module(folder: Path) -> str:
    return str(re.findall(r"^module (\w+)", (folder / "kernel.v").read_text(), re.MULTILINE)[-1])


def block_ends(folder: Path, *arguments: str) -> list[int]:
    """Runs the bench, and returns the clock at which each block came out."""
    log = run("vvp", "-n", "bench", *arguments, cwd=folder)
    if "PASS" not in log:
        raise FlowError(f"the kernel did not finish; see {folder}")
    return [int(clock) for clock in re.findall(r"block ends at (\d+)", log)]


def compile_bench(name: str, folder: Path, *macros: str) -> None:
    macros = (f"-DKERNEL={top_module(folder)}", *macros)
    run("iverilog", "-g2012", *macros, "-o", "bench", BENCHES / name, "kernel.v", cwd=folder)


def simulate_streams(kernel: Kernel, folder: Path) -> float:
    """Checks the kernel with and without pauses, and returns its clocks for a codeword's symbol."""
    target = Target(Design.parse(Settings(CODE="dvb")), kernel.core)
    compile_bench("kernel_bench.sv", folder, f"-DHAS_USER={int(kernel.core == 'decoder')}")
    for blocks, arguments in ((8, ["+PAUSES"]), (3, [])):
        write_vectors(target, folder, blocks)
        if kernel.pushed:
            (folder / "input.txt").write_text(3 * (folder / "input.txt").read_text())
        ends = block_ends(folder, *arguments)
    # Blocks 1 and 2 are both of full length.
    return (ends[2] - ends[1]) / target.design.parameters["N"]


def simulate_words(folder: Path) -> float:
    """The same for the function that takes a whole word."""
    target = Target(Design.parse(Settings(CODE="m=4,fcr=1,n=15,k=11")), "decoder")
    pairs = packed_words(target, folder, 300)
    (folder / "words.txt").write_text("".join(f"{word:x} {result:x}\n" for word, result in pairs))
    compile_bench("word_bench.sv", folder, f"-DWORDS={len(pairs)}")
    ends = block_ends(folder)
    return (ends[-1] - ends[0]) / (len(ends) - 1) / target.design.parameters["N"]


def place(folder: Path) -> Result:
    """On the HX8K. The clock is the median of the seeds."""
    # Yosys is several times as fast without the names of Bambu's wires.
    script = f"hierarchy -top {top_module(folder)}; proc; flatten; opt_clean -purge; "
    script += "synth_ice40 -json netlist.json"
    run("yosys", "-q", "-l", "yosys.log", "-p", script, "kernel.v", cwd=folder)
    flip_flops = len(re.findall(r'"type": "SB_DFF', (folder / "netlist.json").read_text()))
    router = ["nextpnr-ice40", "--hx8k", "--package", "ct256", "--seed"]
    seeds = range(1, SEEDS + 1)
    results = [route([*router, str(seed)], folder, flip_flops) for seed in seeds]
    mhz = statistics.median(result.mhz or 0 for result in results)
    return Result(results[0].cells, flip_flops, results[0].rams, mhz)


def row(core: str, name: str, clocks: float, size: Result) -> str:
    mhz = f"{size.mhz:.1f}" if size.mhz else "not routed"
    figures = (core, name, f"{clocks:.2f}", size.cells, size.flip_flops, size.rams, mhz)
    return f"| {' | '.join(map(str, figures))} |"


def measure(kernel: Kernel) -> str:
    folder = compile_kernel(kernel)
    clocks = simulate_words(folder) if kernel == PARALLEL else simulate_streams(kernel, folder)
    return row(kernel.core, f"`{kernel.name}` in Bambu", clocks, place(folder))


def flow(settings: Settings) -> None:
    chosen: tuple[Kernel, ...] = KERNELS
    if "KERNEL" in settings:
        name = settings.choice("KERNEL", *(kernel.name for kernel in KERNELS))
        chosen = tuple(kernel for kernel in KERNELS if kernel.name == name)
    bambu.require_bambu("make hls-kernels")
    print(HEADING)
    for kernel in chosen:
        print(measure(kernel), flush=True)
