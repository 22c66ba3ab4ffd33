"""The links' transmitter into their receiver, under cocotb and Icarus.

With RSFEC_SWEEP set it takes more designs and rounds.
"""

import binascii
import itertools
import os
import random
import sys
from pathlib import Path

import cocotb
from cocotb.runner import get_results, get_runner
from cocotb.triggers import ClockCycles, RisingEdge, Timer
from cocotbext.axi import AxiLiteBus, AxiLiteMaster, AxiStreamBus, AxiStreamSink, AxiStreamSource
from registers import INDEX, MASK, word

from flows.tools import BUILD, rtl_sources

SWEEP = "RSFEC_SWEEP" in os.environ
BASE = {"DEPTH": 2, "FILL": 219, "E8": 1, "DUAL_BASIS": 1, "RANDOMIZER": 1, "TOLERANCE": 3}
# The line's period, where the bus's is 1,000.
PERIODS = (338, 1000, 1014, 3706)
test = cocotb.test(timeout_time=20, timeout_unit="ms")


class End:
    def __init__(self, module, clock):
        self.module, self.clock = module, clock
        self.reset_pin = {"reset": module.aresetn, "reset_active_level": False}
        self.bus = AxiLiteMaster(AxiLiteBus.from_prefix(module, "s_axil"), clock, **self.reset_pin)

    async def read(self, name):
        return await self.bus.read_dword(4 * INDEX[name])

    async def write(self, name, value):
        await self.bus.write_dword(4 * INDEX[name], value)

    async def shows(self, flag):
        return await self.read("STATUS") & MASK["STATUS_" + flag] != 0

    async def set(self, marker=0x1ACFFC1D, **fields):
        await self.write("MARKER", marker)
        await self.write("SETTINGS", word("SETTINGS", **fields))
        assert not await self.shows("REFUSED")
        while await self.shows("PENDING"):
            pass

    async def reset(self):
        self.module.aresetn.value = 0
        await ClockCycles(self.clock, 1)
        self.module.aresetn.value = 1
        await ClockCycles(self.clock, 2)


class Pair:
    def __init__(self, dut):
        self.dut, self.flex, self.dvb = dut, dut.FLEX.value, dut.DVB.value
        self.tx, self.rx = End(dut.tx, dut.aclk), End(dut.rx, dut.aclk)
        frames_in = AxiStreamBus.from_prefix(dut.tx, "s_axis")
        frames_out = AxiStreamBus.from_prefix(dut.rx, "m_axis")
        self.source = AxiStreamSource(frames_in, dut.aclk, **self.tx.reset_pin)
        self.sink = AxiStreamSink(frames_out, dut.aclk, **self.rx.reset_pin)
        self.size, self.fields = 188 if self.dvb else 40, BASE | {"INNER": dut.INNER.value}

    async def start(self, period=None):
        """The line's FIFOs have no reset, so what an earlier test left in them runs out first."""
        dut = self.dut
        dut.tx.line_rst.value, dut.rx.line_rst.value, dut.invert.value = 0, 1, 0
        dut.tx.aresetn.value = dut.rx.aresetn.value = 0
        dut.line_half.value, dut.duty.value = 500, 256
        await self.wait(300)
        await self.tx.reset()
        await self.rx.reset()
        dut.rx.line_rst.value = 0
        await self.rx.write("QUIET", 400)
        self.pace(period or random.choice(PERIODS))
        return self

    def pace(self, period):
        """A short word takes the decoder 255 clocks, and a pair up to two."""
        pairs = self.fields.get("INNER") or self.fields.get("PAIRS")
        rate = 0.4 if pairs or self.dvb else (255 - self.fields["FILL"]) / 300
        self.dut.line_half.value, self.dut.pairs.value = period // 2, bool(pairs)
        self.dut.duty.value = int(256 * rate * period / 1000)

    async def wait(self, clocks):
        await Timer(1000 * clocks, "ps")
        await RisingEdge(self.dut.aclk)

    async def set(self, **fields):
        self.fields = fields
        self.size = (223 + 16 * fields["E8"] - fields["FILL"]) * fields["DEPTH"]
        await self.tx.set(**fields)
        await self.rx.set(**fields)

    def send(self, count):
        frames = [b"G" + random.randbytes(self.size - 1) for _ in range(count)]
        if self.fields.get("CRC"):
            frames = [f[:-2] + binascii.crc_hqx(f[:-2], 0xFFFF).to_bytes(2, "big") for f in frames]
        for frame in frames:
            self.source.send_nowait(frame)
        return frames

    async def settle(self):
        """Until the line has been quiet for long enough for the receiver to empty."""
        await self.source.wait()
        position, frames = None, None
        while (position, frames) != (
            position := int(self.dut.rx.line_position.value),
            frames := await self.rx.read("FRAMES"),
        ):
            await self.wait(3000 if self.dvb else 1800)

    async def received(self):
        """Each frame that has come, with whether it is good and its position."""
        await self.settle()
        self.sink.clear_pause_generator()
        self.sink.pause = False
        await self.wait(600)
        frames = [self.sink.recv_nowait() for _ in range(self.sink.count())]
        assert not self.sink.active, "a frame was cut"
        # cocotbext-axi gives tuser as one number only if it was the same on every beat.
        return [(bytes(f.tdata), f.tuser & 1 == 0, f.tuser >> 16) for f in frames]


