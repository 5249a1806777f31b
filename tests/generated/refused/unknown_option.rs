regcast_macros::device!("builtin:simon2", sedre);

fn main() {}
