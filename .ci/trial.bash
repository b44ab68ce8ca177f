# What the trials share: a folder and a server that end with the script.
pircsi=$PWD/pircsi
work=$(mktemp -d)
export XDG_STATE_HOME=$work/state
server=

step() { echo "${0##*/}: $1" >&2; }

fail() {
  step "FAILED: $1"
  exit 1
}

# Runs a command, and shows its standard error only if it fails.
quietly() {
  "$@" 2>"$work/command.log" || fail "$*: $(tail -n 20 "$work/command.log")"
}

# Serves a database, with any options of serve, on a free port of loopback, and sets $url.
serve() {
  rm -f "$work/url"
  mkfifo "$work/url"
  "$pircsi" serve "$@" --port 0 >"$work/url" 2>"$work/server.log" &
  server=$!
  # shellcheck disable=SC2034 # The caller reads it.
  read -r url <"$work/url" || fail "the server printed no URL: $(<"$work/server.log")"
}

stop_server() {
  if [[ -n $server ]]; then
    kill "$server" 2>/dev/null || true
    wait "$server" || true
    server=
  fi
}

trap 'stop_server; rm -rf "$work"' EXIT
