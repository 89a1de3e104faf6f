#!/usr/bin/env bash
# Installs the last commit with pip, `cargo install --path` and `cargo install --git`, removes the
# checkout, and uses each command from another folder.
#
# To be quick, it optimises nothing. The profile is still the release one, which embeds the rules and the runtime.
set -euo pipefail
repository=$(cd "$(dirname "$0")/.." && pwd)
scratch=$(mktemp -d)
# Cargo names its copies of a Git repository after the folder.
name=everystep-install-$$
checkout=$scratch/$name

remove_checkouts() {
    rm -rf "$checkout" "$scratch/target" "${CARGO_HOME:-$HOME/.cargo}"/git/{db,checkouts}/"$name"-*
}
trap 'remove_checkouts; rm -rf "$scratch"' EXIT

timed() {
    local start=$SECONDS
    "${@:2}"
    echo "$1: $((SECONDS - start)) s"
}

# Runs a command, which must end with a status and say something.
expect() {
    local status=0 output
    output=$("${@:3}" 2>&1) || status=$?
    [[ $status == "$1" && $output == *"$2"* ]] && return
    printf '%s\n%s ended with %s; expected %s and "%s"\n' "$output" "${*:3}" "$status" "$1" "$2" >&2
    return 1
}

git clone --quiet "$repository" "$checkout"
mkdir "$scratch/work"
export CARGO_TARGET_DIR=$scratch/target
export CARGO_PROFILE_RELEASE_OPT_LEVEL=0 CARGO_PROFILE_RELEASE_LTO=off CARGO_PROFILE_RELEASE_CODEGEN_UNITS=16
install=(cargo install --locked)

cd "$checkout"
python3 -m venv "$scratch/pip"
timed 'pip install .' "$scratch/pip/bin/pip" install --quiet --disable-pip-version-check --no-cache-dir .
timed 'cargo install --path' "${install[@]}" --root "$scratch/path" --path .
timed 'cargo install --git' "${install[@]}" --root "$scratch/git" --git "file://$checkout" everystep

cp models/python/{bank,test_account}.py "$scratch/work"
cd "$scratch/work"
remove_checkouts
for way in pip path git; do
    everystep=$scratch/$way/bin/everystep
    expect 1 'violated: assertion' "$everystep" check bank.py --html "$way.html"
    expect 0 'self.balance -= amount' cat "$way.html"
    expect 0 'holds: of 1 test' "$everystep" check test_account.py::test_overdraft_is_refused
    expect 0 'holds: no deadlock' "$everystep" check --term 'a!.0'
    echo "$way: works without the checkout"
done