def places(sent, received):
    """Those of the good frames in `sent`. It fails unless they are whole and in order."""
    assert all(len(data) == len(sent[0]) for data, _, _ in received)
    found = [sent.index(data) for data, good, _ in received if good]
    assert found == sorted(set(found))
    return found


@test
async def frames_come_back_at_random_settings_and_every_ratio_of_the_clocks(dut):
    pair = await Pair(dut).start()
    for turn in range(16 if SWEEP else 4):
        inner = random.choice([1, 2, 3, 5, 7]) * (turn % 4 == 2)
        e8 = random.random() < 0.5 or not dut.WITH_E16.value
        fields = {name: random.randint(0, 1) for name in ("DUAL_BASIS", "CRC", "NRZM")}
        fields |= {"E8": e8, "DEPTH": random.randint(1, 2), "RANDOMIZER": random.randint(1, 2)}
        fields |= {"FILL": random.randint(190, 210), "INNER": inner, "PAIRS": turn % 4 == 1}
        await pair.set(marker=random.choice([0x1ACFFC1D, 0x352EF853]), TOLERANCE=2, **fields)
        pair.pace(PERIODS[(turn + turn // 4) % 4])
        start = int(dut.rx.line_position.value) * (2 if inner or fields["PAIRS"] else 8)
        sent = pair.send(3)
        received = await pair.received()
        assert [(data, good) for data, good, _ in received] == [(f, True) for f in sent], fields
        symbols = 8 * (4 + (255 - fields["FILL"]) * fields["DEPTH"]) * (1 + (inner and 1 / inner))
        for i, (_, _, position) in enumerate(received):
            assert abs(position - start - i * symbols) <= 2 * bool(inner), fields
    assert await pair.tx.read("FRAMES") == await pair.rx.read("FRAMES") == 3 * (turn + 1)
    assert await pair.rx.read("BREAKS") == await pair.rx.read("SKIPPED") == 0


@test
async def a_fixed_link_gives_its_frames_and_keeps_its_settings(dut):
    pair = await Pair(dut).start()
    dut.invert.value = 1
    before = await pair.rx.read("SETTINGS")
    await pair.rx.write("SETTINGS", before ^ MASK["SETTINGS_CRC"])
    assert await pair.rx.shows("REFUSED")
    await pair.rx.write("SETTINGS", before | MASK["SETTINGS_MIRRORED"])
    assert await pair.rx.read("SETTINGS") == before | MASK["SETTINGS_MIRRORED"]
    # DVB's interleaver keeps the last 11 packets.
    sent = pair.send(3 + 11 * pair.dvb)
    assert places(sent, await pair.received()) == [0, 1, 2]
    assert await pair.rx.read("BUILD") == word("BUILD", SOFT_BITS=4)


@test
async def a_slow_sink_loses_whole_frames_and_each_is_counted(dut):
    pair = await Pair(dut).start()
    await pair.set(**BASE | {"FILL": 139})
    pair.pace(random.choice(PERIODS))
    pair.sink.set_pause_generator(random.random() < 0.9 for _ in itertools.count())
    sent = pair.send(10)
    found = places(sent, await pair.received())
    dropped = await pair.rx.read("DROPPED")
    assert 1 < len(found) < 10
    assert len(found) + dropped == await pair.rx.read("FRAMES") == 10


@test
async def either_side_resets_alone_and_an_overrun_is_counted(dut):
    pair = await Pair(dut).start()
    sent = pair.send(12)
    await RisingEdge(dut.rx.m_axis_tlast)
    await pair.wait(random.randrange(100))
    dut.rx.line_rst.value = 1
    await ClockCycles(dut.line_clk, 2)
    dut.rx.line_rst.value = 0
    received = await pair.received()
    found = places(sent, received)
    assert len(found) >= 9 and found[-1] == 11
    assert await pair.rx.read("BREAKS") == 1
    assert await pair.rx.read("FRAMES") == len(received)
    # The last frame ends where the line stands, which is counted from its reset.
    assert received[-1][2] == 8 * (int(dut.rx.line_position.value) - 76)

    for upset in ("receiver", "transmitter", "modulator", "overrun"):
        sent = pair.send(24 if upset == "overrun" else 7)
        await pair.wait(random.randrange(900, 1300))
        if upset == "receiver":
            await pair.rx.reset()
            await pair.rx.write("QUIET", 400)
        elif upset == "transmitter":
            await pair.tx.reset()
            sent += pair.send(2)
        elif upset == "modulator":
            await pair.tx.write("BREAKS", 0)
            dut.tx.line_rst.value = 1
            await ClockCycles(dut.line_clk, 3)
            dut.tx.line_rst.value = 0
        else:
            dut.line_half.value, dut.duty.value = 500, 256
        received = await pair.received()
        found = places(sent, received)
        if upset == "overrun":
            assert await pair.rx.read("BREAKS") >= 1 and len(found) < 24
            end = int(dut.rx.line_position.value)
            positions = [position for _, good, position in received if good]
            assert positions == [8 * (end - 76 * (24 - i)) for i in found]
        else:
            assert found[-1] == len(sent) - 1, upset
        if upset == "modulator":
            assert len(found) == 7 and await pair.tx.read("BREAKS") == 2


@test
async def a_change_waits_for_the_frame_and_an_illegal_one_is_refused(dut):
    pair = await Pair(dut).start()
    features = {"FLEX": 1, "WITH_E8": 1, "WITH_INNER": 1, "WITH_MARKER": 1, "MAX_DEPTH": 2}
    features["WITH_E16"] = dut.WITH_E16.value
    assert await pair.tx.read("BUILD") == word("BUILD", **features)
    good = word("SETTINGS", FLYWHEEL=3, **BASE)
    for end in (pair.tx, pair.rx):
        for marker, bad in ((0x1ACFFC1D, good + 1), (0x1ACFFC1D, good | 1 << 31), (0, good)):
            await end.write("MARKER", marker)
            await end.write("SETTINGS", bad)
            assert await end.read("STATUS") & 3 == MASK["STATUS_REFUSED"]
            assert await end.read("SETTINGS") == good

    dut.invert.value = 1
    sent = pair.send(3)
    while int(dut.rx.line_position.value) < 2 * 76 + 30:
        await pair.wait(20)
    assert await pair.rx.shows("LOCKED") and await pair.rx.shows("INVERTED")
    await pair.set(**BASE | {"DEPTH": 1, "RANDOMIZER": 2})
    sent += pair.send(2)
    assert [(data, ok) for data, ok, _ in await pair.received()] == [(f, True) for f in sent]


@test
async def the_transmitter_drops_what_is_no_frame_and_says_when_it_has_none(dut):
    pair = await Pair(dut).start()
    assert await pair.tx.shows("STARVED") and dut.tx.starved.value and not dut.valid.value
    pair.source.set_pause_generator(random.random() < 0.9 for _ in itertools.count())
    sent = []
    for size in (1, pair.size - 1, pair.size + 1):
        pair.source.send_nowait(b"G" * size)
        sent += pair.send(1)
    await pair.rx.write("QUIET", 0)
    assert places(sent, await pair.received()) == [0, 1]
    await pair.rx.write("QUIET", 50)
    assert places(sent, await pair.received()) == [2]
    assert [await pair.tx.read(name) for name in ("FRAMES", "DROPPED")] == [3, 3]
    assert 1 <= await pair.tx.read("BREAKS") <= 3


def main():
    seed = os.environ.get("RSFEC_SEED", "1")
    seed = random.getrandbits(31) if seed == "random" else int(seed)
    names = [name for name, value in globals().items() if isinstance(value, cocotb.test)]
    fixed = [name for name in names if name.startswith("a_fixed")]
    designs = [({"WITH_E16": int(SWEEP)}, [name for name in names if name not in fixed])]
    for dvb, inner in [(0, 0), (1, 0), (0, 3), (1, 1)][: 4 if SWEEP else 2]:
        designs.append(({"FLEX": 0, "DVB": dvb, "INNER": inner}, fixed))
    sources = [*rtl_sources(), *rtl_sources("bus/bus.f"), Path(__file__).with_name("link_pair.sv")]
    where = {"hdl_toplevel": "link_pair", "build_dir": BUILD / "link_cocotb"}
    for parameters, tests in designs:
        runner = get_runner("icarus")
        runner.build(sources=sources, parameters=parameters, always=True, **where)
        results = runner.test(test_module=Path(__file__).stem, testcase=tests, seed=seed, **where)
        if get_results(results) != (len(tests), 0):
            sys.exit(f"{parameters} failed. Replay with RSFEC_SEED={seed}")


if __name__ == "__main__":
    main()
