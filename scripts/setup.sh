#!/usr/bin/env bash
# Installs what the tests need beyond the .NET SDK and npm. It does nothing when all is there.
set -euo pipefail
cd "$(dirname "$0")/.."

has() {
    for program in "$@"; do command -v "$program" >/dev/null && return; done
    return 1
}

for program in dotnet npm; do
    has "$program" || { echo "The tests need $program on PATH." >&2; exit 1; }
done

if [ -z "${CHROMIUM:-}" ] && ! has chromium chromium-browser google-chrome chrome; then
    has apt-get || { echo "The tests need Chromium or Chrome on PATH, or its path in CHROMIUM." >&2; exit 1; }
    root=(env DEBIAN_FRONTEND=noninteractive)
    [ "$(id -u)" = 0 ] || root=(sudo "${root[@]}")
    "${root[@]}" apt-get update -qq
    "${root[@]}" apt-get install -y -qq --no-install-recommends chromium >/dev/null
fi

# The tests keep the same record, in tests/Shared/NpmPackages.cs.
if ! cmp -s tests/package-lock.json tests/node_modules/.installed; then
    (cd tests && npm ci --ignore-scripts --no-audit --no-fund)
    cp tests/package-lock.json tests/node_modules/.installed
fi
