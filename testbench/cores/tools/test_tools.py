"""Every open tool reads all of rtl/ and three exports without a word, and both keep to the subset
that the vendors' tools read. scripts/check-tools.sh runs this; see docs/tools.md.
"""

import re
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

import subset
import surelog

from flows.tools import ROOT, current_yosys, find_tool, rsfec, rtl_sources

HERE = Path(__file__).parent
# The codes are small because Surelog is slow. The boards' and links' tops bring real ones.
EXPORTS = {
    "narrow": "--code m=4,n=15,k=13 --with-erasures",
    "wide": "--code m=4,n=15,k=11,interleave=2 --lanes 4 --with-erasures",
    "woven": "--code m=3,n=7,k=5,interleave=3 --keep-parity",
}
SMALL = {"M": 4, "POLY": 0x13, "N": 15, "K": 13}
BUS_OPTIONS = ({"COUNTERS": 1, "STATUS_DEPTH": 8}, {"FIFO_DEPTH": 0, "DECODER": 0})
TIMESCALE = "`timescale 1ns / 1ps\n"
USER = "module user (input wire x, output wire y);\n  assign y = x;\nendmodule\n"


def verilator(files, options=()):
    return ["verilator", "--lint-only", "-Wall", "-Wno-MULTITOP", *options, *files]


def icarus(files):
    return ["iverilog", "-g2012", "-o", "/dev/null", *files]


def slang(files, options=()):
    return [sys.executable, HERE / "slang.py", "--timescale", "1ns/1ps", *options, *files]


def surelog_command(files):
    quiet = ["-nocache", "-nouhdm", "-nobuiltin", "-noinfo", "-nonote"]
    program = surelog.get_path() / surelog.get_bin()
    return [program, "-parse", "-sverilog", "-timescale=1ns/1ps", *quiet, *files]


def roots(files):
    """The modules that no other one uses."""
    text = re.sub(r"//.*", "", "".join(file.read_text() for file in files))
    names = re.findall(r"^module (\w+)", text, re.MULTILINE)
    return [name for name in names if len(re.findall(rf"\b{name}\b", text)) == 1]


