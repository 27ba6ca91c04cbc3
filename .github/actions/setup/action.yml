name: Set up
description: Installs Rust and Node.js, and on Windows libsodium. The scripts install the rest.

runs:
  using: composite
  steps:
    - uses: actions/setup-node@v6
      with:
        node-version: 22
        package-manager-cache: false
    - shell: bash
      run: |
        rustup toolchain install "$RUSTUP_TOOLCHAIN" --profile minimal --component clippy,rustfmt
        echo "CARGO_TARGET_DIR=$GITHUB_WORKSPACE/target" >>"$GITHUB_ENV"
    # Otherwise the libsodium crate downloads a library of no fixed version while it builds.
    - if: runner.os == 'Windows'
      shell: pwsh
      run: |
        vcpkg install libsodium:x64-windows-static-md
        if ($LASTEXITCODE) { exit $LASTEXITCODE }
        Add-Content $env:GITHUB_ENV "SODIUM_LIB_DIR=$env:VCPKG_INSTALLATION_ROOT\installed\x64-windows-static-md\lib"
        Add-Content $env:GITHUB_ENV "LIBCLANG_PATH=$env:ProgramFiles\LLVM\bin"
