rsfec_add_test(links SOURCES cadu_test.cpp commands_test.cpp dvb_test.cpp ethernet_test.cpp
  inner_test.cpp verdict_test.cpp viterbi_test.cpp COMMAND LIBRARIES rsfec_lockstep)
if(TARGET test_links)
  target_include_directories(test_links PRIVATE ${PROJECT_SOURCE_DIR}/model/src)
endif()
