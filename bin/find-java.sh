# shellcheck shell=sh
# Sourced: sets $java to a Java of version 17 or later, or exits with one line.

java=${JAVA_HOME:+$JAVA_HOME/bin/}java
if ! java=$(command -v "$java"); then
  echo "ecosweep: no Java found${JAVA_HOME:+ in JAVA_HOME=$JAVA_HOME}; install a JDK 17 or later, or set JAVA_HOME to one" >&2
  exit 1
fi

# The JDK's release file spares starting a second JVM.
release=$(dirname "$(readlink -f "$java" 2>/dev/null || echo "$java")")/../release
version=$({ grep '^JAVA_VERSION=' "$release" 2>/dev/null || "$java" -version 2>&1; } |
  sed -n -e 's/^JAVA_VERSION="\([0-9]*\).*/\1/p' -e 's/.* version "\([0-9]*\).*/\1/p')
if [ "${version:-0}" -lt 17 ]; then
  echo "ecosweep: $java is older than Java 17; install a JDK 17 or later, or set JAVA_HOME to one" >&2
  exit 1
fi
