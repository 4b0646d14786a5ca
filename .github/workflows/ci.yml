name: CI
on:
  push:
    branches: [main]
  pull_request:
permissions:
  contents: read

jobs:
  tests:
    runs-on: ubuntu-latest
    # The formatter's output differs between its versions, so the system is fixed.
    container: debian:12
    steps:
      - run: apt-get update -qq && apt-get install -y -qq git
      - uses: actions/checkout@v5
      - run: git config --global --add safe.directory "$PWD" && bash .ci/run ${{ github.event_name == 'push' && '--thorough' || '' }}

  other-systems:
    runs-on: ubuntu-latest
    container: debian:12
    strategy:
      fail-fast: false
      matrix:
        check: [arm-tests, macos, conda, wheel, pip]
    steps:
      - run: apt-get update -qq && apt-get install -y -qq git make bzip2 ca-certificates
      - uses: actions/checkout@v5
      - uses: mamba-org/setup-micromamba@v3
      - run: git config --global --add safe.directory "$PWD" && scripts/other-systems ${{ matrix.check }}

  macos:
    strategy:
      fail-fast: false
      matrix:
        system: [macos-15, macos-15-intel]
    runs-on: ${{ matrix.system }}
    steps:
      - uses: actions/checkout@v5
      - uses: mamba-org/setup-micromamba@v3
      - run: scripts/in-conda environment.yml build-systems/macos make run test

  wheels:
    strategy:
      fail-fast: false
      matrix:
        system: [ubuntu-24.04, ubuntu-24.04-arm]
    runs-on: ${{ matrix.system }}
    steps:
      - uses: actions/checkout@v5
      - uses: mamba-org/setup-micromamba@v3
      - run: make wheel
      - run: python3 -m venv trial && trial/bin/pip install dist/*.whl && trial/bin/spreadbench --all --quick
      - uses: actions/upload-artifact@v6
        with:
          name: wheel-${{ matrix.system }}
          path: dist/*.whl

  performance:
    if: github.event_name == 'pull_request'
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v5
        with:
          fetch-depth: 0
      - name: Compare with the base, in this one job
        shell: bash
        run: make perf-check BASE=${{ github.event.pull_request.base.sha }} | tee -a "$GITHUB_STEP_SUMMARY"
      - uses: actions/upload-artifact@v6
        if: always()
        with:
          name: performance
          path: build-perf/*.csv
