"""The wrappers' clock crossings, their C header, its tables in the manual, and the VHDL."""

import os
import re
import tempfile
import unittest
from pathlib import Path

from registers import HEADER, INDEX, MASK

from flows.tools import ROOT, rsfec, rtl_sources, run
from flows.verify.crossings import TO_LUTS, crossings, netlist

HERE = Path(__file__).parent
PAGE = (ROOT / "docs/board.md").read_text()
SMALL = {"MAX_DEPTH": 1, "WITH_E16": 0, "FCR": 120, "K": 239, "INTERLEAVE": 1}
SOURCES = rtl_sources() + rtl_sources("bus/bus.f")


class LinkFiles(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def test_every_signal_between_the_clocks_goes_through_a_synchronizer_or_the_fifo(self):
        for top, count in (("rsfec_link_receiver", 3), ("rsfec_link_transmitter", 4)):
            right, wrong = crossings(top, SMALL, SOURCES)
            self.assertEqual((len(right), wrong), (count, []), right)

    def test_so_it_is_in_the_25g_wrapper_whose_fast_clocks_have_two_levels_of_luts(self):
        right, wrong = crossings("rsfec_25g_sublayer", {}, SOURCES)
        self.assertEqual((len(right), wrong), (17, []), right)
        for width in (64, 80, 128, 160) if "RSFEC_SWEEP" in os.environ else ():
            mapped = netlist("rsfec_25g_sublayer", {"LINE_WIDTH": width}, SOURCES, TO_LUTS)
            for clock in ("tx_clk", "rx_clk", "tx_line_clk", "rx_line_clk"):
                self.assertLessEqual(mapped.levels(clock), 2, (width, clock))

    def test_that_check_finds_a_signal_that_does_not(self):
        faults = {
            "rsfec_link_transmitter": ("gaps_before <= gaps_seen", "gaps_before <= gaps"),
            "rsfec_gray_crossing": ("^(settled >> i)", "^(crossing_caught >> i)"),
            "rsfec_crossing_fifo": ("crossing_memory[read[", "crossing_memory[written["),
        }
        for module, (before, after) in faults.items():
            source = next(path for path in SOURCES if path.stem == module)
            (self.folder / source.name).write_text(source.read_text().replace(before, after))
            sources = [self.folder / source.name if path == source else path for path in SOURCES]
            wrong = crossings("rsfec_link_transmitter", {"FLEX": 0, "DVB": 1}, sources)[1]
            self.assertTrue(wrong, module)

    def test_the_manuals_tables_are_the_headers(self):
        rows = re.findall(r"^\| 0x(\w+) \| `(\w+)`", PAGE, re.MULTILINE)
        self.assertEqual(
            {name: int(offset, 16) for offset, name in rows},
            {name: 4 * index for name, index in INDEX.items()},
        )
        rows = re.findall(r"^\| `(\w+)` \| (\d+)(?::(\d+))? \|", PAGE, re.MULTILINE)
        masks = {name: (2 << int(high)) - (1 << int(low or high)) for name, high, low in rows}
        self.assertEqual(masks, MASK)

    def test_the_manuals_c_starts_a_pass(self):
        main = """int main(void) { uint32_t r[16] = {0}; return start_pass(r) != 0
            || r[RSFEC_SETTINGS] != 0x03934004 || RSFEC_GET(RSFEC_SETTINGS_INNER, r[1]) != 1
            || RSFEC_PUT(RSFEC_SETTINGS_DEPTH, 16) != 0x80000000U; }"""
        (self.folder / "pass.c").write_text(
            re.findall(r"```c\n(.*?)```", PAGE, re.DOTALL)[0] + main
        )
        flags = ("-std=c99", "-pedantic", "-Wall", "-Wextra", "-Werror", f"-I{HEADER.parent}")
        run("gcc", *flags, "pass.c", "-o", "pass", cwd=self.folder)
        run(self.folder / "pass")

    def test_a_vhdl_design_passes_data_through_the_components(self):
        rsfec("export", "--code", "m=4,n=15,k=11", "-o", self.folder)
        files = ("vhdl/fec_pkg.vhd", HERE / "loop.vhd", "-e", "user_loop")
        verilog = run("ghdl", "--synth", "--out=verilog", "-Wno-binding", *files, cwd=self.folder)
        # GHDL writes an empty module for each component.
        (self.folder / "loop.v").write_text(verilog[verilog.index("module user_loop") :])
        sources = ("-f", "rsfec.f", "../loop.v", HERE / "loop_tb.sv")
        run("iverilog", "-g2012", "-s", "loop_tb", *sources, cwd=self.folder / "rtl")
        symbols = run("vvp", "-n", "a.out", cwd=self.folder / "rtl").split()
        self.assertEqual(symbols[:44], [f"{i % 16:x}:2" for i in range(44)])


if __name__ == "__main__":
    unittest.main()
