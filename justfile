python := "target/python/bin"
profile := env("FEMTOCHECK_PROFILE", "release")
femtocheck := "cargo run --profile " + profile + " --locked --quiet --"

# List the recipes
default:
    @just --list --unsorted

# Verify the paper and write reports/index.html; add --quick while iterating
[positional-arguments]
reproduce *flags:
    cargo run --profile {{ profile }} --locked -- reproduce "$@"

# Run every test; a changed, missing or orphaned snapshot fails
test:
    INSTA_UPDATE=no cargo test --workspace --locked

# Rewrite the snapshots and reports/, and say what differs from the last commit
review:
    #!/usr/bin/env bash
    set -euo pipefail
    cargo test --workspace --locked --test gate --no-run
    rm -rf tests/snapshots
    INSTA_UPDATE=always cargo test --workspace --locked --test gate --quiet snapshots::
    status=0
    just reproduce || status=$?
    git status --short tests/snapshots
    git --no-pager diff HEAD -- tests/snapshots/exact
    echo
    {{ femtocheck }} diff <(git show HEAD:./reports/results.json) reports || (($? == 1))
    exit $status

# Fail unless reports/ is exactly what `just reproduce` writes, and say what differs
fresh:
    #!/usr/bin/env bash
    set -euo pipefail
    rm -rf target/fresh
    status=0
    just reproduce --out target/fresh || status=$?
    [[ -d target/fresh ]] || exit $status
    diff --recursive --brief reports target/fresh && exit $status
    echo
    {{ femtocheck }} diff reports target/fresh || true
    printf '\nreports/ is stale. If that is meant, run `just review` and commit the result.\n'
    exit 1

# Write the test fixture of a version of results.json that is not yet released
fixture:
    cargo test --workspace --locked --test gate -- --ignored write_the_fixture

# Test the four kinds of page in headless Chromium; needs chromium and npm
browser: _node
    npm run self-test --prefix tests/browser
    mkdir -p target/pages
    {{ femtocheck }} audit examples/claims.toml --html target/pages/audit.html > /dev/null || test $? = 1
    {{ femtocheck }} advise examples/synthetic-log.csv --session 600 --small 5G --html target/pages/advice.html > /dev/null
    cargo run --profile {{ profile }} --locked --quiet -- proofread examples/timeout.tex --symbols examples/timeout.toml --html target/pages/proofread.html > /dev/null || test $? = 1
    npm test --prefix tests/browser -- "$PWD/reports/index.html" "$PWD/target/pages/audit.html" "$PWD/target/pages/advice.html" "$PWD/target/pages/proofread.html"

# Verify the packages, then install from them and from git, and run each in an empty folder
package:
    #!/usr/bin/env bash
    set -euo pipefail
    export CARGO_TARGET_DIR="$PWD/target/packaging"
    checkout=$PWD
    rm -f "$CARGO_TARGET_DIR"/package/*.crate
    cargo package --workspace --locked
    scratch=$(mktemp -d)
    trap 'rm -rf "$scratch"' EXIT
    cd "$scratch"
    patches=()
    for crate in "$CARGO_TARGET_DIR"/package/*.crate; do
        tar -xzf "$crate"
        folder=$(basename "$crate" .crate)
        [[ $folder == femtocheck-[0-9]* ]] || patches+=(--config "patch.crates-io.${folder%-*}.path='$scratch/$folder'")
    done
    cargo install --path femtocheck-[0-9]* "${patches[@]}" --root from-packages
    cargo install --git "file://$checkout" femtocheck --locked --root from-git
    for root in from-packages from-git; do
        (mkdir "$root/empty" && cd "$root/empty" && ../bin/femtocheck reproduce --quick)
    done
    diff --recursive from-packages/empty from-git/empty

# Fail if a program written against release 0.1.0 would no longer build; needs cargo-semver-checks
[positional-arguments]
semver *flags:
    #!/usr/bin/env bash
    set -euo pipefail
    release=00db37a
    # A library that the release did not have has nothing to be compared with.
    packages=()
    for library in $(git ls-tree -r --name-only $release crates | grep '^crates/[^/]*/src/lib.rs$'); do
        packages+=(--package "femtocheck-$(cut -d/ -f2 <<< "$library")")
    done
    cargo semver-checks --baseline-rev $release --release-type minor "${packages[@]}" "$@"

# Plant faults and count those that the tests catch; needs cargo-mutants, and takes hours in full
[positional-arguments]
mutants *flags:
    cargo mutants --workspace "$@"

# Time femtocheck beside its peers; name topics to run only those
bench *topics="simulation reproduce optimum proofs check proofread logs advice": (_python "benches/requirements.txt")
    for topic in {{ topics }}; do {{ python }}/python benches/$topic.py || exit 1; done

# Formatters, linters and type checkers of every language
lint: _node (_python "benches/requirements-lint.txt")
    cargo fmt --all --check
    cargo clippy --workspace --all-targets --locked -- -D warnings
    cargo check --workspace --locked
    {{ python }}/ruff format --check
    {{ python }}/ruff check
    {{ python }}/mypy
    npm run lint --prefix tests/browser

# Everything that CI runs; `fresh` comes before `test`, so that a red run says what changed
ci: lint fresh test browser

_node:
    npm ci --prefix tests/browser --no-audit --no-fund --silent

_python requirements:
    test -d {{ python }} || python3 -m venv target/python
    {{ python }}/pip install --quiet --disable-pip-version-check --no-compile -r {{ requirements }}
