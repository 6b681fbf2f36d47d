name: test

on:
  push:
  pull_request:

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-24.04
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v4
      # RPython, which translates zoom, runs on Python 2.7.
      - uses: actions/setup-python@v5
        id: python2
        with:
          python-version: pypy2.7
          update-environment: false
      - run: .ci/run
        env:
          PYTHON2: ${{ steps.python2.outputs.python-path }}
