#!/usr/bin/env bash
# Type-checks the browser scripts, strictly, with the native compiler.
set -euo pipefail
cd "$(dirname "$0")/.."
for project in Engine Server; do
    dotnet msbuild "src/TsModules.Build.$project" -restore -nologo -t:CompileRuntime -p:IntermediateOutputPath="$(mktemp -d)/"
done
