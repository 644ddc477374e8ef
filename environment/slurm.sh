#!/usr/bin/env bash
# A one-node Slurm on loopback, for tests. All its files are in DIR, and clients find it by SLURM_CONF=DIR/slurm.conf.
# usage: slurm.sh start|stop DIR
set -euo pipefail
PATH=$PATH:/usr/sbin
folder=$(mkdir -p "${2:?usage: slurm.sh start|stop DIR}" && cd "$2" && pwd)
export SLURM_CONF=$folder/slurm.conf

stop() {
  timeout 10 scancel --me 2>/dev/null || true
  for daemon in slurmd slurmctld munged; do
    if [[ -s $folder/$daemon.pid ]]; then kill "$(<"$folder/$daemon.pid")" 2>/dev/null || true; fi
  done
}
if [[ $1 == stop ]]; then stop; exit; fi
trap stop ERR

port=$((20000 + RANDOM % 10000))
mkdir -p "$folder/state" "$folder/spool"
(umask 077 && head -c 128 /dev/urandom >"$folder/munge.key")
cat >"$SLURM_CONF" <<END
ClusterName=workbench
SlurmctldHost=localhost(127.0.0.1)
SlurmctldPort=$port
SlurmdPort=$((port + 1))
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=$(id -un)
SlurmdUser=$(id -un)
AuthInfo=socket=$folder/munge.socket
StateSaveLocation=$folder/state
SlurmdSpoolDir=$folder/spool
SlurmctldPidFile=$folder/slurmctld.pid
SlurmdPidFile=$folder/slurmd.pid
SlurmctldLogFile=$folder/slurmctld.log
SlurmdLogFile=$folder/slurmd.log
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SlurmdParameters=config_overrides
NodeName=localhost NodeAddr=127.0.0.1 CPUs=$(nproc)
PartitionName=test Nodes=localhost Default=YES State=UP
PartitionName=hidden Nodes=localhost Hidden=YES State=UP
END

munged --force --socket="$folder/munge.socket" --key-file="$folder/munge.key" --pid-file="$folder/munged.pid" \
  --log-file="$folder/munged.log" --seed-file="$folder/munged.seed" >/dev/null 2>&1
# The daemons listen on the address of their host's name, so they get a name of their own.
unshare --uts sh -c 'hostname localhost && slurmctld && slurmd -N localhost' >"$folder/start.log" 2>&1

for _ in {1..60}; do
  if [[ $(sinfo --noheader --format=%t 2>/dev/null) == idle ]]; then exit; fi
  sleep 0.5
done
tail "$folder"/*.log >&2
false
