# shellcheck shell=sh
# Shared by the packaging scripts. Sets `binary` to the program given as the first argument, or else
# builds it, and sets `version` and `output`. Leaves the shell in the project's root.
given=${1:+$(cd "$(dirname "$1")" && pwd)/$(basename "$1")}
cd "$(dirname "$0")/.." || exit
target=${CARGO_TARGET_DIR:-target}
[ -n "$given" ] || cargo build --release --locked
binary=${given:-$target/release/coursewright}
version=$("$binary" --version)
version=${version#* }
output=$target/packages
mkdir -p "$output"
umask 022
