name: CI

on:
  push:
    branches: [main]
    tags: ["v*"]
  pull_request:

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v5
      - run: rustup update stable --no-self-update && rustup default stable
      - run: cargo test --locked

  lint:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v5
      - run: rustup update stable --no-self-update && rustup default stable
      - run: rustup component add rustfmt clippy
      - run: cargo fmt --check
      - run: cargo clippy --locked --all-targets --features window-program -- -D warnings
      - run: cargo check --locked --no-default-features

  package:
    if: github.ref_type == 'tag'
    needs: test
    strategy:
      matrix:
        os: [ubuntu-latest, windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    # The .deb needs at least the C library that it was built with, so it is built on an older Debian.
    container: ${{ matrix.os == 'ubuntu-latest' && 'rust:bookworm' || '' }}
    steps:
      - uses: actions/checkout@v5
      - if: runner.os != 'Linux'
        run: rustup update stable --no-self-update && rustup default stable
      - if: runner.os == 'Linux'
        run: packaging/deb
      - if: runner.os == 'Windows'
        run: |
          cargo build --release --locked --features window-program
          mkdir -p target/packages
          7z a "target/packages/coursewright-$GITHUB_REF_NAME-windows-$RUNNER_ARCH.zip" \
            ./target/release/coursewright.exe ./target/release/coursewright-window.exe LICENSE-MIT LICENSE-APACHE
      - if: runner.os == 'macOS'
        run: |
          packaging/macos-app
          cd target/packages
          ditto -c -k --keepParent Coursewright.app "coursewright-$GITHUB_REF_NAME-macos-$RUNNER_ARCH.zip"
      - uses: actions/upload-artifact@v5
        with:
          name: package-${{ runner.os }}
          path: |
            target/packages/*.deb
            target/packages/*.zip
          if-no-files-found: error

  release:
    needs: package
    runs-on: ubuntu-latest
    permissions:
      contents: write
    env:
      GH_TOKEN: ${{ github.token }}
      GH_REPO: ${{ github.repository }}
    steps:
      - uses: actions/download-artifact@v5
        with:
          path: packages
          merge-multiple: true
      - name: Attach the packages to the tag's release
        run: |
          gh release view "$GITHUB_REF_NAME" || gh release create "$GITHUB_REF_NAME" --draft --verify-tag --generate-notes
          gh release upload "$GITHUB_REF_NAME" packages/* --clobber
