#!/usr/bin/env bash
# Sets up, builds with the analysers and runs every test. Arguments go to `dotnet test`: ./test.sh --filter Publish
set -euo pipefail
cd "$(dirname "$0")"

results=artifacts/test-results
rm -rf "$results"
bash scripts/setup.sh
dotnet build TsModules.Build.sln -c Release

# One test project at a time: each uses every core.
status=0
dotnet test TsModules.Build.sln -c Release --no-build -m:1 --logger trx --results-directory "$results" "$@" || status=$?

count() {
    cat "$results"/*.trx | sed -n "s/.*<Counters.* $1=\"\([0-9]*\)\".*/\1/p" | awk '{ sum += $1 } END { print sum + 0 }'
}

# A skipped test counts as failed, and so does a run that crashed or found nothing.
passed=$(count passed)
failed=$(($(count total) - passed))
if [ "$failed" = 0 ] && { [ "$status" != 0 ] || [ "$passed" = 0 ]; }; then failed=1; fi
echo "$passed passed, $failed failed"
[ "$failed" = 0 ]
