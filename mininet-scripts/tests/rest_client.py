"""A client of Espalier's REST API that holds every answer against the OpenAPI document."""

import base64
import json
import re
from collections import namedtuple
from contextlib import closing
from http.client import HTTPConnection

import jsonschema

from espalier_lab.system import home, wait_for

Answer = namedtuple("Answer", "status json headers")


def admin_login():
    return "onos:" + (home() / "password").read_text().strip()


def viewer_login():
    """Gives the test's controller a user who has only the role viewer."""
    login = "guest:" + admin_login().split(":")[1]
    users = home() / "karaf/etc/users.properties"
    if "guest" not in users.read_text():
        users.write_text(users.read_text() + login.replace(":", " = ") + ",viewer\n")
    wait_for("the viewer to be let in", lambda: exchange("GET", "/user", login).status == 200)
    return login


def exchange(method, path, login, body=None, headers=None):
    """The body is bytes, or a value for JSON. A header that is None is not sent."""
    usual = {"Authorization": login and "Basic " + base64.b64encode(login.encode()).decode(),
             "Content-Type": None if body is None else "application/json"}
    with closing(HTTPConnection("127.0.0.1", 8181, timeout=120)) as connection:
        connection.request(method, "/onos/espalier" + path,
                           body if body is None or isinstance(body, bytes) else json.dumps(body),
                           {name: value for name, value in {**usual, **(headers or {})}.items() if value})
        response = connection.getresponse()
        content = response.read()
    is_json = response.getheader("Content-Type", "").startswith("application/json")
    return Answer(response.status, json.loads(content) if is_json else None, response.headers)


def still(value):
    """An answer without the fields that move with the switches' counters."""
    if isinstance(value, dict):
        return {name: still(each) for name, each in value.items() if name not in ("rate", "health")}
    return list(map(still, value)) if isinstance(value, list) else value


class Rest:
    def __init__(self, login=None):
        self.login = login or admin_login()
        self.document = wait_for("the REST API", lambda: exchange("GET", "/openapi.json", self.login).json)
        self.operations = {(method.upper(), route): operation for route, item in self.document["paths"].items()
                           for method, operation in item.items() if method != "parameters"}
        self.succeeded = set()

    def call(self, method, path, body=None, headers=None):
        answer = exchange(method, path, self.login, body, headers)
        route = re.sub(r"^/channels/[^/]+/[^/]+", "/channels/{source}/{group}", path.split("?")[0])
        operation = self.operations[method, route]
        if answer.status < 300:
            self.succeeded.add((method, route))
            self._check(answer.json, operation["responses"][str(answer.status)])
            if isinstance(body, dict):
                self._check(body, operation["requestBody"])
        else:
            self._check(answer.json, operation["responses"]["default"])
        return answer

    def ok(self, method, path, body=None):
        answer = self.call(method, path, body)
        assert answer.status < 300, answer.json
        return answer.json

    def get(self, path):
        return self.ok("GET", path)

    def post(self, path, **body):
        return self.ok("POST", path, body)

    def _check(self, value, description):
        components = self.document["components"]
        if "$ref" in description:
            description = components["responses"][description["$ref"].rsplit("/", 1)[1]]
        if value is None:
            assert "text/plain" in description["content"]
            return
        schema = description["content"]["application/json"]["schema"]
        jsonschema.Draft202012Validator({**schema, "components": components}).validate(value)
