#!/usr/bin/env bash
# Installs what is missing on Debian 12: the .NET SDK, classic Jupyter and the kernel. With --tests it adds Chromium,
# Slurm and, where micromamba is installed, JupyterLab and PyPSA.
set -euo pipefail
cd "$(dirname "$0")/.."

packages=(ca-certificates curl libicu72 'jupyter-notebook=6.4.12*')
if [[ ${1:-} == --tests ]]; then packages+=(chromium git iproute2 munge python3-netcdf4 python3-scipy slurm-client slurmctld slurmd); fi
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

# Debian has neither JupyterLab nor PyPSA. The tests that need them skip without them.
tools=$HOME/.cache/renewables-workbench-tools/conda
if [[ ${1:-} == --tests ]] && command -v micromamba >/dev/null && ! cmp -s environment/environment.yml "$tools/made-from.yml"; then
  micromamba create --yes --quiet --prefix "$tools" --override-channels --channel conda-forge --file environment/environment.yml
  cp environment/environment.yml "$tools/made-from.yml"
fi
