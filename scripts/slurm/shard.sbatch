#!/usr/bin/env bash
# One task of the array that `submit` starts: SHARDS FOLDER count|list SYMLEX ARGUMENT...
set -u

shards=$1 name=$2/shard-$SLURM_ARRAY_TASK_ID mode=$3
shift 3
if [[ $mode == list ]]; then set -- "$@" --output "$name.jsonl"; fi

is_given() {
    local option=$1 argument
    shift
    for argument in "$@"; do [[ $argument != "$option" && $argument != "$option"=* ]] || return 0; done
    return 1
}

# Under --exclusive only the second is set. With neither, symlex takes the cores that it may use.
threads=${SLURM_CPUS_PER_TASK:-${SLURM_CPUS_ON_NODE:-}}
if [[ -n $threads ]] && ! is_given --threads "$@"; then set -- "$@" --threads "$threads"; fi

# symlex takes up to 1.25 times its budget and 100 MB more, and must stay within the job's megabytes. Zero means the whole node.
megabytes=${SLURM_MEM_PER_NODE:-$((${SLURM_MEM_PER_CPU:-0} * ${threads:-1}))}
if ((megabytes > 0)) && ! is_given --memory "$@"; then
    budget=$(((megabytes - 100) * 3 / 4))
    set -- "$@" --memory "$((budget > 16 ? budget : 16))M"
fi

# What a checkpoint says was done and is left, without the time and the nodes that it took.
progress() { grep -Ev '^(nodes|milliseconds|sha256) ' -- "$name.checkpoint" 2>/dev/null | cksum; }
progress_before=$(progress)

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
    # A shard whose set-up, or whose next step, takes longer than the time limit would be requeued for ever.
    if [[ $(progress) == "$progress_before" ]]; then echo stalled >>"$name.stalls"; else : >"$name.stalls"; fi
    if (($(wc -l <"$name.stalls") >= 3)); then
        echo "This shard made no progress in three runs, and is not requeued. Submit again with a longer --time."
        exit "$status"
    fi

    # The bare job id of an array's last task would requeue the whole array.
    scontrol requeue "${SLURM_ARRAY_JOB_ID}_$SLURM_ARRAY_TASK_ID"
fi
exit "$status"
