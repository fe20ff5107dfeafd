//! Prints the expansion of the enum in the file named.

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let source = std::fs::read_to_string(std::env::args().nth(1).ok_or("name a file")?)?;
    let expansion = logos_codegen::generate(source.parse()?);
    println!("{}\n{expansion}", logos_codegen::strip_attributes(source.parse()?));
    Ok(())
}
