name: Platforms

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  checks:
    name: Every check
    runs-on: ubuntu-24.04
    container: node:22-bookworm
    steps:
      - uses: actions/checkout@v4
      - run: git config --global --add safe.directory '*'
      - run: .ci/run

  deploy:
    name: Next.js, workerd and Bun
    runs-on: ubuntu-24.04
    container: node:22-bookworm
    steps:
      - uses: actions/checkout@v4
      - run: apt-get update && apt-get install --yes --no-install-recommends chromium
      - run: npm ci
      - run: npm run test:deploy

  host:
    name: prebuildify on ${{ matrix.os }}
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-24.04, ubuntu-24.04-arm, macos-15, windows-2025]
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      # Its "prepare" has prebuildify compile this machine's binary.
      - run: npm ci
      - run: npx vitest run test/render/html
        env:
          PREBUILDS_ONLY: '1'
      - uses: actions/upload-artifact@v4
        with:
          name: prebuilds-${{ matrix.os }}
          path: prebuilds/**/*.node

  release:
    name: Cross-compile, inspect and emulate
    runs-on: ubuntu-24.04
    container: node:22-bookworm
    steps:
      - uses: actions/checkout@v4
      - uses: actions/cache@v4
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
      - uses: actions/upload-artifact@v4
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
        node: [20, 22, 24]
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/download-artifact@v4
        with:
          name: kit
      - uses: actions/setup-node@v4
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
      - uses: actions/download-artifact@v4
        with:
          name: kit
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      - run: npm rebuild cmarkly
        env:
          npm_config_build_from_source: 'true'
      - run: node probe.mjs | grep 'Passed with build/Release/'
        shell: bash
