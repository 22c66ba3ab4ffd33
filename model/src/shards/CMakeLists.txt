target_sources(rsfec_model PRIVATE shard_matrix.cpp shards.cpp slips.cpp)
