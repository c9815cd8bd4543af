# What .ci/run and .ci/long share: running steps, and installing tools.
# shellcheck shell=bash

scratch=$(mktemp -d)
touch "$scratch/times"

# Prints how long each step took, and fails if any step did.
finish() {
  local status=$?
  cat "$scratch/times"
  printf '%5d s  in all\n' $SECONDS
  if grep -q ' FAILED ' "$scratch/times"; then status=1; fi
  rm -rf "$scratch"
  exit $status
}
trap finish EXIT

# Runs a command that later steps depend on, so the script ends if it fails. Steps run side by side,
# so the output of each is held back until it ends.
step() {
  local start=$SECONDS log outcome='ok    '
  log=$(mktemp "$scratch/log.XXXXXX")
  echo "==> $*"
  "$@" >"$log" 2>&1 </dev/null || outcome=FAILED
  printf '%5d s  %s  %s\n' $((SECONDS - start)) "$outcome" "$*" | tee -a "$scratch/times" >>"$log"
  flock "$scratch/times" cat "$log"
  [[ $outcome != FAILED ]]
}

# Runs a step that nothing depends on. If it fails, the others still run, and `finish` reports it.
check() {
  step "$@" || true
}

# Installs the Debian packages that are missing. Debian's stable release pins their versions.
install_debian_packages() {
  local package missing=() apt=(env DEBIAN_FRONTEND=noninteractive apt-get)
  for package in "$@"; do
    dpkg-query --status "$package" 2>/dev/null | grep '^Status: .* installed$' >/dev/null ||
      missing+=("$package")
  done
  ((${#missing[@]} > 0)) || return 0
  ((EUID == 0)) || apt=(sudo "${apt[@]}")
  # An unrelated source that cannot be reached must not stop the install.
  "${apt[@]}" update || true
  step "${apt[@]}" install --yes --no-install-recommends "${missing[@]}"
}

if ! command -v micromamba >/dev/null; then
  echo "$0 needs micromamba on PATH, to get zig and the linters from conda-forge." >&2
  exit 1
fi
