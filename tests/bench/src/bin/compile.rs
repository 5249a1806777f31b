//! A `build.rs` as a program: compiles the map that its argument names into `OUT_DIR`.

fn main() {
    regcast_codegen::build(std::env::args_os().nth(1).expect("a map"));
}
