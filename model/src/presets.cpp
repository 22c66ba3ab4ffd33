#include <rsfec/code_spec.hpp>

namespace rsfec {

std::span<const Preset> presets() {
  // clang-format off
  static constexpr Preset kPresets[] = {
    {"rs255-223",  {.poly = 0x11d, .fcr = 1, .n = 255, .k = 223}, "the textbook code"},
    {"ccsds",      {.poly = 0x187, .fcr = 112, .prim = 11, .n = 255, .k = 223, .dual_basis = true}, "CCSDS telemetry, E = 16"},
    {"ccsds-e8",   {.poly = 0x187, .fcr = 120, .prim = 11, .n = 255, .k = 239, .dual_basis = true}, "CCSDS telemetry, E = 8"},
    {"dvb",        {.poly = 0x11d, .n = 204, .k = 188}, "DVB-S, -C and -T outer code"},
    {"atsc",       {.poly = 0x11d, .n = 207, .k = 187}, "ATSC 8-VSB"},
    {"g709",       {.poly = 0x11d, .n = 255, .k = 239}, "ITU-T G.709 optical transport"},
    {"dab",        {.poly = 0x11d, .n = 120, .k = 110}, "DAB+ audio superframe"},
    {"kr4",        {.m = 10, .poly = 0x409, .n = 528, .k = 514}, "IEEE 802.3 RS-FEC, KR4"},
    {"kp4",        {.m = 10, .poly = 0x409, .n = 544, .k = 514}, "IEEE 802.3 RS-FEC, KP4"},
    {"cd-c1",      {.poly = 0x11d, .n = 32, .k = 28}, "compact disc, C1"},
    {"cd-c2",      {.poly = 0x11d, .n = 28, .k = 24}, "compact disc, C2"},
    {"dvd-pi",     {.poly = 0x11d, .n = 182, .k = 172}, "DVD inner parity"},
    {"dvd-po",     {.poly = 0x11d, .n = 208, .k = 192}, "DVD outer parity"},
    {"bd-ldc",     {.poly = 0x11d, .n = 248, .k = 216}, "Blu-ray long-distance code"},
    {"bd-bis",     {.poly = 0x11d, .n = 62, .k = 30}, "Blu-ray burst-indicating subcode"},
    {"uat-basic",  {.poly = 0x187, .fcr = 120, .n = 30, .k = 18}, "978 MHz ADS-B, basic message"},
    {"uat-long",   {.poly = 0x187, .fcr = 120, .n = 48, .k = 34}, "978 MHz ADS-B, long message"},
    {"fx25",       {.poly = 0x11d, .fcr = 1, .n = 255, .k = 239, .trailing_fill = true}, "FX.25 packet radio"},
    {"wimax",      {.poly = 0x11d, .n = 52, .k = 36, .puncture = 12, .order = WordOrder::parity_first}, "IEEE 802.16 OFDM, (40,36,2)"},
    {"dmr-header", {.poly = 0x11d, .fcr = 1, .n = 12, .k = 9, .mask = 0x96}, "DMR voice link control header"},
    {"dmr-term",   {.poly = 0x11d, .fcr = 1, .n = 12, .k = 9, .mask = 0x99}, "DMR terminator with link control"},
    {"j83b",       {.m = 7, .poly = 0x89, .fcr = 1, .n = 128, .k = 122, .extended = true}, "ITU-T J.83 Annex B cable"},
    {"gbt",        {.m = 4, .poly = 0x13, .fcr = 1, .n = 15, .k = 11}, "CERN GBT; a frame is interleave=2"},
    {"lpgbt-fec5", {.m = 5, .poly = 0x25, .n = 26, .k = 24, .trailing_fill = true}, "CERN lpGBT uplink, FEC5"},
    {"lpgbt-fec12", {.m = 4, .poly = 0x13, .n = 11, .k = 9, .trailing_fill = true}, "CERN lpGBT uplink, FEC12"},
    {"lpgbt-down", {.m = 3, .poly = 0xb, .n = 5, .k = 3, .trailing_fill = true}, "CERN lpGBT downlink"},
    {"pcie6",      {.poly = 0x11d, .fcr = 254, .prim = 254, .n = 86, .k = 84, .interleave = 3, .separate = true, .power = 84, .shortfall = 2}, "PCIe 6.0 flit, unconfirmed"},
    {"qr",         {.poly = 0x11d}, "QR Code"},
    {"datamatrix", {.poly = 0x12d, .fcr = 1}, "Data Matrix"},
    {"pdf417",     {.m = 0, .p = 929, .alpha = 3, .fcr = 1}, "PDF417"},
  };
  // clang-format on
  return kPresets;
}

}  // namespace rsfec
