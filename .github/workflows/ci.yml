name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  ci:
    runs-on: ubuntu-latest
    # A Debian image, because the browser test uses Debian's Chromium.
    container: rust:1.95-trixie
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
        with:
          # The summary compares with the commit before.
          fetch-depth: 2
      - run: bash .ci/run
      - name: Say what changed
        if: ${{ !cancelled() }}
        run: bash .ci/summary >> "$GITHUB_STEP_SUMMARY"
