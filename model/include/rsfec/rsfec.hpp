// The whole C++ library. Each of these headers may also be included alone.
#pragma once

#include <rsfec/batch.hpp>
#include <rsfec/bd.hpp>
#include <rsfec/cdrom.hpp>
#include <rsfec/circ.hpp>
#include <rsfec/code.hpp>
#include <rsfec/code_spec.hpp>
#include <rsfec/dual_basis.hpp>
#include <rsfec/dvd.hpp>
#include <rsfec/error.hpp>
#include <rsfec/ethernet.hpp>
#include <rsfec/evaluation_code.hpp>
#include <rsfec/field.hpp>
#include <rsfec/identify.hpp>
#include <rsfec/inner.hpp>
#include <rsfec/links.hpp>
#include <rsfec/list_decoding.hpp>
#include <rsfec/qr.hpp>
#include <rsfec/reed_muller.hpp>
#include <rsfec/shards.hpp>
#include <rsfec/stages.hpp>
#include <rsfec/version.hpp>
#include <rsfec/viterbi.hpp>
