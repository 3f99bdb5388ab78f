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
