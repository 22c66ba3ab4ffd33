/* The registers of rsfec_link_receiver and rsfec_link_transmitter, for C and C++. The RTL and the
 * tables in board.md are tested against this file. */
#ifndef RSFEC_LINK_H
#define RSFEC_LINK_H

/* The registers, as indices of 32-bit words. */
#define RSFEC_BUILD 0U
#define RSFEC_SETTINGS 1U
#define RSFEC_MARKER 2U
#define RSFEC_QUIET 3U
#define RSFEC_STATUS 4U
#define RSFEC_FRAMES 5U
#define RSFEC_DROPPED 6U
#define RSFEC_BREAKS 7U
#define RSFEC_FAILED 8U
#define RSFEC_CORRECTED 9U
#define RSFEC_MISSED 10U
#define RSFEC_WRONG 11U
#define RSFEC_BEATS 12U
#define RSFEC_SKIPPED 13U

/* Their fields, as masks. */
#define RSFEC_BUILD_MAX_DEPTH 0x0000000fU
#define RSFEC_BUILD_FLEX 0x00000010U
#define RSFEC_BUILD_WITH_E16 0x00000020U
#define RSFEC_BUILD_WITH_E8 0x00000040U
#define RSFEC_BUILD_WITH_INNER 0x00000080U
#define RSFEC_BUILD_WITH_MARKER 0x00000100U
#define RSFEC_BUILD_SOFT_BITS 0x0000f000U

#define RSFEC_SETTINGS_DEPTH 0x0000000fU
#define RSFEC_SETTINGS_FILL 0x00000ff0U
#define RSFEC_SETTINGS_E8 0x00001000U
#define RSFEC_SETTINGS_DUAL_BASIS 0x00002000U
#define RSFEC_SETTINGS_RANDOMIZER 0x0000c000U
#define RSFEC_SETTINGS_TOLERANCE 0x00070000U
#define RSFEC_SETTINGS_CRC 0x00080000U
#define RSFEC_SETTINGS_INNER 0x00700000U
#define RSFEC_SETTINGS_NRZM 0x00800000U
#define RSFEC_SETTINGS_FLYWHEEL 0x0f000000U
#define RSFEC_SETTINGS_PAIRS 0x10000000U
#define RSFEC_SETTINGS_MIRRORED 0x20000000U
#define RSFEC_SETTINGS_DROP_FAILED 0x40000000U

#define RSFEC_STATUS_PENDING 0x00000001U
#define RSFEC_STATUS_REFUSED 0x00000002U
#define RSFEC_STATUS_LOCKED 0x00000004U
#define RSFEC_STATUS_INVERTED 0x00000008U
#define RSFEC_STATUS_STARVED 0x00000010U
#define RSFEC_STATUS_ALIGNMENT 0x00001f00U

/* A value in its field's place, and back. One that is too large gives a word that is refused. */
#define RSFEC_LOWEST(field) ((field) & (0U - (field)))
#define RSFEC_PUT(field, value) \
  ((value) > (field) / RSFEC_LOWEST(field) ? 0x80000000U : (value)*RSFEC_LOWEST(field))
#define RSFEC_GET(field, word) (((word) & (field)) / RSFEC_LOWEST(field))

#endif
