#!/usr/bin/env bash
# One task of the array that `submit` starts: SHARDS FOLDER count|list SYMLEX ARGUMENT...
set -u

shards=$1 name=$2/shard-$SLURM_ARRAY_TASK_ID mode=$3
shift 3
if [[ $mode == list ]]; then set -- "$@" --output "$name.jsonl"; fi

# Under --exclusive only the second is set. With neither, symlex takes the cores that it may use.
threads=${SLURM_CPUS_PER_TASK:-${SLURM_CPUS_ON_NODE:-}}
if [[ -n $threads ]]; then set -- "$@" --threads "$threads"; fi

# If this run fails, the merge must not find the summary of an earlier one.
if [[ -e $name.json ]]; then
    mkdir -p -- "${name%/*}/earlier" && mv --backup=numbered -- "$name.json" "${name%/*}/earlier/" || exit 2
fi

# USR1 is the notice of the time limit. TERM means pre-emption or cancellation, and then Slurm decides on the requeue.
signal='' pid=''
stop() {
    [[ $signal == TERM ]] || signal=$1
    [[ -z $pid ]] || kill -TERM "$pid" 2>/dev/null
}
trap 'stop USR1' USR1
trap 'stop TERM' TERM

echo "$(date -u +%FT%TZ) start as process $$ on $HOSTNAME"
"$@" --shard "$SLURM_ARRAY_TASK_ID/$shards" --checkpoint "$name.checkpoint" --json >"$name.last" &
pid=$!
[[ -z $signal ]] || stop "$signal"

# A signal interrupts the first wait, while symlex is still saving its checkpoint.
while kill -0 "$pid" 2>/dev/null; do wait "$pid"; done
wait "$pid"
status=$?

echo "$(date -u +%FT%TZ) exit $status $(cat -- "$name.last")"
if [[ $status == 0 ]]; then
    mv -- "$name.last" "$name.json"
elif [[ $signal == USR1 || ($status == 3 && -z $signal) ]]; then
    # The bare job id of an array's last task would requeue the whole array.
    scontrol requeue "${SLURM_ARRAY_JOB_ID}_$SLURM_ARRAY_TASK_ID"
fi
exit "$status"
