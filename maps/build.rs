//! Compiles every map in this folder, and lists their texts.

use std::{env, error::Error, fmt::Write, fs, path::Path};

use regcast_codegen::Builder;

fn main() -> Result<(), Box<dyn Error>> {
    let serde = env::var_os("CARGO_FEATURE_SERDE").is_some();
    let maps = Builder::new()
        .map(".")
        .serde(serde)
        .example_tests(true)
        .try_build()?;

    let mut list = String::new();
    for map in &maps {
        let file = std::path::absolute(&map.files()[0])?;
        writeln!(
            list,
            "({:?}, include_str!({file:?})),",
            map.device().name.as_str()
        )?;
    }
    Ok(fs::write(
        Path::new(&env::var("OUT_DIR")?).join("maps.rs"),
        format!("&[{list}]"),
    )?)
}
