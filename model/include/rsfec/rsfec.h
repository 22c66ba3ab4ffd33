/* The golden model for C, and for any language that can call C.
 *
 * Later versions add functions and parameter names, and change none. Symbols are in the code's own
 * basis. A block is one word unless the code is interleaved, and may be short. */
#ifndef RSFEC_RSFEC_H
#define RSFEC_RSFEC_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Immutable, so threads may share one. */
typedef struct rsfec_code rsfec_code;

enum {
  RSFEC_UNCORRECTABLE = -1,
  RSFEC_ERROR = -2 /* Nothing was changed, and rsfec_last_error() says why. */
};

const char* rsfec_version(void);

/* The cause of this thread's last error. Valid until its next one. */
const char* rsfec_last_error(void);

/* `name` is as for --code, such as "dvb" or "m=4,n=15,k=11". Returns NULL on error. */
rsfec_code* rsfec_open(const char* name);

/* NULL is allowed. */
void rsfec_close(rsfec_code* code);

/* One of "m", "poly", "p", "alpha", "fcr", "prim", "n", "k", "dual_basis", "interleave", "t",
 * "field_size", "puncture", "trailing_fill", "order" (0 message first, 1 parity first, 2 reversed),
 * "mask", "extended", "separate", "power", "short",
 * "sent_length" (n less the punctured symbols) and "message_start" (its offset
 * in a word); RSFEC_ERROR for any other name. */
int rsfec_parameter(const rsfec_code* code, const char* name);

/* Writes the message and its parity to `block`, which has room for `capacity` symbols and may be
 * `message` itself. Returns the block's length, or RSFEC_ERROR. */
int rsfec_encode(const rsfec_code* code, const uint32_t* message, size_t length, uint32_t* block,
                 size_t capacity);

/* Corrects `block` in place, parity included. `erasures` are offsets in it. Returns the number of
 * symbols changed; RSFEC_UNCORRECTABLE if any word failed, which is then left as it was; or
 * RSFEC_ERROR. Unless NULL, `verdicts` gets the same answer for each of the `interleave` words. */
int rsfec_decode(const rsfec_code* code, uint32_t* block, size_t length, const size_t* erasures,
                 size_t erasure_count, int* verdicts);

#ifdef __cplusplus
}
#endif

#endif
