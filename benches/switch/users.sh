# Sourced by `.ci/switch` and `benches/switch/run`: published users of logos, and the one line.

users=(protox-parse@0.10.0 cynic-parser@0.11.2 wgsl-parse@0.4.0)

# Prints where cargo keeps the crate $1, given as NAME@VERSION.
crate_folder() {
    local name=${1%@*} version=${1#*@} asker manifest
    asker=$(mktemp -d)
    printf '[package]\nname = "asker"\nedition = "2024"\n[lib]\npath = "lib.rs"\n[workspace]\n' >"$asker/Cargo.toml"
    printf '[dependencies]\n%s = { version = "=%s", default-features = false }\n' "$name" "$version" >>"$asker/Cargo.toml"
    manifest=$(cargo metadata --quiet --format-version 1 --manifest-path "$asker/Cargo.toml" |
        grep -o "\"manifest_path\":\"[^\"]*/$name-$version[^/]*/Cargo.toml" | cut -d '"' -f 4)
    rm -r "$asker"
    [[ $manifest ]] && dirname "$manifest"
}
