# What `scripts/test --all` gives to ctest, with `root` and `build` set: every build, in one run.
subdirs(${build} ${build}-wasm32 ${build}-arm64)

add_test(clang-19/decks ${build}-clang-19/ti980 deck)
add_test(clang-19/same_run
  python3 -B ${root}/tests/cross/same_run.py ${build} ${build}-clang-19/tests/encore_run)

add_test(web/page ${root}/scripts/web --test)
set_tests_properties(web/page PROPERTIES ENVIRONMENT TI980_BUILD=${build} RUN_SERIAL ON TIMEOUT 900)
