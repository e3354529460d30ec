# shellcheck shell=bash
# What examples/run, tests/run and the scripts in tests/setup.d and tests/checks.d share.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
build=$root/build
venv=$build/venv
jobs=${CMAKE_BUILD_PARALLEL_LEVEL:-$(getconf _NPROCESSORS_ONLN)}
skipped=()

say() { printf '== %s\n' "$*" >&2; }

die() {
  printf 'error: %s\n' "$*" >&2
  exit 1
}

# skip WHAT REASON. With CI=true nothing may be skipped.
skip() {
  [[ ${CI:-} != true ]] || die "$1 cannot be tested: $2"
  skipped+=("$1")
  say "skipping $1: $2"
}

# Prints those of the Debian packages that are not installed.
missing_packages() {
  local package
  for package; do
    [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) == installed* ]] ||
      echo "$package"
  done
}

as_root() {
  if ((EUID == 0)); then "$@"; else sudo "$@"; fi
}

# Installs the Debian packages that are missing, and returns nonzero if it cannot.
install_packages() {
  local missing
  command -v apt-get >/dev/null || return 1
  mapfile -t missing < <(missing_packages "$@")
  ((${#missing[@]} > 0)) || return 0
  ((EUID == 0)) || command -v sudo >/dev/null || return 1
  say "installing ${missing[*]}"
  if [[ -z ${package_lists_updated:-} ]]; then
    as_root apt-get update -qq || say "some package lists could not be updated"
    package_lists_updated=yes
  fi
  as_root env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y -qq --no-install-recommends "${missing[@]}" >/dev/null
}

# need_packages PACKAGE... Without apt it cannot tell what is there, so it names them and goes on.
need_packages() {
  if command -v apt-get >/dev/null; then
    install_packages "$@" ||
      die "packages are missing; as root, run: apt-get install $(missing_packages "$@" | xargs)"
  else
    say "this system has no apt; if a step fails, install its equivalents of: $*"
  fi
}

# want_packages WHAT PACKAGE... Skips WHAT, and returns nonzero, if they cannot be installed.
want_packages() {
  install_packages "${@:2}" && return 0
  skip "$1" "it needs the Debian packages ${*:2}"
  return 1
}

# need_venv [REQUIREMENT...] Makes $venv, which also sees the system's Python packages.
need_venv() {
  if [[ ! -x $venv/bin/pip ]]; then
    need_packages python3 python3-venv
    python3 -m venv --system-site-packages "$venv" || return
  fi
  (($# == 0)) || "$venv/bin/python" -m pip install --quiet --disable-pip-version-check "$@"
}

need_library_packages() {
  need_packages gcc g++ make cmake ninja-build pkgconf libopenblas-dev liblapacke-dev \
    libsuitesparse-dev libpng-dev
}

# configure_project DIRECTORY [CMAKE OPTION...] A directory that exists keeps its generator.
configure_project() {
  local directory=$1 options=()
  if [[ ! -f $directory/CMakeCache.txt ]] && command -v ninja >/dev/null; then
    options+=(-G Ninja)
  fi
  if command -v ccache >/dev/null; then
    options+=(-DCMAKE_C_COMPILER_LAUNCHER=ccache -DCMAKE_CXX_COMPILER_LAUNCHER=ccache)
  fi
  cmake -S "$root" -B "$directory" --log-level=WARNING "${options[@]}" "${@:2}"
}

# build_project DIRECTORY [CMAKE OPTION...]
build_project() {
  configure_project "$@" && cmake --build "$1" -j "$jobs"
}

# configure_with_clang DIRECTORY [CMAKE OPTION...] A tree that is quick to compile: each part of
# the library is one file, with the portable kernels alone.
configure_with_clang() {
  configure_project "$1" -DCMAKE_C_COMPILER=clang-14 -DCMAKE_CXX_COMPILER=clang++-14 \
    -DCMAKE_BUILD_TYPE=None -DRESOLVENT_UNITY=ON -DRESOLVENT_PORTABLE_ONLY=ON \
    -DRESOLVENT_TESTS=ON -DRESOLVENT_EXAMPLES=OFF -DRESOLVENT_WERROR=ON "${@:2}"
}

# test_label DIRECTORY LABEL Builds and runs the cmocka programs with a label.
test_label() {
  cmake --build "$1" -j "$jobs" --target "tests_$2"
  OPENBLAS_NUM_THREADS=1 ctest --test-dir "$1" -j2 --output-on-failure --no-tests=error -L "^$2\$"
}
