#!/bin/sh
# Runs Maven: the one on PATH if it is new enough, or else one pinned release, downloaded once.
set -eu

version=3.9.9
sha512=a555254d6b53d267965a3404ecb14e53c3827c09c3b94b5678835887ab404556bfaf78dcfe03ba76fa2508649dca8531c74bca4d5846513522404d48e8c4ac8b
home="${HOME}/.m2/wrapper/apache-maven-${version}"

cd "$(dirname "$0")"

# Spring Boot's plugin builds the tests before it runs the application, and a POM cannot tell which goal was asked for.
goals=
for word; do
  case $word in -* | clean) ;; *) goals="$goals $word" ;; esac
done
[ "$goals" != " spring-boot:run" ] || set -- -Dmaven.test.skip "$@"

if mvn --version 2>/dev/null | grep -Eq 'Apache Maven (3\.([89]|[1-9][0-9])|[4-9])\.'; then
  exec mvn "$@"
fi

if [ ! -x "${home}/bin/mvn" ]; then
  mkdir -p "$(dirname "$home")"
  work=$(mktemp -d "${home}.XXXXXX")
  trap 'rm -rf "$work"' EXIT
  url="https://archive.apache.org/dist/maven/maven-3/${version}/binaries/apache-maven-${version}-bin.tar.gz"
  echo "Downloading Maven ${version}" >&2
  if command -v curl >/dev/null; then curl -fsSL -o "$work/maven.tgz" "$url"; else wget -qO "$work/maven.tgz" "$url"; fi
  if command -v sha512sum >/dev/null; then sum=sha512sum; else sum="shasum -a 512"; fi
  if [ "$($sum <"$work/maven.tgz" | cut -d' ' -f1)" != "$sha512" ]; then
    echo "The download of ${url} has the wrong SHA-512. Install Maven 3.8 or later yourself." >&2
    exit 1
  fi
  tar -xzf "$work/maven.tgz" -C "$work"
  mv "$work/apache-maven-${version}" "$home"
  rm -rf "$work"
fi
exec "${home}/bin/mvn" "$@"
