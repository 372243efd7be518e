"""A small client for Wardline's HTTP API. It needs only the standard library."""

import json
import time
import urllib.error
import urllib.parse
import urllib.request
import uuid

ATTEMPTS = 4


class Problem(Exception):
    """A refusal. Branch on `code`; `field` names what was wrong."""

    def __init__(self, body):
        super().__init__(body["detail"])
        self.status = body["status"]
        self.code = body["code"]
        self.field = body.get("field")


def segment(text):
    """A subject or an id, fit for a path."""
    return urllib.parse.quote(text, safe="")


class Wardline:
    def __init__(self, url, token):
        self._base = url.rstrip("/") + "/api/v1"
        self._token = token

    def get(self, path, **query):
        given = {name: value for name, value in query.items() if value is not None}
        return self._send("GET", f"{path}?{urllib.parse.urlencode(given)}", None, {})

    def post(self, path, key=None, **body):
        """Every attempt carries the same key, so a write whose answer was lost is not made twice."""
        headers = {"Content-Type": "application/json", "Idempotency-Key": key or str(uuid.uuid4())}
        return self._send("POST", path, json.dumps(body).encode(), headers)

    def items(self, path, **query):
        """Every item of a list, a page at a time."""
        after = None
        while True:
            page = self.get(path, after=after, **query)
            yield from page["items"]
            after = page["next"]
            if after is None:
                return

    def _send(self, method, path, body, headers):
        headers = {**headers, "Authorization": f"Bearer {self._token}"}
        request = urllib.request.Request(self._base + path, body, headers, method=method)
        for attempt in range(1, ATTEMPTS + 1):
            try:
                with urllib.request.urlopen(request, timeout=40) as response:
                    return json.load(response)
            except urllib.error.HTTPError as error:
                if error.headers.get_content_type() != "application/problem+json":
                    raise
                problem = Problem(json.load(error))
                if attempt == ATTEMPTS or "Retry-After" not in error.headers:
                    raise problem from None
                time.sleep(int(error.headers["Retry-After"]))
            except OSError:
                if attempt == ATTEMPTS:
                    raise
                time.sleep(attempt)
