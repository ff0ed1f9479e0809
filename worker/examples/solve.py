"""Prints the purchases for a problem file, with the standard library alone: python3 solve.py problem.json"""

import json
import os
import sys
from pathlib import Path
from urllib.error import HTTPError
from urllib.request import Request, urlopen

url = os.environ.get("LOTWISE_URL", "http://127.0.0.1:8787") + "/v1/solve"
headers = {"Content-Type": "application/json", "User-Agent": "lotwise-example"}

try:
    with urlopen(Request(url, Path(sys.argv[1]).read_bytes(), headers)) as response:
        result = json.load(response)
except HTTPError as error:
    sys.exit(json.load(error)["detail"])

print(result["status"], result["totalCost"] if "totalCost" in result else result["reasons"][0]["message"])
for line in result.get("purchases", []):
    print(line["periodLabel"], line["ingredient"], line["quantity"], line["reason"]["text"])
