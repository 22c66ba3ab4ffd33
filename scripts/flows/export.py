"""`make export`: make's variables as the options of `rsfec export`."""

from flows.design import design_options
from flows.tools import FlowError, Settings, rsfec


def flow(settings: Settings) -> None:
    if "OUT" not in settings:
        raise FlowError("make export needs OUT=folder")
    if settings.get("SOURCE", "rtl") != "rtl":
        raise FlowError(f"SOURCE={settings['SOURCE']}: an export holds rtl/; see make hls-verilog")
    where = [f"--output={settings['OUT']}", f"--name={settings.get('NAME', 'fec')}"]
    print(rsfec("export", *design_options(settings), *where), end="")
