#!/bin/sh
# Uploads spreadsheets and prints the plan as CSV: sh solve.sh prices.csv demand.csv
curl --silent --show-error --fail-with-body "${LOTWISE_URL:-http://127.0.0.1:8787}/v1/solve" \
  --header "Accept: text/csv" \
  --form "file=@$1" --form "file=@$2" --form orderingCost=500
