#!/usr/bin/env bash
# The job that `submit` runs after the array: FOLDER SYMLEX
set -euo pipefail

folder=$1 symlex=$2
if [[ -e $folder/result.json ]]; then
    mkdir -p -- "$folder/earlier"
    mv --backup=numbered -- "$folder/result.json" "$folder/earlier/"
fi

shopt -s nullglob
shards=("$folder"/shard-*.json)
[[ ${#shards[@]} -gt 0 ]] || { echo "merge: no shard has finished. The reason is in $folder/shard-0.log." >&2; exit 2; }
"$symlex" merge "${shards[@]}"
"$symlex" merge "${shards[@]}" --json >"$folder/result.last"
mv -- "$folder/result.last" "$folder/result.json"
