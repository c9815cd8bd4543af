name: Platforms

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  checks:
    name: ${{ matrix.script }}
    strategy:
      fail-fast: false
      matrix:
        script: [.ci/run, .ci/long]
    runs-on: ubuntu-24.04
    # The oldest Node that we support. The scripts fetch the newer ones themselves.
    container: node:20-bookworm
    steps:
      - uses: actions/checkout@v7
      - uses: mamba-org/setup-micromamba@v3
        with:
          init-shell: none
      - run: git config --global --add safe.directory '*'
      # Node 20 comes with npm 10, which cannot install Vite 8.
      - run: npm install --global npm@11.19.1
      - run: ${{ matrix.script }}

  host:
    name: prebuildify on ${{ matrix.os }}
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-24.04, ubuntu-24.04-arm, macos-15, windows-2025]
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-node@v7
        with:
          node-version: 26
      # Its "prepare" has prebuildify compile this machine's binary.
      - run: npm ci
      - run: npx vitest run test/render/html
        env:
          PREBUILDS_ONLY: '1'
      - uses: actions/upload-artifact@v7
        with:
          name: prebuilds-${{ matrix.os }}
          path: prebuilds/**/*.node

  release:
    name: Cross-compile, inspect and emulate
    runs-on: ubuntu-24.04
    container: node:26-bookworm
    steps:
      - uses: actions/checkout@v7
      - uses: mamba-org/setup-micromamba@v3
        with:
          init-shell: none
      - uses: actions/cache@v6
        with:
          path: ~/.cache/cmarkly
          key: release-${{ github.sha }}
          restore-keys: release-
      - run: >-
          apt-get update && apt-get install --yes --no-install-recommends
          llvm qemu-user libc6-arm64-cross libstdc++6-arm64-cross musl wine wine64
      - run: npm ci
      - run: npm run release
      - run: npm run test:platforms -- --keep /tmp/kit
      # The tarball, a project that has it installed, and the probe.
      - uses: actions/upload-artifact@v7
        with:
          name: kit
          path: /tmp/kit

  prebuilt:
    name: Prebuilt on ${{ matrix.os }}, Node ${{ matrix.node }}
    needs: release
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-24.04, ubuntu-24.04-arm, macos-15-intel, macos-15, windows-2025, windows-11-arm]
        node: [20, 22, 24, 26]
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/download-artifact@v8
        with:
          name: kit
      - uses: actions/setup-node@v7
        with:
          node-version: ${{ matrix.node }}
      - run: node probe.mjs
      - name: Alpine
        if: runner.os == 'Linux'
        run: docker run --rm -v "$PWD:/kit" node:${{ matrix.node }}-alpine node /kit/probe.mjs

  source:
    name: From source on ${{ matrix.os }}
    needs: release
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-24.04-arm, macos-15, windows-2025]
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/download-artifact@v8
        with:
          name: kit
      - uses: actions/setup-node@v7
        with:
          node-version: 26
      # Its node-gyp knows Visual Studio 2026, and it runs only the install scripts that are approved.
      - run: npm install --global npm@12.2.3
      - run: npm install-scripts approve cmarkly
      - run: npm rebuild cmarkly
        env:
          npm_config_build_from_source: 'true'
      - run: node probe.mjs | grep 'Passed with build/Release/'
        shell: bash
