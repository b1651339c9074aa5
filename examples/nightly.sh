#!/bin/sh
# Update the vocabularies, harvest the changes, check the records, and publish the difference.
# Whichever step fails, nothing is lost: the next run carries on. docs/nightly.md explains the
# exit statuses.
set -eu
[ $# -ge 4 ] || { echo "usage: $0 FOLDER OAI_URL STORE_URL GRAPH [PUBLISH_OPTION...]" >&2; exit 2; }
folder=$1 source=$2 store=$3 graph=$4
shift 4
mkdir -p "$folder"

# Yesterday's vocabularies will do for tonight, but the job must still show as failed.
status=0
finrda vocab update || status=$?

finrda harvest "$source" -o "$folder/records"

# Copy findings.csv to baseline.csv, and from then on a new violation holds its record back.
if [ -e "$folder/baseline.csv" ]; then
    set -- --baseline "$folder/baseline.csv" --fail-on violation "$@"
fi

# For a change feed, set FINRDA_FEED_URL to where a web server offers FOLDER/feed.
if [ -n "${FINRDA_FEED_URL:-}" ]; then
    set -- --feed "$folder/feed" "$@"
fi

published=0
finrda publish "$folder/records" --public --store "$store" --graph "$graph" \
    --incremental --state "$folder/published.db" --hold-back --max-loss 10 \
    --report "$folder/findings.html" --report "$folder/findings.csv" "$@" || published=$?

# A night that was stopped or failed is on the page too.
finrda history --state "$folder/published.db" -o "$folder/history.html" || status=$?

# Held records, status 3, do not hide a failure.
case $published in
    0) exit "$status" ;;
    3) [ "$status" -eq 0 ] || exit "$status" ;;
esac
exit "$published"
