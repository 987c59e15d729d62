#include "support/suite.h"

int main(int argc, char** argv) { return noiselens::test::run_suite(argc, argv); }
