name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  linux:
    runs-on: ubuntu-latest
    # .ci/run installs Debian's packages as root, and the kernel mounts need /dev/fuse.
    container:
      image: node:20-bookworm
      options: --privileged
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v4
        with:
          path: portafs
      - name: Fetch the outside test files that CONTRIBUTING.md describes
        uses: actions/checkout@v4
        with:
          repository: ${{ vars.PORTAFS_CORPUS_REPOSITORY }}
          path: shared
      - uses: mamba-org/setup-micromamba@v2
      - run: portafs/.ci/run

  # These jobs have never run, and some quick tests expect a Linux disk. So they report without failing the workflow.
  desktop:
    strategy:
      fail-fast: false
      matrix:
        os: [windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    continue-on-error: true
    timeout-minutes: 30
    env:
      # The programs that .ci/run installs are absent here, and the tests that need them are to skip.
      CI: "false"
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      - run: npx -y pnpm@10 install --frozen-lockfile
      - if: runner.os == 'Windows'
        run: npx -y pnpm@10 test:slow windows
      - if: ${{ !cancelled() }}
        run: npx -y pnpm@10 test
