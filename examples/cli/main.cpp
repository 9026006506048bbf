#include <emosim/app.hpp>
#include <emosim/models/built_in.hpp>

int main(int argc, char** argv) { return emosim::run_app(argc, argv, emosim::models::all()); }
