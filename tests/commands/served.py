"""A running `kleene serve` on a free loopback port."""
import contextlib
import http.client
import json
from urllib.parse import urlsplit


class Server:
    def __init__(self, url):
        self.url = url

    def ask(self, method, path, body=None, headers={}):
        with contextlib.closing(http.client.HTTPConnection(urlsplit(self.url).netloc, timeout=120)) as connection:
            connection.request(method, path, body, headers)
            reply = connection.getresponse()
            return reply.status, reply.headers, reply.read().decode()

    def check(self, problem, answer, **more):
        request = {"assignment": "hw", "problem": problem, "answer": answer} | more
        status, _, body = self.ask("POST", "/api/check", json.dumps(request))
        assert status == 200, body
        return json.loads(body)


@contextlib.contextmanager
def serving(kleene, spec):
    with kleene.start("serve", kleene.write("spec.yaml", spec), "--port", "0") as process:
        try:
            yield Server(process.stdout.readline().split()[1])
        finally:
            process.terminate()
            errors = process.communicate()[1]
        assert process.returncode == 0, errors
