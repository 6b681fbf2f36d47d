name: test

on:
  push:
  pull_request:

permissions:
  contents: read

jobs:
  linux:
    runs-on: ubuntu-24.04
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      # RPython, which translates zoom, runs on Python 2.7.
      - uses: actions/setup-python@v5
        id: python2
        with:
          python-version: pypy2.7
          update-environment: false
      # With it, .ci/run gets Helix, and the Pythons for Wine and for the tests of other versions.
      - uses: mamba-org/setup-micromamba@v2
      - run: .ci/run
        env:
          PYTHON2: ${{ steps.python2.outputs.python-path }}
      - run: make release
      - uses: actions/upload-artifact@v4
        with:
          name: release
          path: dist

  portable:
    needs: linux
    strategy:
      fail-fast: false
      matrix:
        system: [macos-15, macos-15-intel, windows-2022]
        from: [wheel, source]
    runs-on: ${{ matrix.system }}
    timeout-minutes: 30
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
      - uses: actions/download-artifact@v4
        with:
          name: release
          path: dist
      - if: matrix.from == 'wheel'
        run: python -m pip install dist/*-any.whl
      - if: matrix.from == 'source'
        run: L3_PORTABLE=1 python -m pip install .
      - run: python packaging/try_installed.py dist/l3.wasm

  release:
    if: startsWith(github.ref, 'refs/tags/')
    needs: [linux, portable]
    runs-on: ubuntu-24.04
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          name: release
          path: dist
      - run: gh release create "$GITHUB_REF_NAME" --verify-tag --generate-notes dist/*
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
