target_sources(rsfec_model PRIVATE
  channel.cpp code_experiment.cpp experiment.cpp formula.cpp link_experiment.cpp)
