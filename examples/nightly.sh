#!/bin/sh
# Update the vocabularies, harvest the changes, check the records, and publish the difference.
# Whichever step fails, nothing is lost: the next run carries on.
set -eu
[ $# -ge 4 ] || { echo "usage: $0 FOLDER OAI_URL STORE_URL GRAPH [PUBLISH_OPTION...]" >&2; exit 2; }
folder=$1 source=$2 store=$3 graph=$4
shift 4
mkdir -p "$folder"

# Yesterday's vocabularies will do for tonight, but the job must still show as failed.
status=0
finrda vocab update || status=$?

finrda harvest "$source" -o "$folder/records"

# Copy findings.csv to baseline.csv, and from then on a new violation stops the publishing.
if [ -e "$folder/baseline.csv" ]; then
    set -- --baseline "$folder/baseline.csv" --fail-on violation "$@"
fi

finrda publish "$folder/records" --public --store "$store" --graph "$graph" \
    --incremental --state "$folder/published.db" \
    --report "$folder/findings.html" --report "$folder/findings.csv" "$@"

exit "$status"
