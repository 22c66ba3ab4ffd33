"""The catalogue against the RTL and the file lists, and an export of every kind of design."""

import json
import os
import re
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[3]
CATALOGUE = json.loads((ROOT / "catalogue.json").read_text())
RSFEC = os.environ["RSFEC_COMMAND"]


def run(*command, cwd=None, text=""):
    environment = {key: value for key, value in os.environ.items() if key != "MAKEFLAGS"}
    done = subprocess.run(
        command, cwd=cwd, env=environment, input=text, text=True, capture_output=True, check=False
    )
    assert done.returncode == 0, f"{command} failed:\n{done.stdout}{done.stderr}"
    return done.stdout


def listed(file):
    return file.read_text().split()


def header_of(file):
    """A module's parameters with their defaults, and whether each port is an input."""
    text = re.sub(r"//.*", "", file.read_text()).partition("\n);")[0]
    parameters = re.findall(r"parameter integer (\w+) *= *([^,\n]*)", text)
    ports = re.findall(r"(input|output) .*?(\w+) *,? *$", text, re.MULTILINE)
    return {key: value.strip() for key, value in parameters}, {
        name: way == "input" for way, name in ports
    }


class Catalogue(unittest.TestCase):
    maxDiff = None

    @classmethod
    def setUpClass(cls):
        scratch = tempfile.TemporaryDirectory()
        cls.addClassCleanup(scratch.cleanup)
        cls.exports = {}
        for name, configuration in CATALOGUE["configurations"].items():
            if "export" in configuration["do"]:
                design = [f"--set={word}" for word in configuration["design"].split()]
                folder = Path(scratch.name) / name
                run(RSFEC, "export", *design, "--output", folder)
                cls.exports[folder] = json.loads(run(RSFEC, "export", "--describe", *design))

    def for_each_export(self, check):
        for folder, design in self.exports.items():
            with self.subTest(folder.name):
                check(folder, design)

    def test_every_kind_and_core_has_an_exported_configuration(self):
        designs = self.exports.values()
        self.assertEqual({design["kind"] for design in designs}, set(CATALOGUE["kinds"]))
        modules = {core["module"] for design in designs for core in design["cores"].values()}
        self.assertEqual(modules, set(CATALOGUE["cores"]))

    def test_the_rtl_has_the_catalogues_parameters_defaults_and_ports(self):
        def check(folder, design):
            for role, core in design["cores"].items():
                parameters, ports = header_of(folder / "rtl" / f"{core['module']}.sv")
                self.assertEqual(list(parameters), list(core["parameters"]))
                self.assertEqual(ports, {key: port["input"] for key, port in core["ports"].items()})
                for name, default in parameters.items():
                    if "default" in (entry := CATALOGUE["parameters"][name]):
                        self.assertEqual(
                            default.replace("(N - K)", "PARITY"), str(entry["default"])
                        )
                # A port of another width, or one that a bus top lacks, is a warning.
                tops = [f"fec_{role}", *(top.stem for top in folder.glob(f"rtl/fec_{role}_*.v"))]
                for top in tops:
                    lint = ("verilator", "--lint-only", "-Wall", "-f", "rsfec.f", "--top-module")
                    run(*lint, top, cwd=folder / "rtl")

        self.for_each_export(check)

    def test_the_file_lists_hold_what_the_cores_use_and_no_more(self):
        cores = [f"rtl/{name}" for name in listed(ROOT / "rtl/rsfec.f")]
        buses = [f"rtl/bus/{name}" for name in listed(ROOT / "rtl/bus/bus.f")]
        used = {file.name for folder in self.exports for file in folder.glob("rtl/rsfec_*")}
        used.add("rsfec_gf_mul.sv")  # It is there for users' own designs.
        self.assertCountEqual([Path(name).name for name in cores + buses], used)

        fusesoc = (ROOT / "rsfec.core").read_text()
        files = re.findall(r"- (rtl/(?!boards).*)", fusesoc)
        self.assertEqual(files, cores + buses)
        parameters = re.findall(r'^  "?(\w+)"?: .*vlogparam', fusesoc, re.MULTILINE)
        self.assertEqual(parameters, CATALOGUE["cores"]["rsfec_decoder"]["parameters"])

    def test_an_export_holds_no_file_of_another_kind(self):
        marks = {"flex": "flex", "cadu": "cadu", "dvb": "dvb", "25g": "25g|ethernet"}

        def check(folder, design):
            names = " ".join(str(file.relative_to(folder)) for file in folder.rglob("*"))
            rtl = " ".join(listed(folder / "rtl/rsfec.f"))
            for kind, mark in marks.items():
                # One header has the stream API of both of those links.
                shared = {kind, design["kind"]} == {"cadu", "dvb"}
                if design["kind"] in ("fixed", *marks):
                    found = re.search(mark, rtl if shared else names)
                    self.assertEqual(bool(found), kind == design["kind"], kind)

        self.for_each_export(check)

    def test_an_export_passes_its_bench_and_its_headers_compile(self):
        def check(folder, design):
            self.assertRegex(run("make", "-s", "sim", "SIM=icarus", cwd=folder), r"PASS: [1-9]")
            more = CATALOGUE["kinds"][design["kind"]].get("headers", [])
            source = "".join(f"#include <rsfec/hls/{name}>\n" for name in more)
            source += '#include "fec.hpp"\n'
            source += "".join(f"fec_{role}::State {role};\n" for role in design["cores"])
            run(
                "g++", "-std=c++14", "-fsyntax-only", "-Ihls", "-xc++", "-", cwd=folder, text=source
            )

        self.for_each_export(check)

    def test_the_vhdl_package_declares_each_top_as_it_is(self):
        def check(folder, _design):
            run("ghdl", "-a", "--std=93", "vhdl/fec_pkg.vhd", cwd=folder)
            text = (folder / "vhdl/fec_pkg.vhd").read_text()
            components = dict(re.findall(r"component (\w+) is(.*?)end component", text, re.DOTALL))
            tops = {top.stem: top for top in folder.glob("rtl/fec_*")}
            self.assertCountEqual(components, tops)
            for name, body in components.items():
                generics = re.findall(r"(\w+) : integer := (\d+)", body)
                self.assertEqual(dict(generics), header_of(tops[name])[0])
                ports = re.findall(
                    r"(in|out)put +wire (?:\[(\d+):0\] )?(\w+)", tops[name].read_text()
                )
                declared = re.findall(r"(\w+) +: (in|out) +std_logic(?:_vector\((\d+))?", body)
                self.assertEqual(declared, [(port, way, top) for way, top, port in ports])

        self.for_each_export(check)

    def test_every_file_and_port_that_the_readme_and_constraints_name_exists(self):
        def check(folder, design):
            readme = (folder / "README.md").read_text()
            paths = re.findall(r"`([\w*]*[/.][\w*./]*)`", readme)
            paths += re.findall(r"\]\((.*?)\)", readme) + re.findall(r"-f (\S+)", readme)
            self.assertGreater(len(paths), 8)
            for path in paths:
                self.assertTrue(list(folder.glob(path)), path)

            constraints = "".join(file.read_text() for file in folder.glob("constraints/*"))
            for path in re.findall(r"\$here/([\w./]+\.\w+)", constraints):
                self.assertTrue((folder / "constraints" / path).exists(), path)
            for module in re.findall(r"\w+_(?:en|de)coder\b", constraints + readme):
                self.assertTrue((folder / "rtl" / f"{module}.sv").exists(), module)
            pins = r"(?:get_ports|-to|NAME !=|set_io|COMP) +[{\"]?(\w[\w *]*)"
            for file in folder.glob("constraints/rsfec_25g.*"):
                text = file.read_text()
                constraints = constraints.replace(text, "")
                text = "".join(re.sub(r"\$\{way\}", way, text) for way in ("tx", "rx"))
                named = set(" ".join(re.findall(pins, text)).split())
                self.assertIn("rx_line_clk", named)
                self.assertLessEqual(named, set(header_of(folder / "rtl" / "fec_sublayer.v")[1]))
            constrained = set(" ".join(re.findall(pins, constraints)).split())
            self.assertIn("clk", constrained)
            for role in design["cores"]:
                ports = header_of(folder / "rtl" / f"fec_{role}.sv")[1]
                self.assertLessEqual(constrained, set(ports))
                row = re.findall(rf"^\| `fec_{role}` \|(.*)", readme, re.MULTILINE)[0]
                self.assertCountEqual(re.findall(r"(\w+)`", row), ports)

        self.for_each_export(check)


if __name__ == "__main__":
    unittest.main()
