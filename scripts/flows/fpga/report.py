"""`make report`: measures the resource table and writes it into docs/performance.md.

ONLY=pattern measures just the rows whose settings match it, and SEEDS=n routes each n times.
CHECK=1 writes nothing, and fails if the dvb decoder has over 3% more cells than the table says.
"""

import re
from concurrent.futures import ThreadPoolExecutor, as_completed

from flows.design import Design, configurations
from flows.fpga.synth import synthesize
from flows.tools import ROOT, FlowError, Settings, current_yosys, rsfec, run
from flows.verify.rig import rig_options

PAGE = ROOT / "docs" / "performance.md"
START, END = "<!-- make report -->\n", "<!-- end of report -->\n"
GUARDED = "CODE=dvb"
ROWS = [str(row) for row in configurations("row")]
HEAD = [
    "| `make synth` with | cells or LUTs | flip-flops | RAMs | MHz | range | seeds | line Mbit/s "
    "| latency | LUT levels |",
    "| --- | ---: | ---: | ---: | ---: | ---: | ---: | ---: | ---: | ---: |",
]


def latency(settings: Settings) -> str:
    if settings.get("CORE") == "encoder" or "BUS" in settings:
        return ""
    p = Design.parse(settings).parameters
    full_word = [f"--parity={p['N'] - p['K']}"] * settings.flag("FLEX")
    summary = rsfec("simulate", "--words=1", *full_word, *rig_options(settings))
    return str(re.findall(r"latency +(\d+)", summary)[0])


def measure(row: str, seeds: str | None, timed: bool = True) -> list[str]:
    settings = Settings.parse(row.split())
    settings.setdefault("SEEDS", seeds or ("3" if settings.get("DEVICE") == "ecp5" else "5"))
    result, _ = synthesize(settings)
    speed = [""] * 4
    if result.mhz:
        clocks = result.clocks
        spread = f"{min(clocks):.0f}-{max(clocks):.0f}" if len(clocks) > 1 else ""
        rate = result.mhz * Design.parse(settings).bits_per_clock
        speed = [f"{result.mhz:.1f}", spread, str(len(clocks)), f"{rate:.0f}"]
    figures = [str(result.cells), str(result.flip_flops), str(result.rams), *speed]
    figures += [latency(Settings.parse(row.split())) if timed else "", str(result.levels or "")]
    print(row, *figures, flush=True)
    return figures


def recorded() -> dict[str, list[str]]:
    rows = re.findall(r"^\| `([A-Z]+=.*?)` \|(.*)\|$", PAGE.read_text(), re.MULTILINE)
    return {row: [cell.strip() for cell in cells.split("|")] for row, cells in rows}


def versions() -> str:
    outputs = {
        "Yosys": run("yosys", "-V"),
        "for `nexus`, `gowin`, `xc7` and `xcup` Yosys": run(current_yosys(), "-V"),
        "nextpnr-ice40": run("nextpnr-ice40", "--version"),
        "for the other devices nextpnr": run("yowasp-nextpnr-ecp5", "--version"),
    }
    number = re.compile(r"\d+\.\d+(?:\.\d+)?")
    return ", ".join(f"{tool} {number.findall(text)[0]}" for tool, text in outputs.items())


def check() -> None:
    before, now = int(recorded()[GUARDED][0]), int(measure(GUARDED, "1", timed=False)[0])
    if now > 1.03 * before:
        raise FlowError(f"the dvb decoder has grown from {before} to {now} cells, by more than 3%")


def write(table: dict[str, list[str]], tools: str) -> None:
    lines = [*HEAD, *(f"| `{row}` | {' | '.join(table[row])} |" for row in ROWS if row in table)]
    before, _, rest = PAGE.read_text().partition(START)
    text = "\n".join([*lines, "", f"{tools}.", ""])
    PAGE.write_text(before + START + text + END + rest.partition(END)[2])


def flow(settings: Settings) -> None:
    if settings.flag("CHECK"):
        check()
        return
    rows = [row for row in ROWS if re.search(settings.get("ONLY", ""), row)]
    if not rows:
        raise FlowError(f"ONLY={settings['ONLY']} matches no row")
    tools = versions()
    # Each row is written as it comes, so an interrupted run keeps what it measured.
    with ThreadPoolExecutor(settings.jobs) as pool:
        measuring = {pool.submit(measure, row, settings.get("SEEDS")): row for row in rows}
        for done in as_completed(measuring):
            write(recorded() | {measuring[done]: done.result()}, tools)
