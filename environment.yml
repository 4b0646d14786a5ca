# All that building and testing need, without root: conda env create -f environment.yml && conda activate spreadbench
name: spreadbench
channels:
  - conda-forge
  - nodefaults
dependencies:
  - c-compiler
  - cmake
  - make
  - pkg-config
  - zlib
  - libarchive
  - expat
  - jansson
  - nettle
  - libiconv
  - libutf8proc
  - igraph
  - gnuplot
  - fonts-conda-forge
  - curl
  - unzip
  - bzip2
  - git
  - python
  - pip
  - numpy
  - pandas
  - pyarrow
  - scipy
  - openpyxl
  - networkx
  - python-igraph
  - matplotlib-base
