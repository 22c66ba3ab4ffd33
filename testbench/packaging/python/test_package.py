"""The installed Python package. scripts/check-packages.sh runs this."""

import json
import os
import pickle
import subprocess
import unittest

import numpy as np
import reedsolo  # type: ignore[import-not-found, import-untyped, unused-ignore]
import rsfec

SEED_TEXT = os.environ.get("RSFEC_SEED") or "1"
SEED = int.from_bytes(os.urandom(4), "big") if SEED_TEXT == "random" else int(SEED_TEXT, 0)


class PackageTest(unittest.TestCase):
    def setUp(self) -> None:
        self.random = np.random.default_rng(SEED)

    def test_bytes_match_reedsolo_as_the_command_spells_it(self) -> None:
        for name in ["dvb", "uat-long", "ccsds,basis=conventional", "datamatrix,n=60,k=36"]:
            described = json.loads(subprocess.check_output(["rsfec", "codes", name, "--json"]))
            peer = eval(described["spellings"]["reedsolo"], {"RSCodec": reedsolo.RSCodec})
            code = rsfec.Code(name)
            message = self.random.bytes(2 * code.k + 5)
            self.assertEqual(code.encode(message), peer.encode(message))
            self.assertEqual(code.generator, described["generator"])

    def test_rows_decode_each_by_itself(self) -> None:
        code = rsfec.Code("kp4")
        for length in [code.k, 20]:
            messages = self.random.integers(0, 1024, (70, length))
            sent = code.encode(messages)
            received = sent.copy()
            received[1, [0, 40]] ^= 1
            received[2:4, :25] ^= 0x3FF
            erased = np.zeros(sent.shape, bool)
            erased[3, :25] = True
            result = code.decode(received, erased)
            self.assertEqual(result.verdicts[:5].tolist(), [0, 2, -1, 25, 0])
            self.assertEqual(result.positions[:3], [[], [0, 40], []])
            self.assertEqual((result.ok, result.corrected), (False, 27))
            np.testing.assert_array_equal(result.codeword[2], received[2])
            np.testing.assert_array_equal(result.message[3:], messages[3:])
            self.assertNotEqual(received[1, 0], sent[1, 0])

    def test_lists_take_offsets_and_an_error_limit(self) -> None:
        code = pickle.loads(pickle.dumps(rsfec.Code("pdf417,n=9,k=5")))
        word = code.encode([5, 453, 178, 121, 239])
        word[:2] = [0, 0]
        self.assertFalse(code.decode(word, max_errors=1).ok)
        self.assertEqual(code.decode(word, {0}, max_errors=1).message, [5, 453, 178, 121, 239])

    def test_variant_codes_take_words_as_they_are_sent(self) -> None:
        code = pickle.loads(pickle.dumps(rsfec.Code("n=19,k=3,puncture=12,order=parity-first")))
        self.assertEqual((code.n, code.sent_length, code.t, code.order), (19, 7, 2, "parity-first"))
        self.assertEqual(code.encode(b"\1\2\3").hex(), "7d7e357e010203")
        for name in ["wimax,interleave=2", "j83b", "fx25", "dmr-header,order=reversed"]:
            code = rsfec.Code(name)
            for length in [code.k * code.interleave, 5]:
                messages = self.random.integers(0, code.field_size, (3, length))
                received = code.encode(messages)
                received[:, -code.t :] ^= 1
                np.testing.assert_array_equal(code.decode(received).message, messages)

    def test_a_doubtful_override_warns(self) -> None:
        with self.assertWarnsRegex(UserWarning, "ccsds-e8"):
            rsfec.Code("ccsds,k=239")

    def test_links_give_their_frames_back_from_inverted_pieces(self) -> None:
        for link in (rsfec.Link.cadu("ccsds,interleave=2", randomizer=131071), rsfec.Link.dvb()):
            sent = [b"G" + bytes([i]) * (link.frame_bytes - 1) for i in range(3)]
            bits = bytearray(255 - byte for byte in bytes(9) + link.encode(b"".join(sent)))
            bits[33] ^= 1
            frames = list(link.decode_stream([bits[:50], b"", bits[50:]]))
            self.assertEqual(frames, link.decode(bits))
            self.assertEqual([frame.data for frame in frames if frame.ok], sent)
            first = frames[0]
            self.assertEqual((first.bit, first.corrected, first.inverted), (72, 1, True))
        with self.assertRaisesRegex(rsfec.Error, "1 to 8"):
            rsfec.Link.cadu("ccsds,interleave=9")

    def test_links_take_arrays_of_soft_symbols(self) -> None:
        options = {"inner": "3/4", "nrzm": True, "marker": 0x352EF853}
        link = rsfec.Link.cadu("ccsds", line="f32", **options)
        sent = [bytes(range(i, i + 223)) for i in range(6)]
        clean = np.frombuffer(link.encode(b"".join(sent)), "<f4")
        noisy = 1e-3 * (np.sign(clean) + np.random.default_rng(1).normal(0, 0.4, clean.size))
        turned = 1j * noisy[: noisy.size // 2 * 2].view(complex)
        for symbols in (noisy, turned):
            self.assertEqual([frame.data for frame in link.decode(symbols) if frame.ok], sent)
        link = rsfec.Link.cadu("ccsds", line="s8", **options)
        self.assertEqual([frame.data for frame in link.decode((4e4 * noisy).astype(int))], sent)
        for unfit in (noisy, np.array([200])):
            with self.assertRaisesRegex(rsfec.Error, "does not fit the line form s8"):
                link.decode(unfit)
        with self.assertRaisesRegex(rsfec.Error, "7/8"):
            rsfec.Link.dvb(inner="4/5")
        with self.assertRaisesRegex(rsfec.Error, "does not end in its CRC"):
            rsfec.Link.cadu("ccsds", crc=True).encode(sent[0])

    def test_empty_input_gives_empty_output(self) -> None:
        code = rsfec.Code("dvb")
        self.assertEqual(code.encode(b""), b"")
        self.assertEqual(code.decode([]).positions, [])
        self.assertEqual(code.encode(np.zeros((0, 188), int)).shape, (0, 204))

    def test_mistakes_name_their_cause(self) -> None:
        code = rsfec.Code("dvb")
        with self.assertRaisesRegex(rsfec.Error, "not primitive"):
            rsfec.Code("dvb,poly=0x11b")
        with self.assertRaisesRegex(rsfec.Error, "symbol 256 at offset 1"):
            code.encode([1, 256])
        with self.assertRaisesRegex(rsfec.Error, "offset -1"):
            code.decode(bytes(204), [-1])
        with self.assertRaisesRegex(rsfec.Error, "a row has 205"):
            code.decode(np.zeros((2, 205), int))
        with self.assertRaisesRegex(rsfec.Error, "inside a symbol"):
            rsfec.Code("kp4").encode(b"abc")
        with self.assertRaisesRegex(TypeError, "float64"):
            code.encode(np.ones(3))


if __name__ == "__main__":
    print(f"Replay: RSFEC_SEED={SEED} python {__file__}")
    unittest.main()
