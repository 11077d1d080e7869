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
      - run: node node_modules/electron/install.js
      - name: Drive the real window
        run: |
          if [ "$RUNNER_OS" = Linux ]; then
            # Chromium's sandbox needs user namespaces, which Ubuntu withholds by default.
            sudo sysctl -w kernel.apparmor_restrict_unprivileged_userns=0
            display=(xvfb-run -a)
          fi
          "${display[@]}" npm test -- electron/main.test.ts build/packaged.test.ts
      - run: npm run installers
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.system }}
          path: |
            out/installers/*.exe
            out/installers/*.dmg
            out/installers/*.AppImage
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
