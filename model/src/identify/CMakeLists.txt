target_sources(rsfec_model PRIVATE
  equivalent_codes.cpp evidence.cpp identify.cpp pattern.cpp root_finder.cpp root_runs.cpp sample.cpp search.cpp
  variants.cpp)
