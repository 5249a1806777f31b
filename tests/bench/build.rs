fn main() {
    regcast_codegen::build("programs/hundred.yaml");
}
