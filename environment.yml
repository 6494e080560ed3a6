# Everything that eglr needs, for systems other than Debian 12 and for users without root:
#   conda env create -f environment.yml && conda activate eglr
name: eglr
channels:
  - conda-forge
  - nodefaults
dependencies:
  # The library and the command
  - cli11
  - cmake>=3.25
  - cpp-httplib
  - cxx-compiler
  - eigen>=3.4
  - fmt
  - gmp
  - libboost-headers
  - ninja
  - nlohmann_json>=3.11
  - utfcpp
  # The Python package
  - matplotlib-base
  - numpy
  - pip
  - pybind11
  - python>=3.10
  - scipy
  - setuptools
  - wheel
  # Its tests
  - hypothesis
  - pytest
