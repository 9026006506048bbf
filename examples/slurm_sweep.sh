#!/usr/bin/env bash
#SBATCH --job-name=emosim-sweep
#SBATCH --array=0-15
#SBATCH --cpus-per-task=4
#SBATCH --time=01:00:00
#
# One sweep as a Slurm job array, in a folder that all nodes share. Submitting it again resumes it, also with only
# some tasks (--array=3,7). --parsable may print "ID;CLUSTER".
#
#   job=$(sbatch --parsable examples/slurm_sweep.sh)
#   sbatch --dependency="afterok:${job%%;*}" --wrap 'emosim sweep --merge --report --out sweep'
set -euo pipefail

shards=16 # As in --array above. A resubmission of some tasks must not change it.
emosim sweep --vary a0=0.01,0.03,0.1 --vary q=0,0.4 --replicates 100 --out sweep \
  --shard "$SLURM_ARRAY_TASK_ID/$shards" --threads "${SLURM_CPUS_PER_TASK:-1}" "$@"
