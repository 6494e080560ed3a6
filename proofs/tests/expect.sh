# shellcheck shell=bash
# Shared by the checkers' tests. The first argument of the test is the checker.
certify=$1
failures=0

# expect CASE STATUS TEXT [ARGUMENT...]: the checker exits with STATUS and says TEXT.
# By default it reads standard input.
expect() {
  local output status=0 arguments=("${@:4}")
  output=$("$certify" "${arguments[@]:--}" 2>&1) || status=$?
  if [[ $status == "$2" && $output == *"$3"* ]]; then
    echo "ok: $1"
  else
    echo "FAILED: $1: expected exit $2 and \"$3\", got exit $status: $output"
    failures=$((failures + 1))
  fi
}