class Tools(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.folder = Path(cls.enterClassContext(tempfile.TemporaryDirectory()))
        lists = sorted(ROOT.glob("rtl/*/*.f"))
        cls.rtl = rtl_sources() + [file for path in lists for file in rtl_sources(str(path))]
        cls.rtl += sorted(set(ROOT.glob("rtl/**/*.sv")) - set(cls.rtl))

        exported = {}
        for name, options in EXPORTS.items():
            rsfec("export", *options.split(), "--name", name, "-o", cls.folder / name)
            rtl = cls.folder / name / "rtl"
            listed = [rtl / line for line in (rtl / "rsfec.f").read_text().split()]
            for file in listed + sorted(rtl.glob("*v")):
                exported.setdefault(file.name, file)
        # The three share all but their tops, so one run of a tool serves them all.
        cls.exported = list(exported.values())
        cls.rtl += [file for file in cls.exported if file.name.startswith(tuple(EXPORTS))]

        cls.plain, cls.timed = cls.folder / "user.sv", cls.folder / "timed" / "user.sv"
        cls.timed.parent.mkdir()
        cls.plain.write_text(USER)
        cls.timed.write_text(TIMESCALE + USER)

    def silent(self, command, cwd=None):
        done = subprocess.run(
            command, cwd=cwd or self.folder, text=True, capture_output=True, check=False
        )
        summary = r"\[ *[A-Z]+\] : 0|Preparing to run yowasp.*"
        said = re.sub(summary, "", done.stdout + done.stderr).strip()
        self.assertTrue(done.returncode == 0 and not said, f"status {done.returncode}:\n{said}")

    def cases(self, every):
        """With and without a user's timescale; `every` is each mix and order of the files."""
        yield "rtl/", [*self.rtl, self.plain]
        yield "exports, then a timescale", [*self.exported, self.timed]
        if every:
            yield "rtl/, then a timescale", [*self.rtl, self.timed]
            yield "a timescale, then exports", [self.timed, *self.exported]
            yield "exports", [self.plain, *self.exported]

    def reads(self, command, every):
        for name, files in self.cases(every):
            with self.subTest(name):
                self.silent(command(files))

    def yosys(self, program, options=""):
        def command(files):
            # The WebAssembly build has a /tmp of its own, so all is read from the working folder.
            instances = "".join(f"  {name} the_{name} ();\n" for name in roots(files))
            text = "".join(f'`line 1 "{file}" 0\n{file.read_text()}' for file in files)
            (self.folder / "all.sv").write_text(f"{text}module all;\n{instances}endmodule\n")
            script = f"read_verilog {options} -defer -sv all.sv; hierarchy -check -top all; proc"
            return [find_tool(program), "-q", "-p", script]

        self.reads(command, every=False)

    def test_verilator(self):
        self.reads(verilator, every=True)

    def test_icarus(self):
        self.reads(icarus, every=True)

    def test_slang(self):
        self.reads(slang, every=True)

    def test_surelog(self):
        self.reads(surelog_command, every=False)

    def test_debians_yosys(self):
        self.yosys("yosys")

    def test_current_yosys(self):
        self.yosys(str(current_yosys()))

    def test_slang_reads_what_synthesis_sees(self):
        self.silent(slang(self.rtl, ["-DSYNTHESIS"]))

    def test_the_form_for_6_input_luts(self):
        self.silent(verilator(self.rtl, ["-DRSFEC_LUT6"]))
        self.silent(slang(self.rtl, ["-DRSFEC_LUT6"]))

    def test_the_assertions(self):
        self.silent(verilator(self.rtl, ["--assert", "-DRSFEC_ASSERT"]))
        self.silent(slang(self.rtl, ["-DRSFEC_ASSERT"]))
        self.silent(icarus(["-DRSFEC_ASSERT", *self.rtl]))
        self.yosys("yosys", "-DRSFEC_ASSERT")

    def test_slang_reads_the_exported_benches(self):
        for name in EXPORTS:
            self.silent(slang(["-f", "tb/tb.f"], ["--top", "tb", "-I."]), cwd=self.folder / name)

    def test_the_bus_wrappers_options(self):
        for top in ("rsfec_axis", "rsfec_avalon"):
            for options in BUS_OPTIONS:
                values = [f"-G{key}={value}" for key, value in (SMALL | options).items()]
                self.silent(verilator(self.rtl, ["--top-module", top, *values]))
                self.silent(slang(self.rtl, ["--top", top, *values]))

    def test_all_keeps_to_the_subset(self):
        self.assertEqual(subset.report([*self.rtl, *self.exported]), [])

    def test_the_subset_check_finds_each_fault(self):
        loop = "for (i = 0; i < 2; i++) begin : g end"
        samples = {
            "if (1) begin : g end": "without the generate keyword",
            f"genvar i; {loop}": "without the generate keyword",
            f"generate {loop.replace('(', '(genvar ')} endgenerate": "genvar declared in its loop",
            f"genvar i; generate {loop.replace(' : g', '')} endgenerate": "without a name",
            "generate if (1) begin : g function f(); endfunction end endgenerate": "a function",
            "module n #(localparam A = 1); endmodule": "localparam in a parameter list",
            "module n #(parameter type T = int); endmodule": "a type parameter",
            "module n (input wire a, wire b); endmodule": "without a direction",
            "`ifndef YOSYS\ninitial x = 0;\n`endif": "an initial block",
            "assign x = y inside {1, 2};": "inside",
            "always_comb case (x) inside 1: y = 0; endcase": "case inside",
            "always_comb unique if (x) y = 0;": "unique",
            "assign x = ~W'(y);": "before a cast",
            "timeunit 1ns;": "a time unit",
            '$error("no");': "a system task",
        }
        for body, fault in samples.items():
            found = subset.faults(f"module m;\n{body}\nendmodule\n")
            self.assertEqual([fault in text for _, text in found], [True], f"{body}: {found}")


if __name__ == "__main__":
    unittest.main()
