#[derive(Clone, Debug, PartialEq)]
struct NoDefault;

#[derive(logos::Logos)] //~ NoDefault: Default
#[logos(error = NoDefault)] //~ NoDefault: Default
enum ErrorWithoutDefault {}

fn main() {}
