name: Packages

on:
  push:
    branches: [main]
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

jobs:
  make:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 40
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
          cache: npm
          cache-dependency-path: "**/package-lock.json"
      - run: npm run make

      - uses: actions/upload-artifact@v4
        if: ${{ !cancelled() }}
        with:
          name: pocketcore-${{ runner.os }}-${{ runner.arch }}
          path: |
            out/make/**/*.zip
            out/make/**/*.deb
            out/make/**/*.AppImage
            out/make/**/*.exe
            out/make/**/*.dmg
          if-no-files-found: error
          compression-level: 0

      - name: Try the deb and the AppImage
        if: runner.os == 'Linux'
        run: |
          sudo apt-get update
          sudo apt-get install --yes desktop-file-utils xvfb
          POCKETCORE_DEB=$(echo out/make/deb/*/*.deb) xvfb-run --auto-servernum npm test -- packaging/
          APPIMAGE_EXTRACT_AND_RUN=1 out/make/installer/*.AppImage run demo:mini --json

      - name: Try the installer
        if: runner.os == 'Windows'
        run: |
          Start-Process -Wait (Get-Item out/make/installer/*.exe).FullName /S
          Get-Item HKCU:\Software\Classes\pocketcore\shell\open\command, HKCU:\Software\Classes\.min
          $env:Path = [Environment]::GetEnvironmentVariable('Path', 'User')
          pocketcore run demo:mini --json

      - name: Try the dmg
        if: runner.os == 'macOS'
        run: |
          hdiutil attach out/make/installer/*.dmg -mountpoint "$RUNNER_TEMP/dmg"
          codesign --verify --deep --strict "$RUNNER_TEMP/dmg/Pocketcore.app"
          "$RUNNER_TEMP/dmg/Pocketcore.app/Contents/Resources/bin/pocketcore" run demo:mini --json

  web:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
          cache: npm
      - run: npm run build:web
      - uses: actions/upload-artifact@v4
        with:
          name: pocketcore-web
          path: out/web
          if-no-files-found: error
