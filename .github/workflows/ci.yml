name: CI

on:
  push:
    branches: [main]
    tags: ["v*"]
  pull_request:

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-latest
    # Debian 12, because the commands' output is compared with that of its OpenSSL 3.0.
    container: node:20-bookworm
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v4
        with:
          path: main
          persist-credentials: false
      # The test vectors and OpenSSL's manual are kept apart, and the tests look in ../shared.
      - if: vars.SHARED_REPOSITORY
        uses: actions/checkout@v4
        with:
          repository: ${{ vars.SHARED_REPOSITORY }}
          path: shared
          persist-credentials: false
      - name: Run every check
        run: |
          # A release is never made without them.
          if [ ! -d shared ] && [ "$GITHUB_REF_TYPE" != tag ]; then
            echo "::warning::SHARED_REPOSITORY is not set, so the tests that read ../shared are skipped"
            export CI=false # Under CI=true, a test fails rather than skips.
          fi
          main/.ci/run

  publish:
    if: startsWith(github.ref, 'refs/tags/v')
    needs: test
    runs-on: ubuntu-latest
    timeout-minutes: 15
    permissions:
      contents: read
      id-token: write # JSR trusts this workflow's identity, so there is no token to keep.
    steps:
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      - name: Check that the tag names this version
        run: test "$GITHUB_REF_NAME" = "v$(node -p 'require("./deno.json").version')"
      - name: Depend on JSR's own @std/encoding, and publish
        run: |
          deno="npx --yes deno@$(node -p 'require("./package.json").devDependencies.deno')"
          $deno add jsr:@std/encoding@^1.0.11
          $deno publish --allow-dirty
