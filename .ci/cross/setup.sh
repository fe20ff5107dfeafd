# Sourced by the scripts that build for other targets. It installs Debian's Rust, for which their
# standard libraries are packaged, and defines `cross`. Plain `cargo` and `rustc` stay as they were.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
# One folder and one profile for every script, so that each target's library is built once.
built=$root/target/cross

packages=(
    rustc-web cargo-web rust-web-src qemu-user qemu-system-arm wasi-libc
    gcc-aarch64-linux-gnu libc6-dev-arm64-cross gcc-i686-linux-gnu libc6-dev-i386-cross
)
command -v node >/dev/null || packages+=(nodejs)
if ! dpkg --status "${packages[@]}" >/dev/null 2>&1; then
    apt-get update -qq
    apt-get install -y -qq --no-install-recommends "${packages[@]}"
fi

lld=$(rustc --print target-libdir)/../bin/rust-lld

# Unpacks Debian's standard libraries for arm64 and i386, which is quicker than building them.
# The package lists are kept apart, so that the system gains no architecture.
sysroot=$built/sysroot-$(dpkg-query --show --showformat '${Version}' rustc-web)
[[ -d $sysroot ]] || (
    scratch=$(mktemp -d)
    trap 'rm -rf "$scratch"' EXIT
    cd "$scratch"
    apt=(apt-get -qq -o Dir::State::Lists="$scratch" -o Dir::Cache="$scratch" -o APT::Sandbox::User="$(id -un)")
    apt+=(-o APT::Architectures=arm64,i386)
    "${apt[@]}" update
    "${apt[@]}" download libstd-rust-web-dev:{arm64,i386}="${sysroot##*/sysroot-}"
    for package in *.deb; do dpkg --extract "$package" unpacked; done
    mkdir -p "$built"
    mv unpacked/usr "$sysroot"
)

# Runs the cargo command $2 for the target $1, in release, with any further arguments.
cross() {
    local target=$1 command=$2 options
    shift 2
    case $target in
    *-linux-*) options=(--config "target.$target.rustflags = ['--sysroot=$sysroot']") ;;
    # There is no `alloc` to link.
    thumbv7m-*) options=(-Zbuild-std=core --config "target.$target.linker = '$lld'") ;;
    *-none-*) options=(-Zbuild-std=core,alloc --config "target.$target.linker = '$lld'") ;;
    *) options=(-Zbuild-std=std,panic_abort --config "target.$target.linker = '$lld'") ;;
    esac
    RUSTC=/usr/bin/rustc RUSTC_BOOTSTRAP=1 CARGO_TARGET_DIR=$built /usr/bin/cargo "$command" \
        --release --target "$target" --config "$root/.ci/cross/config.toml" "${options[@]}" "$@"
}

# Enters a crate that is in no workspace, and gives it the versions that the workspace has locked.
enter() {
    cd "$root/$1"
    cp "$root/Cargo.lock" .
}
