# One system's part of build.yml: its tests, and then its packages, each installed and run.
name: System

on:
  workflow_call:
    inputs:
      runner: { type: string, required: true }
      image: { type: string, required: true, description: 'The container to work in, or empty for none' }
      package: { type: boolean, required: true }

permissions:
  contents: read

defaults:
  run:
    shell: bash

env:
  CARGO_INCREMENTAL: '0'
  RUSTUP_TOOLCHAIN: '1.95.0'

jobs:
  test:
    runs-on: ${{ inputs.runner }}
    container:
      image: ${{ inputs.image }}
      # Some tests trace processes and mount file systems in namespaces of their own.
      options: --init --privileged --shm-size 1g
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
    if: inputs.package
    needs: test
    runs-on: ${{ inputs.runner }}
    container:
      image: ${{ inputs.image }}
      options: --init --cap-add SYS_PTRACE --shm-size 1g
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
          purser demo
          PURSER_BIN_DIR=/usr/bin node --test --test-concurrency=1 tests/release/*.test.js

      - name: Install from the disk image, and pay from it
        if: runner.os == 'macOS'
        run: |
          hdiutil attach -nobrowse -readonly -mountpoint "$RUNNER_TEMP/image" target/release/bundle/dmg/*.dmg
          ditto "$RUNNER_TEMP/image/Purser.app" /Applications/Purser.app
          hdiutil detach "$RUNNER_TEMP/image"
          codesign --verify --deep --strict /Applications/Purser.app
          /Applications/Purser.app/Contents/MacOS/purser-desktop --version
          /Applications/Purser.app/Contents/MacOS/purser demo

      - name: Run the installer, and pay from it
        if: runner.os == 'Windows'
        shell: pwsh
        run: |
          $installer = Get-Item target/release/bundle/nsis/*.exe
          $installed = Start-Process $installer.FullName -ArgumentList /S -Wait -PassThru
          if ($installed.ExitCode) { exit $installed.ExitCode }
          & "$env:ProgramFiles\Purser\purser.exe" demo
          exit $LASTEXITCODE

      - uses: actions/upload-artifact@v6
        with:
          name: purser-${{ runner.os }}
          if-no-files-found: error
          path: |
            target/release/bundle/SHA256SUMS
            target/release/bundle/deb/*.deb
            target/release/bundle/rpm/*.rpm
            target/release/bundle/dmg/*.dmg
            target/release/bundle/nsis/*.exe

  rpm:
    if: inputs.package && inputs.image != ''
    needs: package
    runs-on: ${{ inputs.runner }}
    container: fedora:latest
    timeout-minutes: 20
    steps:
      - uses: actions/download-artifact@v7
        with:
          name: purser-Linux
      - name: Install the rpm, and pay from it
        run: |
          dnf install -y ./rpm/*.rpm
          purser-desktop --version
          purser demo
