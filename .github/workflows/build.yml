# Tests on every push and pull request. A version tag, or a run by hand, also makes the packages.
# docs/contributing.md lists the secrets that turn signing on. This workflow has been linted, and never run.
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

defaults:
  run:
    shell: bash

env:
  CARGO_INCREMENTAL: '0'
  RUSTUP_TOOLCHAIN: '1.95.0'

jobs:
  test:
    name: Test on ${{ matrix.system }}
    strategy:
      fail-fast: false
      matrix:
        include:
          - system: Linux
            runner: ubuntu-latest
            # Some tests trace processes and mount file systems in namespaces of their own.
            container: { image: 'rust:1.95.0-bookworm', options: --init --privileged --shm-size 1g }
          - { system: macOS, runner: macos-latest }
          - { system: Windows, runner: windows-latest }
    runs-on: ${{ matrix.runner }}
    container: ${{ matrix.container }}
    timeout-minutes: 120
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - uses: ./.github/actions/setup
      - uses: actions/cache@v5
        with:
          path: target
          key: test-${{ runner.os }}-${{ env.RUSTUP_TOOLCHAIN }}-${{ hashFiles('Cargo.lock') }}
      - run: scripts/test

  # No cache here: what is shipped is built from the lock files alone.
  package:
    name: Package for ${{ matrix.system }}
    if: github.ref_type == 'tag' || github.event_name == 'workflow_dispatch'
    needs: test
    strategy:
      fail-fast: false
      matrix:
        include:
          # A package runs on the glibc that it was built with and on newer ones, hence Debian 12.
          - system: Linux
            runner: ubuntu-latest
            container: { image: 'rust:1.95.0-bookworm', options: --init --cap-add SYS_PTRACE --shm-size 1g }
          - { system: macOS, runner: macos-latest }
          - { system: Windows, runner: windows-latest }
    runs-on: ${{ matrix.runner }}
    container: ${{ matrix.container }}
    timeout-minutes: 120
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - uses: ./.github/actions/setup

      # Before any secret is on the machine, so that no dependency's build script runs beside one.
      - name: Build
        run: |
          source scripts/lib/setup.sh
          prepare "${BUILD_PACKAGES[@]}"
          build_binaries --release --bins

      - name: Load the Apple certificate
        if: runner.os == 'macOS'
        env:
          CERTIFICATE: ${{ secrets.APPLE_CERTIFICATE }}
          PASSWORD: ${{ secrets.APPLE_CERTIFICATE_PASSWORD }}
          TEAM_ID: ${{ secrets.APPLE_TEAM_ID }}
          PROVISIONING_PROFILE: ${{ secrets.APPLE_PROVISIONING_PROFILE }}
          API_KEY: ${{ secrets.APPLE_API_KEY }}
          API_KEY_ID: ${{ secrets.APPLE_API_KEY_ID }}
          API_ISSUER: ${{ secrets.APPLE_API_ISSUER }}
        run: |
          [ -n "$CERTIFICATE" ] || { echo "::notice::No Apple certificate: the app is signed ad hoc."; exit 0; }
          cd "$RUNNER_TEMP"
          keychain="$PWD/signing.keychain-db"
          unlock=$(openssl rand -hex 16)
          base64 --decode <<<"$CERTIFICATE" >certificate.p12
          security create-keychain -p "$unlock" "$keychain"
          security set-keychain-settings -lut 7200 "$keychain"
          security unlock-keychain -p "$unlock" "$keychain"
          security import certificate.p12 -k "$keychain" -P "$PASSWORD" -T /usr/bin/codesign
          security set-key-partition-list -S apple-tool:,apple: -s -k "$unlock" "$keychain" >/dev/null
          security list-keychains -d user -s "$keychain" login.keychain-db
          rm certificate.p12
          identity=$(security find-identity -v -p codesigning "$keychain" | sed -n '1s/.*"\(.*\)"/\1/p')
          [ -n "$identity" ] || { echo "::error::The certificate holds no valid signing identity."; exit 1; }
          {
            echo "APPLE_SIGNING_IDENTITY=$identity"
            if [ -n "$PROVISIONING_PROFILE" ]; then
              base64 --decode <<<"$PROVISIONING_PROFILE" >purser.provisionprofile
              echo "APPLE_PROVISIONING_PROFILE=$PWD/purser.provisionprofile"
              echo "APPLE_TEAM_ID=$TEAM_ID"
            fi
            if [ -n "$API_KEY" ]; then
              base64 --decode <<<"$API_KEY" >notary.p8
              echo "APPLE_API_KEY_PATH=$PWD/notary.p8"
              echo "APPLE_API_KEY=$API_KEY_ID"
              echo "APPLE_API_ISSUER=$API_ISSUER"
            fi
          } >>"$GITHUB_ENV"

      - name: Load the Windows certificate
        if: runner.os == 'Windows'
        shell: pwsh
        env:
          CERTIFICATE: ${{ secrets.WINDOWS_CERTIFICATE }}
          PASSWORD: ${{ secrets.WINDOWS_CERTIFICATE_PASSWORD }}
        run: |
          if (-not $env:CERTIFICATE) { Write-Output '::notice::No Windows certificate: the installer is not signed.'; exit 0 }
          $file = Join-Path $env:RUNNER_TEMP certificate.pfx
          [IO.File]::WriteAllBytes($file, [Convert]::FromBase64String($env:CERTIFICATE))
          $password = ConvertTo-SecureString $env:PASSWORD -AsPlainText -Force
          $imported = Import-PfxCertificate -FilePath $file -CertStoreLocation Cert:\CurrentUser\My -Password $password
          Remove-Item $file
          $signer = $imported | Where-Object HasPrivateKey | Select-Object -First 1
          Add-Content $env:GITHUB_ENV "WINDOWS_CERTIFICATE_THUMBPRINT=$($signer.Thumbprint)"

      - run: scripts/package

      - name: Install the deb, and pay from it
        if: runner.os == 'Linux'
        run: |
          source scripts/lib/setup.sh
          install_packages "${TEST_PACKAGES[@]}"
          apt-get install -y ./target/release/bundle/deb/*.deb
          PURSER_BIN_DIR=/usr/bin node --test --test-concurrency=1 tests/release/*.test.js

      - uses: actions/upload-artifact@v6
        with:
          name: purser-${{ matrix.system }}
          if-no-files-found: error
          path: |
            target/release/bundle/SHA256SUMS
            target/release/bundle/deb/*.deb
            target/release/bundle/rpm/*.rpm
            target/release/bundle/dmg/*.dmg
            target/release/bundle/nsis/*.exe
