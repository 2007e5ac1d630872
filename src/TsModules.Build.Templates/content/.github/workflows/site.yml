# Builds the site and uploads it as an artifact. GitHub reads this file only from the root of a repository.
# If the project lies deeper, move the file up and name the project's folder in PROJECT.
name: Site

on:
  push:
  pull_request:

permissions:
  contents: read

env:
  PROJECT: .

jobs:
  build:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4

      - uses: actions/setup-dotnet@v4
        with:
          dotnet-version: 10.0.x

      # Optional. With the last run's cache, only the domains that changed are compiled and minified.
      - uses: actions/cache@v4
        with:
          path: "**/obj/tsmodules"
          key: tsmodules-${{ github.sha }}
          restore-keys: tsmodules-

      - run: dotnet publish "$PROJECT" --configuration Release --output "$RUNNER_TEMP/publish"

      - uses: actions/upload-artifact@v4
        with:
          name: site
          path: ${{ runner.temp }}/publish/site
          include-hidden-files: true
          if-no-files-found: error
