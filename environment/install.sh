#!/usr/bin/env bash
# Installs what is missing on Debian 12: the .NET SDK, Jupyter and the kernel, and with --tests also Chromium, Slurm,
# JupyterLab's notebook widget and, where micromamba is installed, PyPSA.
set -euo pipefail
cd "$(dirname "$0")/.."

packages=(ca-certificates curl libicu72 'jupyter-notebook=6.4.12*')
if [[ ${1:-} == --tests ]]; then packages+=(chromium git iproute2 munge python3-netcdf4 python3-scipy slurm-client slurmctld slurmd); fi
if [[ ${1:-} == --tests ]] && ! command -v npm >/dev/null; then packages+=(nodejs npm); fi
missing=()
for package in "${packages[@]}"; do
  [[ $(dpkg-query -W -f '${db:Status-Status}' "${package%%=*}" 2>/dev/null) == installed ]] || missing+=("$package")
done
if ((${#missing[@]})); then
  apt-get update -qq
  DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}" >/dev/null
fi

if ! dotnet --version >/dev/null 2>&1; then
  curl -fsSL https://dot.net/v1/dotnet-install.sh | bash -s -- --version 10.0.401 --install-dir /usr/share/dotnet
  ln -sf /usr/share/dotnet/dotnet /usr/bin/dotnet
fi
dotnet tool restore --tool-manifest environment/dotnet-tools.json

if [[ ${1:-} == --tests ]]; then
  (cd environment/jupyterlab && npm ci --ignore-scripts --loglevel=error && npm run --silent build)

  # PyPSA is not in Debian. The tests that need it skip without it.
  pypsa=$HOME/.cache/renewables-workbench-tools/pypsa
  if [[ ! -x $pypsa/bin/python ]] && command -v micromamba >/dev/null; then
    micromamba create --yes --quiet --prefix "$pypsa" --override-channels --channel conda-forge pypsa=1.1.2 highspy
  fi
fi
