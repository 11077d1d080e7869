name: Release

on:
  push:
    tags: ['v*']
  workflow_dispatch:

permissions:
  contents: read

jobs:
  installers:
    strategy:
      fail-fast: false
      matrix:
        system: [ubuntu-latest, macos-latest, windows-latest]
    runs-on: ${{ matrix.system }}
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 24
      - run: npm ci
      - run: npm ci --prefix build/tools
      - run: node node_modules/electron/install.js
      - name: Drive the real window, from the checkout and packaged
        run: |
          if [ "$RUNNER_OS" = Linux ]; then
            # Chromium's sandbox needs user namespaces, which Ubuntu withholds by default.
            sudo sysctl -w kernel.apparmor_restrict_unprivileged_userns=0
            sudo apt-get update && sudo apt-get install -y xdotool
            display=(xvfb-run -a -s '-screen 0 1600x1000x24')
            export ORTHOSOLID_WINDOW_TESTS=required
          fi
          "${display[@]}" npm test -- --project window
      - run: npm run installers
      - if: runner.os == 'macOS'
        run: codesign --verify --deep --strict out/Orthosolid-darwin-*/Orthosolid.app
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.system }}
          path: |
            out/installers/*.exe
            out/installers/*.dmg
            out/installers/*.AppImage
            out/installers/*.deb
          if-no-files-found: error

  draft:
    if: github.ref_type == 'tag'
    needs: installers
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          path: installers
          merge-multiple: true
      - run: gh release create "$GITHUB_REF_NAME" installers/* --draft --generate-notes --repo "$GITHUB_REPOSITORY"
        env:
          GH_TOKEN: ${{ github.token }}
