# Tests on every push and pull request. A version tag, or a run by hand, also makes the packages.
# docs/contributing.md lists the secrets that turn signing on. These workflows have been linted, and never run.
name: Build

on:
  push:
    branches: [main]
    tags: ['v*']
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: true

jobs:
  # Each system goes through system.yml by itself, so that its failure holds back no other's packages.
  system:
    name: ${{ matrix.system }}
    strategy:
      fail-fast: false
      matrix:
        include:
          # A package runs on the glibc that it was built with and on newer ones, hence Debian 12.
          - { system: Linux, runner: ubuntu-latest, image: 'rust:1.95.0-bookworm' }
          - { system: macOS, runner: macos-latest, image: '' }
          - { system: Windows, runner: windows-latest, image: '' }
    uses: ./.github/workflows/system.yml
    with:
      runner: ${{ matrix.runner }}
      image: ${{ matrix.image }}
      package: ${{ github.ref_type == 'tag' || github.event_name == 'workflow_dispatch' }}
    secrets: inherit
