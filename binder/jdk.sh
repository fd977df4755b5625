# shellcheck shell=bash
# Sourced: puts a JDK of 17 or later in JAVA_HOME and first on the PATH.
# The default java is not to be trusted: Ubuntu's Maven can bring a newer JRE, which becomes the
# default and on which neither Maven nor the kernel can compile.

find_jdk() {
  local javac home
  javac=$(readlink -f "$(command -v javac)" 2>/dev/null) || true
  for home in "${JAVA_HOME:-}" /usr/lib/jvm/java-17-openjdk-* "${javac%/bin/javac}"; do
    if [[ -n $home && -x $home/bin/java && $("$home/bin/javac" -version 2>&1) =~ javac\ ([0-9]+) ]] &&
      ((BASH_REMATCH[1] >= 17)); then
      echo "$home"
      return
    fi
  done
  echo "There is no JDK 17 or later. Install the packages in binder/apt.txt." >&2
  return 1
}

JAVA_HOME=$(find_jdk) || exit 1
export JAVA_HOME PATH="$JAVA_HOME/bin:$PATH"
