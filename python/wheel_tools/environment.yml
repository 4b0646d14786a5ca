# What `make wheel` builds with. Whatever the libraries depend on ends up inside the wheel.
channels:
  - conda-forge
  - nodefaults
dependencies:
  - c-compiler
  - sysroot_linux-64=2.28
  - cmake
  - make
  - pkg-config
  - python>=3.11
  - auditwheel
  - patchelf
  - zlib
  - libarchive=*=lgpl*  # The other build has LZO, which is GPL.
  - bzip2
  - liblzma-devel
  - zstd
  - openssl
  - expat
  - jansson
  - nettle
  - libiconv
  - libutf8proc
