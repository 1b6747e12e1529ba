#!/bin/bash
# RabbitMQ and PostgreSQL without Docker: on loopback, with all their data in one folder.
# It uses the servers on PATH, or else Debian's and Ubuntu's: apt-get install rabbitmq-server postgresql
#
#   infra/local-services.sh start DIR [broker|database]   prints the variables that point argoqc at them
#   infra/local-services.sh stop  DIR [broker|database]   the data stay for the next start
#   infra/local-services.sh crash DIR [broker|database]   stops without a clean shutdown, for fault tests
#
# BASE_PORT moves the four ports that they take. DIR/broker/extra.conf, if present, adds to the broker's settings.
# ADMIN_PORT, if set, serves the broker's management API.
# The nodes of a cluster each need a BROKER_NODE name of their own, and the same EPMD_PORT and Erlang cookie.
set -euo pipefail

[[ $# -ge 2 && $1 =~ ^(start|stop|crash)$ && ${3:-broker} =~ ^(broker|database)$ ]] || { sed -n '2,11s/^# \?//p' "$0" >&2; exit 2; }
action=$1
mkdir -p "$2"
home=$(realpath "$2")
amqp_port=${BASE_PORT:-25673}
cluster_port=$((amqp_port + 1))
epmd_port=${EPMD_PORT:-$((amqp_port + 2))}
pg_port=$((amqp_port + 3))

# PostgreSQL refuses to run as root.
postgres() {
  local program
  program=$(command -v "$1") || program=$(printf '%s\n' /usr/lib/postgresql/*/bin/"$1" | sort -V | tail -1)
  shift
  if [[ $EUID == 0 ]]; then (cd / && runuser -u postgres -- "$program" "$@"); else "$program" "$@"; fi
}

# Debian puts a wrapper on PATH that only runs the system's own instance.
broker_program() {
  local program
  program=$(command -v rabbitmq-server) || program=
  if [[ -z $program || $(realpath "$program") == /usr/lib/rabbitmq/* ]]; then
    program=/usr/lib/rabbitmq/bin/rabbitmq-server
  fi
  echo "$program"
}

# A server deletes its own pid file as it ends.
alive() { ps -o stat= -p "$(cat "$1" 2> /dev/null)" 2> /dev/null | grep -qv Z; }

end() {
  if alive "$2"; then
    local pid
    pid=$(cat "$2")
    kill "-$1" "$pid"
    while ps -o stat= -p "$pid" | grep -qv Z; do sleep 0.1; done
  fi
  rm -f "$2"
}

start_broker() {
  local dir=$home/broker
  echo "export ARGOQC_BROKER=amqp://guest:guest@127.0.0.1:$amqp_port"
  alive "$dir/pid" && return
  mkdir -p "$dir"
  touch "$dir/extra.conf" "$dir/env.conf"
  { echo "listeners.tcp.default = 127.0.0.1:$amqp_port"; cat "$dir/extra.conf"; } > "$dir/rabbitmq.conf"
  echo "[${ADMIN_PORT:+rabbitmq_management}]." > "$dir/plugins"
  if [[ -n ${ADMIN_PORT:-} ]]; then
    printf '%s\n' 'management.tcp.ip = 127.0.0.1' "management.tcp.port = $ADMIN_PORT" \
      'management_agent.disable_metrics_collector = true' >> "$dir/rabbitmq.conf"
  fi
  : > "$dir/console.log"
  if ! alive "$dir/epmd.pid"; then
    epmd -address 127.0.0.1 -port "$epmd_port" < /dev/null > /dev/null 2>&1 &
    echo $! > "$dir/epmd.pid"
  fi

  env HOME="$dir" ERL_EPMD_ADDRESS=127.0.0.1 ERL_EPMD_PORT="$epmd_port" \
    ERL_FLAGS='-start_epmd false -kernel inet_dist_use_interface {127,0,0,1} +sbwt none +sbwtdcpu none +sbwtdio none' \
    RABBITMQ_NODENAME="${BROKER_NODE:-argoqc}@localhost" RABBITMQ_DIST_PORT="$cluster_port" RABBITMQ_PID_FILE="$dir/pid" \
    RABBITMQ_CONFIG_FILE="$dir/rabbitmq.conf" RABBITMQ_CONF_ENV_FILE="$dir/env.conf" \
    RABBITMQ_ENABLED_PLUGINS_FILE="$dir/plugins" RABBITMQ_MNESIA_BASE="$dir/data" RABBITMQ_LOG_BASE="$dir/log" \
    "$(broker_program)" < /dev/null > "$dir/console.log" 2>&1 &
  until grep -q 'completed with' "$dir/console.log"; do
    kill -0 $! 2> /dev/null || { cat "$dir/console.log" >&2; exit 1; }
    sleep 0.2
  done
}

stop_broker() { end TERM "$home/broker/pid"; end TERM "$home/broker/epmd.pid"; }

crash_broker() { end KILL "$home/broker/pid"; }

database_runs() { postgres pg_ctl status -D "$home/database" > /dev/null 2>&1; }

start_database() {
  local dir=$home/database
  echo "export ARGOQC_DATABASE='Host=127.0.0.1;Port=$pg_port;Username=argoqc;Database=postgres'"
  database_runs && return
  if [[ ! -f $dir/PG_VERSION ]]; then
    mkdir -p "$dir"
    if [[ $EUID == 0 ]]; then chmod a+x "$home" && chown postgres "$dir"; fi
    postgres initdb -D "$dir" --username argoqc --auth trust --encoding UTF8 --no-locale --no-sync > /dev/null
  fi
  postgres pg_ctl start --wait --timeout 300 --silent -D "$dir" --log "$home/database/server.log" \
    -o "-p $pg_port -c max_connections=300 -c listen_addresses=127.0.0.1 -c unix_socket_directories=''" < /dev/null > /dev/null
}

stop_database() { if database_runs; then postgres pg_ctl stop --wait --silent --mode fast -D "$home/database"; fi; }

crash_database() { if database_runs; then postgres pg_ctl stop --wait --silent --mode immediate -D "$home/database"; fi; }

for service in ${3:-database broker}; do
  "${action}_$service"
done
