name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  check:
    strategy:
      fail-fast: false
      matrix:
        script: [.ci/run, .ci/aarch64]
    runs-on: ubuntu-latest
    timeout-minutes: 60
    container:
      # The scripts install Debian's packages, and the tests of the links make network namespaces.
      image: rust:1.95-bookworm
      options: --privileged
    steps:
      - uses: actions/checkout@v4
        with:
          # Releases are compared by their commits.
          fetch-depth: 0
      - name: Install what the image lacks
        run: |
          git config --global --add safe.directory "$GITHUB_WORKSPACE"
          rustup component add clippy rustfmt
          apt-get update -qq && apt-get install -y -qq python3-venv python3-dev
      - run: ${{ matrix.script }}
