#!/usr/bin/env bash
# Type-checks the browser scripts, strictly, with the native compiler.
set -euo pipefail
cd "$(dirname "$0")/.."
dotnet msbuild src/TsModules.Build.Engine -restore -nologo -t:CompileRuntime -p:IntermediateOutputPath="$(mktemp -d)/"
