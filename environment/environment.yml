# JupyterLab and PyPSA, for those who want them. The workbench itself needs the .NET SDK alone.
#   micromamba create --file environment/environment.yml    (or: conda env create --file …)
name: renewables-workbench
channels:
  - conda-forge
  - nodefaults
dependencies:
  - jupyterlab=4.6
  - nbconvert
  - papermill
  - pypsa>=1.1
  - highspy
