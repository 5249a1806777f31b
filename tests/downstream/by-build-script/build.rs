fn main() {
    regcast_codegen::build("../maps");
    regcast_codegen::build("builtin:simon2");
}
