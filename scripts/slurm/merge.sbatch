#!/usr/bin/env bash
# The job that `submit` runs after the array: FOLDER SYMLEX
set -euo pipefail

folder=$1 symlex=$2
"$symlex" merge "$folder"/shard-*.json
"$symlex" merge "$folder"/shard-*.json --json >"$folder/result.json"
