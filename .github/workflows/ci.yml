name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: ${{ github.event_name == 'pull_request' }}

jobs:
  check:
    # Flash, instruction counts and lints depend on the compilers, so neither they nor the system float.
    runs-on: ubuntu-24.04
    timeout-minutes: 90
    env:
      RUST: 1.95.0
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - name: Install Rust
        run: |
          rustup toolchain install "$RUST" --profile minimal --component clippy,rustfmt --no-self-update
          rustup default "$RUST"
      - run: .ci/run
